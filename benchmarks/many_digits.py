"""Computing the table `prym` at 50 digits, beside proving it."""

import time
from concurrent.futures import ProcessPoolExecutor

from benchmarks import page, timing

_GRIDS = (
    ("0.01(0.01)2.50", "1.00(0.05)1.95"),
    ("0.2(0.2)50.0", "1.00(0.05)1.95"),
    ("2(2)500", "-4.5(0.5)5.0"),
    ("1", "0.001(0.001)5.000"),
)
_ROUNDS = 3


def measure() -> page.Section:
    ratios = {}
    for grids in _GRIDS:
        with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:  # so that no round profits from another's caches
            computing, proving = zip(*pool.map(_seconds, [grids] * _ROUNDS), strict=True)
        ratios[grids] = min(computing) / min(proving)
    return page.Section(
        "Fifty digits",
        [
            page.within(
                "Computing 10,000 cells of `prym` at 50 digits, worst grid", "proving them", max(ratios.values())
            )
        ],
        [
            "Each grid has 5,000 rows of φ and Q. Every round starts in a fresh process.",
            page.table(
                ["ξ", "α", "Computing (proving = 1)"], [[*grids, page.figure(r)] for grids, r in ratios.items()]
            ),
        ],
    )


def _seconds(grids: tuple[str, str]) -> tuple[float, float]:
    from prym.proof.verify import faults
    from prym.tables import compute, config

    table = config.declare("prym", {"xi": grids[0], "alpha": grids[1], "digits": 50})
    list(faults(table, compute.rows(table, range(1))))  # loads the modules
    start = time.process_time()
    rows = list(compute.rows(table))
    computed = time.process_time()
    timing.require(not list(faults(table, rows)), "a cell at 50 digits fails its proof")
    return computed - start, time.process_time() - computed
