"""A large formula table: all of the IRS's Table R(2), beside the standard book and beside a quarter of itself."""

import tempfile
from pathlib import Path

import yaml

from benchmarks import builds, page, timing
from prym.cli.init import EXAMPLES
from prym.reading import yaml_files

_PAIRS = 6105  # of ages
_RATES = {25: "0.002(0.002)0.050", 100: "0.002(0.002)0.200"}


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        book = builds.build(Path(scratch, "book"))
        quarter, whole = (_table_r2(Path(scratch), count) for count in _RATES)
    rows = [
        [f"{count * _PAIRS:,}", f"{build.usage.processor_seconds / (count * _PAIRS) * 1e6:.0f} µs", _memory(build)]
        for count, build in zip(_RATES, (quarter, whole), strict=True)
    ]
    work = "Computing and proving the 610,500 cells of Table R(2)"
    return page.Section(
        "A large formula table",
        [page.within(work, "the standard book", whole.usage.seconds / book.usage.seconds)],
        [
            "The table `table_r2` of `prym init irs-1457` is built from nothing as far as `tables/`, at 25 rates and "
            "at all 100. Each cell is an insurance on the last survivor of two lives. The time of a cell is processor "
            "time, with the start of every process counted in.",
            page.table(["Cells", "Time of a cell", "Peak memory"], rows),
        ],
    )


def _table_r2(scratch: Path, rates: int) -> builds.Build:
    example = yaml_files.load(EXAMPLES / "irs-1457.yaml")
    table = example["tables"]["table_r2"]
    table["axes"]["interest"] = _RATES[rates]
    config = scratch / f"{rates}.yaml"
    config.write_text(yaml.safe_dump(example | {"tables": {"table_r2": table}}, sort_keys=False))
    build = builds.build(scratch / str(rates), "--config", config, target="verify")
    lines = (build.directory / "tables" / "table_r2.csv").read_text().splitlines()
    timing.require(len(lines) == 1 + rates * _PAIRS and "0.042,68,5,0.06018" in lines, "the table is not R(2)")
    return build


def _memory(build: builds.Build) -> str:
    return f"{build.usage.megabytes:.0f} MB"
