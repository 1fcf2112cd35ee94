"""The examples give the published values, and `prym init` hands them out."""

from dataclasses import replace
from functools import cache

import pytest

from prym.cli import main
from prym.cli.init import EXAMPLES
from prym.proof import verify
from prym.reading import yaml_files
from prym.tables import compute, config
from prym.tables.grid import Grid


@cache
def example(name):
    return {table.name: table for table in config.edition(yaml_files.load(EXAMPLES / f"{name}.yaml")).tables}


def proved_row(table, *keys):
    """The cells at keys of the table's grid."""
    assert all(key in axis.keys for axis, key in zip(table.axes, keys, strict=True))
    axes = tuple(replace(axis, keys=Grid.parse(key)) for axis, key in zip(table.axes, keys, strict=True))
    (row,) = compute.rows(one := replace(table, axes=axes))
    assert not list(verify.faults(one, [row]))
    return dict(zip(table.header, row, strict=True))


# From 26 CFR 20.2031-7 and the IRS's files; and from Dickson, Hardy and Waters, or a quadrature of their model.
@pytest.mark.parametrize(
    ("name", "table", "keys", "published"),
    [
        ("irs-1457", "table_s", ("0.032", "31"), {"annuity": "23.8334", "remainder": "0.23733"}),
        ("irs-1457", "table_s", ("0.032", "46"), {"annuity": "20.0146", "remainder": "0.35953"}),
        ("irs-1457", "one_life", ("0.032", "75"), {"annuity": "9.4053", "remainder": "0.69903"}),
        ("irs-1457", "one_life", ("0.046", "65"), {"annuity": "11.7691", "remainder": "0.45862"}),
        ("irs-1457", "table_s", ("0.050", "109"), {"annuity": "0.4762", "remainder": "0.97619"}),
        ("irs-1457", "two_lives", ("0.042", "68", "5"), {"remainder": "0.06018"}),
        ("irs-1457", "table_r2", ("0.080", "68", "12"), {"remainder": "0.01430"}),
        ("irs-1457", "table_h", ("0.050", "50"), {"D": "8216.815", "N": "122114.9", "M": "2111.071"}),
        ("exam", "select", ("20",), {"l_select": "99995.08", "l_next": "99973.75"}),
        ("exam", "select", ("40",), {"annuity": "18.45956", "insurance": "0.12097"}),
        ("exam", "select", ("60",), {"annuity": "14.91340"}),
        ("exam", "ultimate", ("65",), {"annuity": "13.5498"}),
    ],
)
def test_the_published_values(name, table, keys, published):
    row = proved_row(example(name)[table], *keys)
    assert {column: row[column] for column in published} == published


def test_the_irs_tables_have_all_their_rates_and_print_only_a_few():
    tables = example("irs-1457")
    assert [tables[name].row_count for name in ("table_s", "table_h", "table_r2")] == [11_000, 11_000, 610_500]
    assert sum(table.cell_count for table in tables.values() if table.printed) < 10_000
    assert all("not the official" in table.text for table in tables.values() if table.printed)


def test_the_pension_is_the_plain_sum_of_its_payments():
    tables = example("pension")
    ages = {"member": (65, 0.9), "spouse": (62, 0.8)}
    living = [float(cell) for *_, cell in compute.rows(_lives())]

    def alive(who, month):
        (age, multiplier), chance = ages[who], 1.0
        for year in range(min(month // 12 + 1, 110 - age)):
            q = 1 - living[age + year + 1] / living[age + year]
            q = 1 if q == 1 else q * 0.9875 ** (16 + year) * multiplier
            chance *= 1 - q * min(month / 12 - year, 1)
        return chance

    def paid(month):
        member = 1 if month < 60 else alive("member", month)
        return member + (1 - member) * alive("spouse", month) / 2

    total = sum(paid(month) / 12 / 1.04 ** (month / 12) for month in range(12 * 50))
    assert proved_row(tables["at_retirement"], "0.04", "65")["pension"] == f"{total:.4f}"


def _lives():
    table = {"axes": {"age": "0(1)110"}, "columns": {"l": {"formula": "2010cm.l(age)", "decimals": 5}}}
    return config.edition({"tables": {"t": table}}).tables[0]


@pytest.mark.parametrize("name", ["exam", "pension"])
def test_the_ends_of_every_table_are_proved(name):
    for table in example(name).values():
        for end in (0, -1):
            assert all(proved_row(table, *(axis.keys[end] for axis in table.axes)).values())


def test_init_lists_the_examples_and_writes_one(tmp_path, capsys):
    assert main(["init"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == ["exam", "irs-1457", "pension"]
    assert main(["init", "exam", str(tmp_path / "new" / "place")]) == 0
    assert (tmp_path / "new/place/config.yaml").read_bytes() == (EXAMPLES / "exam.yaml").read_bytes()


def test_init_replaces_nothing(tmp_path, capsys):
    (tmp_path / "config.yaml").write_text("mine")
    assert main(["init", "exam", str(tmp_path)]) == main(["init", "exam", str(tmp_path / "config.yaml")]) == 2
    assert (tmp_path / "config.yaml").read_text() == "mine"
    assert main(["init", "exams", str(tmp_path / "other")]) == 2
    assert "did you mean exam?" in capsys.readouterr().err and not (tmp_path / "other").exists()
