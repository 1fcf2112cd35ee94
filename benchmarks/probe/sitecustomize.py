"""Loaded by each Python process of a measured build: as it ends, it notes its rule, processor time and memory."""

import atexit
import os
import re
import resource
import sys
from collections.abc import Callable
from contextlib import suppress


@atexit.register
def _note() -> None:
    usage = resource.getrusage(resource.RUSAGE_SELF)
    peak = usage.ru_maxrss
    with suppress(OSError), open("/proc/self/status") as status:  # ru_maxrss starts from Snakemake's
        peak = int(re.findall(r"VmHWM:\s*(\d+)", status.read())[0])
    is_job = "prym.workflow.jobs" in sys.modules and "/receipts/" in sys.argv[-1]
    rule = sys.argv[-1].split("/")[-2] if is_job else "start-up"
    with open(os.environ["PRYM_JOB_LOG"], "a") as log:
        print(rule, usage.ru_utime + usage.ru_stime, peak, file=log)


def _note_and_exit(status: int, exit_at_once: Callable[[int], None] = os._exit) -> None:
    """This is how a job ends that `prym build` has forked."""
    _note()
    exit_at_once(status)


os._exit = _note_and_exit
