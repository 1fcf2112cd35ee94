"""The jobs that make the book: what a rebuild does again, and what they say of a chapter that is amiss."""

from dataclasses import replace
from operator import attrgetter

import pytest

from prym import files
from prym.book import contents, jobs
from prym.book.chapters import lagrange
from prym.book.layout import Layout
from prym.book.paper import PAPERS
from prym.book.printed import Printed
from prym.book.site import Site
from prym.errors import InputError
from prym.tables import compute, config, package

TABLES = {"integral_logarithm": {"x": "1(1)9"}, "lagrange": {"p": "0(0.1)1"}}


def build(root, settings, shares=1, code=""):
    """The book's files, and the pieces that were made anew."""
    tables = {name: config.declare(name, given) for name, given in settings.items()}
    for name, table in tables.items():
        files.write(root / "tables" / f"{name}.csv", compute.csv_text(table))
    hashes = {name: files.sha256(root / "tables" / f"{name}.csv") for name in tables}
    files.write(root / "tables" / package.FILE_NAME, package.dumps(package.Package("Tables", tables, hashes)))

    def site():
        return Site(root / "tables", root / "book", root / "workshop", PAPERS["A4"], code)

    def records():
        return {(path.stem, path.stat().st_mtime_ns) for path in root.glob("workshop/*.record")}

    before, paths = records(), jobs.write_pages(site())
    for share in reversed(range(shares)):
        jobs.set_parts(site(), share, shares)
    paths += jobs.bind(site())
    book = {path.relative_to(root): path.read_bytes() for path in paths if path.is_relative_to(root / "book")}
    return book, {name for name, _ in records() - before}


def test_a_rebuild_makes_only_what_a_change_touches_and_gives_the_bytes_of_a_fresh_build(tmp_path):
    first, _ = build(tmp_path / "kept", TABLES)
    assert build(tmp_path / "kept", TABLES) == (first, set())
    longer = TABLES | {"integral_logarithm": {"x": "1(0.1)30"}}  # which moves the pages after it
    rebuilt, made = build(tmp_path / "kept", longer)
    assert made == {f"{part}.{step}" for part in ("integral_logarithm", "back-matter") for step in ("pages", "set")}
    assert first != rebuilt == build(tmp_path / "fresh", longer, shares=3)[0]

    (tmp_path / "kept/book/lagrange.html").write_text("spoiled")
    (tmp_path / "kept/workshop/lagrange.set.record").write_text("[")
    assert build(tmp_path / "kept", longer) == (rebuilt, {"lagrange.pages", "lagrange.set"})


@pytest.mark.parametrize("look", ["table.axes", "table.columns", "table.cell_count", "fields", "sha256"])
def test_any_look_past_the_outline_of_a_table_is_noticed(tmp_path, look):
    (tmp_path / "t.csv").write_text("p\n0\n")
    printed = Printed(config.declare("lagrange", {}), tmp_path / "t.csv", "")
    assert (printed.table.name, printed.table.has_formulas, printed.consulted) == ("lagrange", False, False)
    attrgetter(look)(printed)
    assert printed.consulted


def chapter_of(**changes):
    table = replace(config.declare("lagrange", {}), **changes)
    return contents.Chapter(table.chapter, 1, [Printed(table, None, "")])


def test_a_missing_chapter_gets_a_message():
    for part in ("template", "title"):
        with pytest.raises(InputError, match="lagrange is printed in the chapter nowhere, which has no module"):
            getattr(chapter_of(chapter="nowhere"), part)


def test_a_chapter_that_lacks_a_part_or_misnames_an_axis_gets_a_message(monkeypatch):
    monkeypatch.setattr(lagrange, "LAYOUTS", {"lagrange": Layout(across="q")})
    with pytest.raises(InputError, match="names the axis q, but its axes are p"):
        contents.layout(chapter_of().tables[0].table)
    monkeypatch.delattr(lagrange, "figure")
    with pytest.raises(InputError, match=r"chapters\.lagrange lacks figure"):
        _ = chapter_of().title


def test_a_misnamed_column_gets_a_message(tmp_path):
    table = config.declare("lagrange", {"p": "0, 1"})
    (tmp_path / "t.csv").write_text(compute.csv_text(table))
    with pytest.raises(InputError, match="lagrange has no column A9; it has p, "):
        Printed(table, tmp_path / "t.csv", "").cell("A9", 0)
