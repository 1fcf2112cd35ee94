"""Time and memory of `prym diff` on two editions of five million cells."""

import hashlib
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks import page, timing

# One cell to a row, which is the hardest shape.
_SETTINGS = {"log10_xi": "-5.000(0.001)-0.001", "alpha": "1.000(0.001)1.999", "digits": 8}
# The two sides, the exit status that they must lead to, and the options.
_RUNS = {
    "The same": ("old", "old", 0, []),
    "The same, without `datapackage.json`": ("old", "bare", 0, []),
    "Through a spreadsheet, and sorted otherwise": ("old", "respelt", 0, []),
    "Every cell changed": ("old", "changed", 1, []),
    "Every cell changed, listed with `--all`": ("old", "changed", 1, ["--all"]),
    "One key column, in which no key repeats": ("numbered", "numbered", 0, []),
}
_READ = "import csv, sys\nfor name in sys.argv[1:]:\n    for row in csv.reader(open(name)): pass"


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts from its parent's
            pool.submit(_make_editions, root).result()
        reading = timing.run([sys.executable, "-c", _READ, "old/universal.csv", "changed/universal.csv"], root)
        used = {
            name: timing.run([timing.PRYM, "diff", old, new, *options], root, status)
            for name, (old, new, status, options) in _RUNS.items()
        }
    rows = [
        [name, page.figure(usage.processor_seconds / reading.processor_seconds), f"{usage.megabytes:.0f} MB"]
        for name, usage in used.items()
    ]
    most = max(usage.megabytes for usage in used.values())
    return page.Section(
        "Comparing editions",
        [page.Headline("`prym diff` of five million cells, memory in the worst case", "", most, " MB")],
        [
            "`prym diff` on a `universal` table of five million rows, run once for each kind of newer edition. "
            "The unit of time is what Python's `csv` module takes just to read two such files.",
            page.table(["Newer edition", "Processor time", "Peak memory"], rows),
        ],
    )


def _make_editions(root: Path) -> None:
    from prym.tables import compute, config, package

    table = config.declare("universal", _SETTINGS)
    header, *rows = compute.csv_text(table).splitlines()

    def write(name: str, header: str, rows: Iterable[str], ending: str = "\n") -> None:
        data = ending.join([header, *rows, ""]).encode()
        (root / name).mkdir()
        (root / name / "universal.csv").write_bytes(data)
        if name in ("old", "changed"):
            described = package.Package("", {"universal": table}, {"universal": hashlib.sha256(data).hexdigest()})
            (root / name / package.FILE_NAME).write_text(package.dumps(described), encoding="utf-8")

    write("old", header, rows)
    write("bare", header, rows[:-2] + rows[:-3:-1])  # two rows change places, so that the bytes differ
    write("changed", header, (row[:-1] + str((int(row[-1]) + 3) % 10) for row in rows))
    write("numbered", "n,value", (f"{n},{row.rpartition(',')[2]}" for n, row in enumerate(rows)))
    respelt = (";".join(c.rstrip("0").rstrip(".").replace(".", ",") for c in row.split(",")) for row in rows[::-1])
    write("respelt", "\ufeff" + header.replace(",", ";"), respelt, "\r\n")
