"""A formula table is stored whole, and the proof finds whatever is wrong in it."""

import json
import re
import shlex
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from flint import arb, ctx

from prym.cli import main
from prym.errors import InputError
from prym.proof import verify
from prym.proof.formulas import couples, values
from prym.proof.mortality import cutoff
from prym.reading import yaml_files
from prym.resources import WORKFLOW
from prym.tables import compute, config, formula_tables, package
from prym.tables.free_formulas import free_formula

MANUAL = (WORKFLOW / "docs" / "formulas.md").read_text(encoding="utf-8")
AXES = {"x": "60(5)70", "z": "60(5)70"}
PAIR = 'LastSurvivor(2010cm, sult).annuity((x, z), 4%, timing="due")'


def test_the_proof_finds_a_wrong_digit_and_rows_against_the_condition(declare):
    table = declare(PAIR, AXES, where="z <= x")
    rows = list(compute.rows(table))
    assert len(rows) == 6 and rows[2:5] == list(compute.rows(table, range(2, 5)))
    assert not list(verify.faults(table, rows[2:5], range(2, 5)))
    spoiled = [rows[0], ["60", "65", "1.00000"], [*rows[1][:2], rows[1][2][:-1] + "x"], *rows[3:]]
    assert [(fault.row, fault.problem[:12]) for fault in verify.faults(table, spoiled)] == [
        ("x=60, z=65", "an extra row"),
        ("x=65, z=60", f"stored {rows[1][2][:5]}"),
        ("x=65, z=65", "the row is m"),
    ]


def test_the_proof_passes_nothing_at_an_age_outside_the_table(declare):
    table = declare("2010cm.annuity(x, 4%)", {"x": "100"})
    beyond = replace(table, columns=(replace(table.columns[0], formula="2010cm.annuity(x + 20, 4%)"),))
    for cell in ("", "0.00000"):
        (fault,) = verify.faults(beyond, [["100", cell]])
        assert "nothing is proved" in fault.problem


def test_an_edition_holds_its_bases_in_full(tmp_path):
    (tmp_path / "law.yaml").write_text("A: 0.0007\nB: 0.00005\nc: 10^0.04\n")
    bases = {"mine": "law.yaml", "rated": {"basis": "mine", "age_shift": "5"}, "unused": "af"}
    columns = {"y": {"formula": "rated.q(x) - mine.q(x + 5)", "decimals": "20", "heading": "$q$"}}
    tables = {
        "prym": {"axes": {"x": "40", "i": "1%"}, "columns": columns, "text": "Mine."},
        "life_table": {"basis": "mine"},
    }
    table, life_table = config.edition({"bases": bases, "tables": tables}, tmp_path).tables
    (tmp_path / "law.yaml").unlink()
    text = package.dumps(package.Package("", {"prym": table}, {"prym": "0"}))
    stored = package.loads(text, "here").tables["prym"]
    assert stored == table == formula_tables.redeclared(stored) and list(stored.bases) == ["rated", "mine"]
    assert not list(verify.faults(stored, [["40", "0.01", "0." + "0" * 20]]))
    assert json.loads(text)["format_version"] == 2
    assert life_table.parameters["basis"]["c"] == "10^0.04"


def test_the_frozen_edition_of_format_2_verifies():
    assert main(["verify", str(Path(__file__).parents[1] / "released" / "v2" / "tables")]) == 0


@pytest.mark.parametrize(
    ("name", "axis", "formula", "rate"),
    [
        ("j", "0.01, 0.02", "sult.annuity(65, j)", True),
        ("j", "1%, 2%", "j", True),
        ("i", "0.01, 0.02", "i", True),
        ("i", "1, 2", "i", False),
        ("x", "0.01, 0.02", "x", False),
        ("interest", {"grid": "0.01", "per_cent": False}, "interest", False),
    ],
)
def test_a_rate_is_known_for_one(declare, name, axis, formula, rate):
    assert declare(formula, {name: axis}).axes[0].rate is rate


def test_the_payments_a_year_can_be_an_axis(proved):
    cells = proved(
        'sult.annuity(65, 5%, timing="due", per_year=m, term=m / 12)', {"m": "1, 12"}, digits={"decimals": 2}
    )
    assert cells == ["1.00", "0.98"]


@pytest.mark.parametrize(("command", "shown"), re.findall(r"^\$ prym (.*)\n(.*)", MANUAL, re.MULTILINE))
def test_the_manuals_commands_print_what_it_shows(command, shown, capsys):
    assert main(shlex.split(command)) == 0
    assert capsys.readouterr().out == shown + "\n"


def test_the_manuals_config_is_sound_and_its_mistake_gets_the_line_shown(tmp_path):
    text = re.search("```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]
    (tmp_path / "right.yaml").write_text(text)
    (tmp_path / "wrong.yaml").write_text(text.replace("1 - remainder", "1 - remaindr"))
    assert [table.row_count for table in config.edition(yaml_files.load(tmp_path / "right.yaml")).tables] == [550, 6105]
    with pytest.raises(InputError) as caught:
        config.edition(yaml_files.load(tmp_path / "wrong.yaml"))
    assert f"prym: config.yaml: {caught.value}\n" in MANUAL


BASES = {
    "improved": {"basis": "2010cm", "improvement": "1%", "base_year": "2010", "year": "2020"},
    "rated": {"basis": "sssm", "multiplier": "1.5", "age_shift": "2"},
}


@pytest.mark.parametrize("lives", ["2010cm", "sssm", "improved", "JointLife(af, af)", "LastSurvivor(rated, 2010cm)"])
def test_long_cells_round_to_the_short_ones(declare, lives):
    """Short cells come from doubles, and long ones from recurrences and sums in mpmath."""
    age = "(x, x - 3)" if "(" in lives else "x"
    calls = [
        "annuity({}, i, timing='immediate')",
        "annuity({}, i, timing='due', term=3)",
        "insurance({}, i, timing='due')",
    ]
    columns = {f"c{n}": f"{lives}.{call.format(age)}" for n, call in enumerate(calls)}
    tables = [declare(columns, {"i": "-1%, 0, 6%", "x": "95, 109"}, BASES, {"decimals": count}) for count in (6, 20)]
    short, long = (list(compute.rows(table)) for table in tables)
    assert [[f"{Decimal(cell):.6f}" for cell in row[2:]] for row in long] == [row[2:] for row in short]
    assert not [*verify.faults(tables[0], short), *verify.faults(tables[1], long)]


def test_the_bound_on_a_couples_later_payments_is_needed(monkeypatch):
    formula = free_formula('JointLife(sult, sult).annuity((60, 50), 5%, timing="due", per_year=4)')
    with ctx.workprec(300):
        true = values.enclose(formula, {})
    monkeypatch.setattr(cutoff, "bits", lambda: 2)
    with ctx.workprec(101):
        assert values.enclose(formula, {}).contains(true)
    monkeypatch.setattr(couples, "up_to", lambda bound: arb(0))
    with ctx.workprec(102):
        assert not values.enclose(formula, {}).overlaps(true)


def test_the_tutorials_config_gives_proved_tables(tmp_path):
    page = (WORKFLOW / "docs" / "tutorial.md").read_text(encoding="utf-8")
    (tmp_path / "config.yaml").write_text("".join(re.findall("```yaml\n(.*?)```", page, re.DOTALL)))
    rates = (f"{year},{age},{0.0001 * 1.08**age:.6f}\n" for year in (2016, 2017) for age in range(120))
    (tmp_path / "ssa.csv").write_text("Year,x,q(x)\n" + "".join(rates))
    tables = config.edition(yaml_files.load(tmp_path / "config.yaml"), tmp_path).tables
    assert [table.cell_count for table in tables] == [22, 189]
    assert not [fault for table in tables for fault in verify.faults(table, compute.rows(table))]
