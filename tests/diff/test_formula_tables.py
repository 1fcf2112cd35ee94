import hashlib
from pathlib import Path

from prym.diff.definitions import changed_definitions
from prym.tables import compute, config, package
from prym.tables.model import Table


def write(name, where="m <= n", **formulas):
    columns = {column: {"formula": formula, "decimals": 3} for column, formula in formulas.items()}
    settings = {"axes": {"n": "1(1)3", "m": "1(1)3"}, "where": where, "columns": columns}
    (table,) = config.edition({"tables": {"prym": settings}}).tables
    data = compute.csv_text(table).encode()
    Path(name).mkdir()
    Path(name, "prym.csv").write_bytes(data)
    described = package.Package("", {"prym": table}, {"prym": hashlib.sha256(data).hexdigest()})
    Path(name, package.FILE_NAME).write_text(package.dumps(described))


def test_a_changed_formula_is_named_and_each_side_is_judged_by_its_own(report):
    write("a", ratio="n / m", total="n + m")
    write("b", ratio="n / (m + 1)", total="n+m", more="n")
    found = report("a", "b")
    table = found["tables"]["prym"]
    assert table["definitions"] == [{"name": "the formula of ratio", "old": "n / m", "new": "n / (m + 1)"}]
    assert (table["columns_added"], table["values_changed"]) == (["more"], 6)
    assert all(change["verdict"]["old_right"] and change["verdict"]["new_right"] for change in found["changes"])


def test_a_wrong_cell_of_a_formula_table_gets_its_verdict(diff, plant):
    for name in "ab":
        write(name, ratio="n / m")
    plant("b/prym.csv", 5, "ratio", "1.501")
    status, text = diff("a", "b")
    assert (status, "old is right" in text) == (1, True)


def test_a_changed_condition_shows_as_rows(report):
    write("a", ratio="n / m")
    write("b", where="m < n", ratio="n / m")
    table = report("a", "b")["tables"]["prym"]
    assert (table["rows_removed"], [each["name"] for each in table["definitions"]]) == (3, ["where"])


def test_where_a_basis_came_from_is_no_part_of_a_definition():
    def table(**basis):
        return Table("t", "", "", (), (), {"bases": {"mine": {"q": ["0.1"], "name": "a"} | basis}})

    assert not changed_definitions(table(), table(name="b", provenance={"file": "b.csv"}))
    assert changed_definitions(table(), table(q=["0.2"]))


def test_an_adjustment_of_a_basis_is_named_without_the_rates_under_it():
    def table(basis):
        settings = {"axes": {"x": "60"}, "columns": {"y": {"formula": "mine.q(x)", "decimals": 3}}}
        return config.edition({"bases": {"mine": basis}, "tables": {"t": settings}}).tables[0]

    plain, rated = table("2010cm"), table({"basis": "2010cm", "multiplier": "1.1"})
    for pair in ((plain, rated), (rated, plain)):
        names = [each.name for each in changed_definitions(*pair)]
        assert ("bases.mine.multiplier" in names, len(names) < 5) == (True, True), names
