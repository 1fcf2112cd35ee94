"""The default book from nothing, a page of its tables, and `snakemake` with nothing to do."""

import sys
import tempfile
import time
from pathlib import Path

from benchmarks import CHECKOUT, builds, page, timing

_SNAKEMAKE = [sys.executable, "-m", "snakemake"]


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        book = builds.quickest([builds.build(root / name) for name in ("first", "second")])
        idle = _nothing_to_do(book.directory, root / "empty")
        # Only now, since a child's peak memory starts from its parent's.
        import pikepdf

        from benchmarks import plates

        pages = len(pikepdf.open(book.directory / "book" / "tables.pdf").pages)
        times = plates.measure(book.directory, root / "plates")
    plain, whole = "plain WeasyPrint", f"The whole book, {pages} pages, proof included"
    ratio = book.usage.seconds / (pages * times.plain)
    uncollected = times.plain_without_collector / times.plain
    return page.Section(
        "The book",
        [
            page.faster("A page of tables", plain, times.plain / times.ours),
            page.within(whole, f"{pages} pages of {plain}", ratio),
            page.Headline("The whole book, time", "", book.usage.seconds, " s"),
            page.Headline("The whole book, memory", "", book.usage.megabytes, " MB"),
            page.within("`snakemake` with nothing to do", "an empty workflow", idle),
        ],
        [
            f"The pages of tables are {times.pages} taken evenly from the book, with {times.cells:.0f} numbers on "
            "average. The plain pages hold the same numbers, a cell for each, in the machine's default font. They get "
            "WeasyPrint's quickest layout: columns of fixed width, and no table that runs over a page. Both sides are "
            "timed from HTML to PDF. prym's jobs run with Python's garbage collector off. If the plain pages do too, "
            f"a page of prym's is {page.figure(times.plain_without_collector / times.ours)}× as fast, and the book "
            f"takes {page.figure(ratio / uncollected)}× as long as its baseline.",
            f"The whole book is `prym build` in an empty directory on {builds.CORES} cores, of which it keeps "
            f"{page.figure(book.busy_cores)} busy. The baseline counts only the setting of pages, while the build "
            "also computes, proves, draws and writes the web edition:",
            book.rules_table(),
        ],
    )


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
