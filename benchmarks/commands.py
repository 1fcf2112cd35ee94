"""The quick commands, beside a Python that only imports numpy and mpmath."""

import sys
import time
from functools import partial

from benchmarks import CHECKOUT, page, timing

_BASELINE = "import numpy, mpmath"
_COMMANDS = ("value phi 0.5 1.5", "annuity --basis sult --age 65 --interest 5%", "--help")
_COUPLE = "annuity --basis mr --basis fr --age 30 --age 28 --last-survivor --interest 2% --timing due"
_DAILY, _MONTHLY = (f"{_COUPLE} --per-year {count}" for count in (365, 12))


def measure() -> page.Section:
    commands = {words: [timing.PRYM, *words.split()] for words in (*_COMMANDS, _DAILY, _MONTHLY)}
    commands[_BASELINE] = [sys.executable, "-c", _BASELINE]
    rivals = {name: partial(timing.run, command, CHECKOUT) for name, command in commands.items()}
    seconds = timing.race(rivals, 15, time.perf_counter)
    beside = f'`python -c "{_BASELINE}"`'
    return page.Section(
        "Commands",
        [page.within(f"`prym {words.split()[0]}`", beside, seconds[words] / seconds[_BASELINE]) for words in _COMMANDS]
        + [page.within("`prym annuity`, paid daily", "the same, paid monthly", seconds[_DAILY] / seconds[_MONTHLY])],
        [
            f"{', '.join(f'`prym {words}`' for words in _COMMANDS)} are each timed as a whole process, with Python's "
            f"bytecode cache in use. The daily annuity is `prym {_DAILY}`."
        ],
    )
