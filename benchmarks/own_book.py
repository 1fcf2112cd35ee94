"""A user's own book, on a basis and from a life table."""

import math
import tempfile
from collections import defaultdict
from pathlib import Path

from benchmarks import builds, page

_LAST_AGE = 110


def measure() -> page.Section:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        life_table = root / "table.csv"
        life_table.write_text("age,qx\n" + "".join(f"{age},{_q(age):.6f}\n" for age in range(_LAST_AGE + 1)))
        sources = {"on a basis": ("--basis", "sult"), "from a life table": ("--life-table", str(life_table))}
        release_1, baselines, made = builds.release_1(root / "release 1"), [], defaultdict(list)
        for turn in range(2):
            baselines.append(builds.build_by_release_1(release_1, root / f"standard {turn}").seconds)
            for name, source in sources.items():
                made[name].append(builds.build(root / f"{name} {turn}", *source, "--interest", "5%"))
    books = {name: builds.quickest(turns) for name, turns in made.items()}
    baseline = "the standard book of release 1"
    rows = [
        [name.capitalize(), f"{book.usage.megabytes:.0f} MB", page.figure(book.busy_cores), _largest_shares(book)]
        for name, book in books.items()
    ]
    return page.Section(
        "A book of one's own",
        [
            page.within(f"Own book {name}", baseline, book.usage.seconds / min(baselines))
            for name, book in books.items()
        ],
        [
            "`prym build --basis sult --interest 5%`, and the same with `--life-table` on a made-up table of ages 0 "
            f"to {_LAST_AGE}, each in an empty directory. The baseline is checked out from git, and built in the "
            f"same run; it took {page.figure(min(baselines))} s.",
            page.table(["Book", "Peak memory", "Cores busy", "Largest shares of processor time"], rows),
        ],
    )


def _q(age: int) -> float:
    """Makeham's law with infant deaths and a ripple, so that the fit has work to do."""
    force = (0.004 * 0.2**age + 0.0004 + 1.5e-5 * 1.107**age) * (1 + 0.03 * math.sin(age))
    return 1 if age == _LAST_AGE else -math.expm1(-force)


def _largest_shares(book: builds.Build) -> str:
    return ", ".join(f"{rule} {book.share(rule):.0%}" for rule in sorted(book.jobs, key=book.share)[:-4:-1])
