"""Time and memory of `prym diff` on two editions of a million cells."""

import hashlib
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks import page, timing

# One cell to a row, which is the hardest shape.
_SETTINGS = {"log10_xi": "-5.000(0.005)-0.005", "alpha": "1.000(0.001)1.999", "digits": 8}
# The newer edition, the exit status that it must lead to, and the options.
_RUNS = {
    "The same": ("old", 0, []),
    "The same, without `datapackage.json`": ("bare", 0, []),
    "Through a spreadsheet, and sorted otherwise": ("respelt", 0, []),
    "Every cell changed": ("changed", 1, []),
    "Every cell changed, listed with `--all`": ("changed", 1, ["--all"]),
}


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts from its parent's
            pool.submit(_make_editions, root).result()
        used = {
            name: timing.run([timing.PRYM, "diff", "old", new, *options], root, status)
            for name, (new, status, options) in _RUNS.items()
        }
    work = "`prym diff` of a million cells, worst case"
    rows = [
        [
            name,
            *(f"{page.figure(each)} s" for each in (usage.seconds, usage.processor_seconds)),
            f"{usage.megabytes:.0f} MB",
        ]
        for name, usage in used.items()
    ]
    return page.Section(
        "Comparing editions",
        [
            page.Target(f"{work}, time", "", max(usage.seconds for usage in used.values()), 20, " s"),
            page.Target(f"{work}, memory", "", max(usage.megabytes for usage in used.values()), 1000, " MB"),
        ],
        [
            "`prym diff` on a `universal` table of a million rows, run once for each kind of newer edition.",
            page.table(["Newer edition", "Time", "Processor time", "Peak memory"], rows),
        ],
    )


def _make_editions(root: Path) -> None:
    from prym.tables import compute, config, package

    table = config.declare("universal", _SETTINGS)
    header, *rows = compute.csv_text(table).splitlines()

    def write(name: str, text: str) -> None:
        (root / name).mkdir()
        (root / name / "universal.csv").write_bytes(text.encode())
        described = package.Package("", {"universal": table}, {"universal": hashlib.sha256(text.encode()).hexdigest()})
        if name in ("old", "changed"):
            (root / name / package.FILE_NAME).write_text(package.dumps(described), encoding="utf-8")

    for name in ("old", "bare"):
        write(name, "\n".join([header, *rows, ""]))
    write("changed", "\n".join([header, *(row[:-1] + str((int(row[-1]) + 3) % 10) for row in rows), ""]))
    respelt = (
        ";".join(cell.rstrip("0").rstrip(".").replace(".", ",") for cell in row.split(",")) for row in rows[::-1]
    )
    write("respelt", "\r\n".join(["\ufeff" + header.replace(",", ";"), *respelt, ""]))
