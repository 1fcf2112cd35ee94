"""The quick commands, beside a Python that only imports numpy and mpmath."""

import sys
import time
from functools import partial

from benchmarks import CHECKOUT, page, timing

_BASELINE = "import numpy, mpmath"
_COMMANDS = ("value phi 0.5 1.5", "annuity --basis sult --age 65 --interest 5%", "--help")


def measure() -> page.Section:
    commands = {words: [timing.PRYM, *words.split()] for words in _COMMANDS}
    commands[_BASELINE] = [sys.executable, "-c", _BASELINE]
    rivals = {name: partial(timing.run, command, CHECKOUT) for name, command in commands.items()}
    seconds = timing.race(rivals, 15, time.perf_counter)
    beside = f'`python -c "{_BASELINE}"`'
    return page.Section(
        "Commands",
        [page.within(f"`prym {words.split()[0]}`", beside, seconds[words] / seconds[_BASELINE]) for words in _COMMANDS],
        [
            f"{', '.join(f'`prym {words}`' for words in _COMMANDS)} are each timed as a whole process, with Python's "
            "bytecode cache in use."
        ],
    )
