"""Computing and proving ten and a hundred times the cells of the default edition."""

import json
import tempfile
from pathlib import Path

from benchmarks import CHECKOUT, builds, page
from prym.reading import yaml_files
from prym.tables import package

# The four large tables, on finer grids over the same ranges.
_FINER: dict[int, dict[str, dict[str, str]]] = {
    1: {},
    10: {
        "prym": {"xi": "0.010(0.001)3.000"},
        "universal": {"log10_xi": "-5.000(0.004)2.000"},
        "blaschke": {"interest": "0.0010(0.0001)0.0550"},
        "gram": {"tau": "0.0000(0.0125)5.0000"},
    },
    100: {
        "prym": {"xi": "0.010(0.001)3.000", "alpha": "1.000(0.005)2.000"},
        "universal": {"log10_xi": "-5.000(0.004)2.000", "alpha": "1.000(0.001)2.000"},
        "blaschke": {"interest": "0.00100(0.00001)0.05500"},
        "gram": {"tau": "0.0000(0.0125)5.0000", "alpha": "1.00(0.01)2.20"},
    },
}


def measure() -> page.Section:
    made, cells = {}, {}
    with tempfile.TemporaryDirectory() as scratch:
        for scale, finer in _FINER.items():
            config = yaml_files.load(CHECKOUT / "config.yaml")
            for name, grids in finer.items():
                config["tables"][name] |= grids
            path = Path(scratch, f"{scale}.yaml")
            path.write_text(json.dumps(config))
            made[scale] = builds.build(path.with_suffix(""), "--config", path, target="verify")
            cells[scale] = sum(t.cell_count for t in package.load(made[scale].directory / "tables").tables.values())
    times = {scale: build.usage.seconds / made[1].usage.seconds for scale, build in made.items()}
    sizes = {scale: count / cells[1] for scale, count in cells.items()}
    added = {scale: (times[scale] - 1) / (sizes[scale] - 1) for scale in (10, 100)}
    rows = [
        [
            f"{cells[scale]:,}",
            page.figure(times[scale]),
            page.figure(build.busy_cores),
            *(f"{build.share(rule):.0%}" for rule in ("compute_shard", "verify_shard")),
            f"{build.usage.megabytes:.0f} MB",
        ]
        for scale, build in made.items()
    ]
    work = {scale: f"Compute and verify {sizes[scale]:.0f}× the cells" for scale in added}
    return page.Section(
        "Large tables",
        [
            *(page.within(work[scale], "the default", times[scale]) for scale in added),
            page.Headline(f"{work[100]}, cores busy", "", made[100].busy_cores, ""),
            page.Headline(f"{work[100]}, memory", "", made[100].usage.megabytes, " MB"),
        ],
        [
            "`prym build -- verify`, once for each size, with the tables `prym`, `universal`, `blaschke` and `gram` on "
            "finer grids. The other tables and the start of each job cost the same at every size, so time grows more "
            f"slowly than the cells at first. An added cell costs {page.figure(added[100] / added[10])}× as much in "
            "the largest edition as in the middle one.",
            page.table(["Cells", "Time (default = 1)", "Cores busy", "Computing", "Proving", "Peak memory"], rows),
        ],
    )
