"""`prym verify` judges all that datapackage.json says, with no config to lean on."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from prym import files
from prym.audit.basis_names import namesakes
from prym.audit.redeclare import redeclared
from prym.cli import main
from prym.resources import WORKFLOW
from prym.tables import compute, config, package
from prym.tables.tally import tally

RELEASED = Path(__file__).parents[1] / "released/v1/edition/tables"


@pytest.fixture
def verify(tmp_path, capsys):
    """Verifies one table of release 1, after `edit(resource, document)`."""

    def run(name, edit):
        document = json.loads((RELEASED / package.FILE_NAME).read_bytes())
        (resource,) = document["resources"] = [each for each in document["resources"] if each["name"] == name]
        shutil.copy(RELEASED / f"{name}.csv", tmp_path)
        edit(resource, document)
        (tmp_path / package.FILE_NAME).write_text(json.dumps(document))
        return main(["verify", str(tmp_path)]), "".join(capsys.readouterr())

    return run


def fields(resource):
    return resource["schema"]["fields"]


def swap_headings(resource, _):
    due, continuous = fields(resource)[2:4]
    due["title"], continuous["title"] = continuous["title"], due["title"]


def drop_marks(resource, _):
    assert [field.pop("checked") for field in fields(resource) if "checked" in field]


def drop_an_entry(resource, _):
    del resource["parameters"]["entries"][fields(resource)[0]["constraints"]["enum"].pop()]


def swap_bases(resource, _):
    bases = resource["parameters"]["bases"]
    bases["ilt"] = bases["sult"]


@pytest.mark.parametrize(
    ("name", "edit", "message"),
    [
        ("prym", lambda r, _: r.update(path="spoiled.csv"), 'path is "spoiled.csv" in datapackage.json, where'),
        ("prym", lambda r, _: r.update(description="Q = exp(xi)."), "description is"),
        ("prym", lambda r, _: r.update(title="The beta function"), "title is"),
        ("prym", lambda r, _: r.update(encoding="utf-16"), "encoding is"),
        ("prym", lambda r, _: r.update(dialect={"delimiter": "."}), "where prym writes nothing"),
        ("prym", lambda r, _: r["schema"].update(missingValues=["1"]), "schema.missingValues is"),
        ("prym", lambda r, _: r["schema"]["primaryKey"].reverse(), "primaryKey"),
        ("prym", lambda r, _: r["parameters"].update(interest="0.05"), "parameters.interest is"),
        ("prym", lambda r, _: fields(r)[0].update(title="$x$"), "schema.fields[xi].title is"),
        ("prym", lambda r, _: fields(r)[2].update(checked="by eye"), "schema.fields[phi].checked is"),
        ("prym", lambda r, d: d["resources"].insert(0, r | {"path": "other.csv"}), "lists this table 2 times"),
        ("prym", lambda _, d: d.update(description="At 5 %"), "datapackage.json: description is"),
        ("single_life", swap_headings, "schema.fields[annuity_due].title is"),
        ("single_life", lambda r, _: r["parameters"]["basis"].update(name="ilt"), "the built-in ilt"),
        ("single_life", lambda r, _: r["parameters"]["basis"].update(name="ILT", source=""), "the built-in ilt"),
        ("single_life", lambda r, _: r["parameters"].update(basis="sult"), "parameters.basis is"),
        ("equivalent_ages", swap_bases, "the built-in ilt"),
        ("tauber_minimax", drop_marks, "checked is nothing in datapackage.json"),
        ("de_moivre_crossing", lambda r, _: fields(r)[0].update(grid="-0.10, 0.04"), "interest: -0.10 is too small"),
        ("de_moivre_crossing", lambda r, _: r.update(title=r["title"].replace("20", "30")), "title is"),
        ("errata", lambda r, _: next(iter(r["parameters"]["entries"].values())).update(place="p. 1"), ".place is"),
        ("errata", drop_an_entry, "constraints.enum is"),
    ],
)
def test_an_edited_declaration_is_a_fault(verify, name, edit, message):
    status, output = verify(name, edit)
    assert status == 1
    assert message in output
    assert f"{name}: " in output or "datapackage.json: " in output
    assert "Passed" not in output


def test_a_key_that_is_given_twice_is_a_fault(verify, tmp_path, capsys):
    assert verify("prym", lambda *_: None)[0] == 0
    path = tmp_path / package.FILE_NAME
    path.write_text(path.read_text().replace('"path":', '"path": "spoiled.csv", "path":'))
    assert main(["verify", str(tmp_path)]) == 1
    assert 'the key "path" is given twice' in capsys.readouterr().out


def test_copied_and_checked_cells_are_not_counted_as_proved():
    tables = package.load(RELEASED).tables
    assert tally([tables["errata"]]) == (3 * 235, 0, 940)
    assert tally([tables["tauber_minimax"]]).checked == 33


def test_a_users_own_basis_that_is_called_sult_passes_with_a_note(tmp_path, capsys):
    table = config.declare("life_table", {"basis": {"name": "sult", "A": "0.01", "B": "0"}, "age": "30"})
    files.write(tmp_path / "life_table.csv", compute.csv_text(table))
    stored = package.Package("", {"life_table": table}, {"life_table": files.sha256(tmp_path / "life_table.csv")})
    files.write(tmp_path / package.FILE_NAME, package.dumps(stored))
    assert main(["verify", str(tmp_path)]) == 0
    assert "life_table: note: a basis goes by the name or source of the built-in sult" in capsys.readouterr().out


def test_every_table_of_the_edition_is_declared_again_as_it_is_stored():
    tables = package.load(WORKFLOW / "tables").tables.values()
    assert [table.name for table in tables if redeclared(table) != table] == []


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("commutation", {"digits": 3, "basis": "af", "interest": "0, 0.02", "printed": False}),
        ("woolhouse", {"digits": 4, "error_digits": 9, "interest": "0"}),
        ("lerch_sums", {"digits": 7, "annuity_digits": 12, "term": "3"}),
        ("tauber_cubic", {"digits": 9}),
        ("lah_interpolation", {"age": "50", "base_interest": "0", "second_interest": "0.07"}),
        ("equivalent_ages", {"bases": {"mine": "A=0,B=1e-4,c=1.1"}}),
        ("fitted_law", {"basis": {"first_age": 30, "q": ["0.1", "0.2", "1"]}, "law": "af", "fitted": "30(1)32"}),
    ],
)
def test_other_settings_are_found_again(name, settings):
    table = config.declare(name, settings)
    assert redeclared(replace(table, title="", definition="")) == table


def test_the_basis_under_an_adjustment_is_held_to_its_name():
    table = config.declare("life_table", {"basis": {"basis": "sult", "multiplier": "2"}, "age": "30"})
    assert not list(namesakes([table]))
    table.parameters["basis"]["basis"]["A"] = "0.5"
    assert [(each.built_in, each.borrowed) for each in namesakes([table])] == [("sult", True)]


def test_a_table_with_the_rates_of_a_built_in_one_may_bear_its_name():
    table = config.declare("life_table", {"basis": "2010cm", "age": "30"})
    table.parameters["basis"]["q"][0] = "15443/2500000"  # 617.72/100000, as a file's l gives it
    assert not list(namesakes([table]))
    table.parameters["basis"]["q"][0] = "15444/2500000"
    assert [each.built_in for each in namesakes([table])] == ["2010cm"]
