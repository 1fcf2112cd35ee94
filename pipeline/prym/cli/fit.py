"""`prym fit`: Makeham's law fitted to a life table, as a report or as JSON."""

import argparse
import json
import re
import textwrap
from typing import Any

import numpy as np

from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.rates import parse_rate
from prym.cli.options import LIFE_TABLE_FILE, add_table_options, read_table
from prym.errors import InputError
from prym.lifetables import Reading
from prym.lifetables.fit import Fit, fit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=LIFE_TABLE_FILE)
    add_table_options(parser)
    parser.add_argument("--ages", metavar="FROM-TO", help="the ages to fit, both included (default: 30-90)")
    parser.add_argument("--interest", default="3%", metavar="RATE", help="for comparing annuities (default: 3%%)")
    parser.add_argument("--json", action="store_true", help="write the result for a program")


def run(arguments: argparse.Namespace) -> int:
    ages, interest = _ages(arguments.ages), float(parse_rate(arguments.interest, "--interest"))
    reading = read_table(arguments.file, arguments)
    if reading.select:
        raise InputError("a law is fitted to one column of rates: give --table ultimate, or one life, as in select,40")
    try:
        law = fit(reading.first_age, reading.q, ages)
        result = _result(reading, law, interest)
    except InputError as error:
        raise InputError(f"{arguments.file}: {error}") from None
    print(json.dumps(result, indent=2, allow_nan=False) if arguments.json else _report(result, law))
    return 0


def _ages(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (found := re.fullmatch(r"\s*([0-9]{1,3})\s*(?:[-–:]|\.\.|to)\s*([0-9]{1,3})\s*", text)):
        raise InputError(f"--ages: {text[:40]!r} is not a range of whole ages such as 30-90")
    return int(found[1]), int(found[2])


def _result(reading: Reading, law: Fit, interest: float) -> dict[str, Any]:
    ages = np.arange(law.ages[0], law.ages[1] + 1)
    by_table = LifeTable(reading.first_age, reading.q).annuity(ages, interest, timing="due")
    by_law = law.basis.annuity(ages, interest, timing="due")
    columns: dict[str, Any] = {
        "age": ages.tolist(),
        "q_table": law.q_table,
        "q_law": law.q_law,
        "residual": law.residuals,
        "annuity_table": by_table.tolist(),
        "annuity_law": by_law.tolist(),
        "annuity_difference": (by_law - by_table).tolist(),
    }
    return {
        "name": reading.name,
        "notes": reading.notes,
        "ages": law.ages,
        **{constant: getattr(law.basis, constant) for constant in ("A", "B", "c", "s", "g")},
        "rms_residual": law.rms_residual,
        "outliers": law.outliers,
        "interest": interest,
        "largest_annuity_difference": max(columns["annuity_difference"], key=abs),
        "warnings": law.warnings,
        "residuals": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
    }


def _report(result: dict[str, Any], law: Fit) -> str:
    """The table by age comes first, so that the summary is what stays on the screen."""
    rows = result["residuals"]
    used = [row for row in rows if row["age"] not in law.outliers]
    worst = max(used, key=lambda row: abs(row["residual"]))
    widest = max(rows, key=lambda row: abs(row["annuity_difference"]))
    summary = [
        f"Residuals (q of the table / q of the law − 1): root mean square {100 * law.rms_residual:.3f} %, "
        f"largest {100 * worst['residual']:+.3f} % at age {worst['age']}.",
        _outliers([row for row in rows if row not in used]),
        f"Annuities-due at {100 * result['interest']:g} %: law less table is largest at age {widest['age']}, "
        f"{widest['annuity_difference']:+.5f} ({100 * widest['annuity_difference'] / widest['annuity_table']:+.3f} %).",
        *(["A is held at 0, so this is Gompertz's law; a negative A would fit closer."] if not law.A else []),
        *(f"Warning: {warning}" for warning in law.warnings),
    ]
    return "\n".join(
        [
            result["name"],
            *map(_wrapped, result["notes"]),
            "",
            "age     q table       q law   residual    ä table      ä law  difference",
            *(_line(row) + ("" if row in used else "  stands out") for row in rows),
            "",
            f"Makeham's law, fitted over ages {law.ages[0]} to {law.ages[1]}:",
            f"  μ = A + B c^x       A = {law.A:.8g}  B = {law.B:.8g}  c = {law.c}",
            f"  l = k s^x g^(c^x)   s = {result['s']:.12f}  g = {result['g']:.14f}  c = {law.c}",
            f"  To use it: --basis A={law.A:.8g},B={law.B:.8g},c={law.c}",
            "",
            *map(_wrapped, summary),
        ]
    )


def _line(row: dict[str, Any]) -> str:
    return (
        f"{row['age']:3} {row['q_table']:11.8f} {row['q_law']:11.8f} {100 * row['residual']:+8.3f} % "
        f"{row['annuity_table']:10.5f} {row['annuity_law']:10.5f} {row['annuity_difference']:+11.5f}"
    )


def _outliers(rows: list[dict[str, Any]]) -> str:
    if not rows:
        return "No age stands out."
    ages = {row["age"] for row in rows}
    named = []
    for row in rows:
        if (age := row["age"]) - 1 not in ages:
            end = next(later for later in sorted(ages) if later >= age and later + 1 not in ages)
            doubt = "a misprint? " if age else ""  # infant mortality is off the law in every table
            alone = f"{age} ({doubt}q is {row['q_table']:.6g}, the law gives {row['q_law']:.6g})"
            named.append(f"{age} to {end}" if end > age else alone)
    return f"Ages that stand out, left out of the fit: {'; '.join(named)}."


def _wrapped(text: str) -> str:
    return textwrap.fill(text.replace(" %", "\0%"), 100, subsequent_indent="  ").replace("\0", " ")
