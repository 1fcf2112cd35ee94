"""Which jobs a change reaches. Snakemake's part in it is tried in test_reruns.py."""

import ast

import pytest

from builds import SMALL
from prym import files
from prym.resources import PACKAGE, WORKFLOW
from prym.tables.config import edition
from prym.workflow import fingerprints, forecast, places, planning, sources

BOOK = {"render_html", "write_workbook", "publish_html", "set_pages", "bind_pdf"}
PUBLISHED = {"publish", *BOOK}


def changed(old, new):
    jobs = [job for receipt, job in new.jobs.items() if job != old.jobs.get(receipt)]
    return {" ".join([job.rule, *(shard.table for shard in job.shards)]) for job in jobs}


def remade(table):
    return {f"compute_shard {table}", f"verify_shard {table}"} | PUBLISHED


def plan(tables=SMALL, **others):
    fingerprints.of_code.cache_clear()
    return planning.make(edition({"tables": tables, **others}))


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("templates/chapters/prym.html.j2", BOOK),
        ("templates/print.css", BOOK),
        ("pipeline/prym/papers/tauber/stransky_chapter.html.j2", BOOK),
        ("pipeline/prym/book/plots.py", BOOK),
        ("pipeline/prym/papers/tauber/tables/stransky.py", remade("stransky")),
        ("pipeline/prym/proof/definitions/prym.py", {"verify_shard prym"} | PUBLISHED),
        ("pipeline/prym/cli/fit.py", set()),
    ],
)
def test_an_edited_file_reaches_what_depends_on_it_and_no_more(monkeypatch, file, expected):
    before = plan()
    monkeypatch.setattr(fingerprints, "_sha256", lambda path: "new" if path == WORKFLOW / file else files.sha256(path))
    assert changed(before, plan()) == expected


def test_the_data_beside_a_module_is_part_of_its_fingerprint(monkeypatch):
    before = plan({"errata": None})
    monkeypatch.setattr(fingerprints, "_sha256", lambda path: "new" if path.suffix == ".csv" else files.sha256(path))
    assert changed(before, plan({"errata": None})) == remade("errata")


@pytest.mark.parametrize(
    ("config", "expected"),
    [
        ({"paper": "Letter"}, BOOK - {"write_workbook"}),
        ({"title": "Another"}, PUBLISHED),
        ({"tables": SMALL | {"stransky": {"x": "1(1)3"}}}, remade("stransky")),
        ({"tables": SMALL | {"prym": SMALL["prym"] | {"printed": False}}}, PUBLISHED),
    ],
)
def test_a_setting_reaches_what_depends_on_it_and_no_more(config, expected):
    assert changed(plan(), plan(**config)) == expected


@pytest.mark.parametrize(
    "config",
    [
        "tables: {life_table: {basis: basis.yaml}}",
        "bases: {my: {basis: basis.yaml}}\ntables: {t: {axes: {x: 60}, columns: {q: {formula: my.q(x), decimals: 3}}}}",
    ],
)
def test_a_life_table_that_a_basis_file_names_is_watched(tmp_path, config):
    (tmp_path / "config.yaml").write_text(config)
    (tmp_path / "basis.yaml").write_text("life_table: q.csv")
    recipes = set()
    for rate in ("0.2", "0.21"):
        (tmp_path / "q.csv").write_text(f"age,qx\n60,0.1\n61,{rate}\n62,1\n")
        made = planning.make(sources.of_command_line(None, [tmp_path / "config.yaml"], {}).edition())
        recipes |= {table.recipe for table in made.tables.values()}
    assert len(recipes) == 2


def test_a_formula_and_its_condition_are_in_the_recipe():
    def recipe(formula, where):
        table = {"axes": {"x": "1(1)3"}, "where": where, "columns": {"y": {"formula": formula, "decimals": "3"}}}
        return plan({"t": table}).tables["t"].recipe

    assert len({recipe("x/3", "x < 3"), recipe("x/7", "x < 3"), recipe("x/3", "x > 1")}) == 3


def test_the_pattern_for_imports_finds_all_that_pythons_parser_finds():
    for path in PACKAGE.rglob("*.py"):
        source, parsed = path.read_text(encoding="utf-8"), set()
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, path
                parsed |= {f"{node.module}.{alias.name}" for alias in node.names}
            elif isinstance(node, ast.Import):
                parsed |= {alias.name for alias in node.names}
        assert {name for name in parsed if name.split(".")[0] == "prym"} <= set(fingerprints.imported_names(source))


def test_small_tables_share_a_few_jobs_and_a_large_one_is_shared_out():
    standard = sources.of_module({}).edition()
    assert len(planning.make(standard).of_rules("compute_shard")) == 4
    parts = {job.part: job.shards for job in plan(shard_cells="70").of_rules("compute_shard")}
    assert list(parts) == ["prym-1-35", "prym-36-70", "prym-71-100", "small-1"]
    assert [row for part in list(parts)[:3] for row in parts[part][0].span] == list(range(100))


def test_more_cores_get_more_jobs_but_do_not_undo_a_build(tmp_path):
    standard = sources.of_module({}).edition()
    wide = planning.make_for(standard, tmp_path, 6)
    assert [len(wide.of_rules(rule)) for rule in ("compute_shard", "set_pages")] == [6, 6]
    files.write(tmp_path / places.PLAN, wide.dumps())
    assert planning.make_for(standard, tmp_path, 1) == wide
    assert planning.make_for(edition({"tables": SMALL}), tmp_path, 1).width == 2


def test_the_forecast_is_the_measured_time_of_a_row_times_the_rows(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(forecast, "process_time", lambda: clock[0])
    monkeypatch.setattr("prym.proof.verify.faults", lambda _, rows, span: [clock.insert(0, clock[0] + len(span) / 50)])
    (table,) = edition({"tables": {"prym": {"xi": "0.001(0.001)10"}}}).tables
    assert forecast.seconds([(table, 200_000)], 0) == pytest.approx(4000)
