"""The default book from nothing and after an edit, a page of its tables, and `snakemake` with nothing to do."""

import json
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import CHECKOUT, builds, page, timing
from prym import files
from prym.reading import yaml_files

_SNAKEMAKE = [sys.executable, "-m", "snakemake"]
_SMALL_TABLE, _GRIDS = "stransky", ("1.0(0.1)7.9", "1.0(0.1)6.8")


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        first = builds.build(root / "first")
        idle = _nothing_to_do(first.directory, root / "empty")
        config = yaml_files.load(CHECKOUT / "config.yaml")
        rebuilds = []
        for grid in _GRIDS:
            config["tables"][_SMALL_TABLE]["x"] = grid
            (root / "edited.yaml").write_text(json.dumps(config))
            rebuilds.append(builds.build(first.directory, "--config", root / "edited.yaml"))
        second = builds.build(root / "second", "--config", root / "edited.yaml")
        timing.require(_book(first) == _book(second), "the rebuilt book differs from the one built from nothing")
        # Only now, since a child's peak memory starts from its parent's.
        import pikepdf

        from benchmarks import plates

        pages = len(pikepdf.open(second.directory / "book" / "tables.pdf").pages)
        times = plates.measure(second.directory, root / "plates")
    book, rebuild = builds.quickest([first, second]), builds.quickest(rebuilds)
    plain, whole = "plain WeasyPrint", f"The whole book, {pages} pages, proof included"
    rebuilt = rebuild.usage.seconds / book.usage.seconds
    return page.Section(
        "The book",
        [
            page.faster("A page of tables", plain, times.plain_without_collector / times.ours),
            page.within(
                whole, f"{pages} pages of {plain}", book.usage.seconds / (pages * times.plain_without_collector)
            ),
            page.Headline("The whole book, time", "", book.usage.seconds, " s"),
            page.Headline("The whole book, memory", "", book.usage.megabytes, " MB"),
            page.within("Rebuild after changing a small table's grid", "the whole book", rebuilt),
            page.within("`snakemake` with nothing to do", "an empty workflow", idle),
        ],
        [
            f"The pages of tables are {times.pages} taken evenly from the book, with {times.cells:.0f} numbers on "
            "average. The plain pages hold the same numbers, a cell for each, in the machine's default font. They get "
            "WeasyPrint's quickest layout: columns of fixed width, and no table that runs over a page. They are timed "
            "from HTML to PDF, and prym's from the CSV files to PDF, as an average over all its pages of tables. "
            "Python's garbage collector is off on both sides.",
            f"The whole book is `prym build` in an empty directory on {builds.CORES} cores, of which it keeps "
            f"{page.figure(book.busy_cores)} busy. The baseline counts only the setting of pages, on one core, while "
            "the build also computes, proves, draws and writes the web edition and the workbook:",
            book.rules_table(),
            f"The rebuild follows a change to the grid of `{_SMALL_TABLE}`. The run stops unless the rebuilt book has "
            "the same bytes as one built from nothing.",
            rebuild.rules_table(),
        ],
    )


def _book(build: builds.Build) -> dict[Path, str]:
    book = build.directory / "book"
    return {path.relative_to(book): files.sha256(path) for path in book.rglob("*") if path.is_file()}


def _nothing_to_do(built: Path, empty: Path) -> float:
    empty.mkdir()

    def idle(directory: Path, *options: str | Path) -> None:
        output = timing.run([*_SNAKEMAKE, *options], directory).output
        timing.require("Nothing to be done" in output, f"snakemake found work in {directory}:\n{output}")

    (empty / "Snakefile").write_text('rule all:\n    input: "Snakefile"\n')
    rivals = {
        "book": lambda: idle(built, "--snakefile", CHECKOUT / "Snakefile"),
        "empty": lambda: idle(empty, "--cores", "all", "--scheduler", "greedy"),
    }
    seconds = timing.race(rivals, 7, time.perf_counter)
    return seconds["book"] / seconds["empty"]
