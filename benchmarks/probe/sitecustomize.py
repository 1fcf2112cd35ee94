"""Loaded by each Python process of a measured build: as it ends, it notes its rule, processor time and memory."""

import atexit
import os
import re
import resource
import sys
from contextlib import suppress


@atexit.register
def _note() -> None:
    usage = resource.getrusage(resource.RUSAGE_SELF)
    peak = usage.ru_maxrss
    with suppress(OSError), open("/proc/self/status") as status:  # ru_maxrss starts from Snakemake's
        peak = int(re.findall(r"VmHWM:\s*(\d+)", status.read())[0])
    rule = sys.argv[1].split("/")[-2] if "prym.workflow" in sys.orig_argv else "snakemake"
    with open(os.environ["PRYM_JOB_LOG"], "a") as log:
        print(rule, usage.ru_utime + usage.ru_stime, peak, file=log)
