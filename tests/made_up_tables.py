"""Made-up life tables with all their functions, to be written out in each publisher's layout."""

import math
import re
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from prym.errors import InputError
from prym.lifetables import read

SAMPLES = Path(__file__).parent / "lifetables" / "samples"


def life_table(level):
    """Ages 0 to 100 of a table that goes on to 130. q has six decimals; the other functions follow from it exactly."""
    q = [round(min(1, level * (0.004 / (1 + 9 * x) + 0.0002 + 0.00002 * 1.104**x)), 6) for x in range(131)]
    lives = [1e5 * math.prod(1 - rate for rate in q[:x]) for x in range(132)]
    rows = []
    for x in range(101):
        lived, left = (lives[x] + lives[x + 1]) / 2, sum(lives[x:]) - lives[x] / 2
        d = lives[x] - lives[x + 1]
        row = {"q": q[x], "p": 1 - q[x], "l": lives[x], "d": d, "m": d / lived, "L": lived, "T": left}
        rows.append(SimpleNamespace(x=x, e=left / lives[x], k=1000 * q[x], h=1e5 * q[x], **row))
    return rows


MEN, WOMEN = life_table(1), life_table(0.7)


def exact_q(table):
    return tuple(Fraction(f"{row.q:.6f}") for row in table)


def written(head, row, comma=False, ages=slice(None)):
    """`row` is a format for one age, in which m is the men's table and f the women's."""
    lines = [row.format(x=m.x, y=m.x + 1, m=m, f=f) for m, f in zip(MEN[ages], WOMEN[ages], strict=True)]
    return "\n".join([head, *(line.replace(".", ",") if comma else line for line in lines)]) + "\n"


def refusal(path, table=None, **options):
    with pytest.raises(InputError) as caught:
        read(path, table, **options)
    return str(caught.value)


def listed(path, table=None):
    return re.findall(r"^  --table (\S+)", refusal(path, table), re.MULTILINE)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book
