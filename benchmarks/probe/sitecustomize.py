"""Loaded by each Python process of a measured build: as it ends, it notes its rule, processor time and memory."""

import atexit
import os
import resource
import sys


@atexit.register
def _note() -> None:
    usage = resource.getrusage(resource.RUSAGE_SELF)
    rule = sys.argv[1] if "prym.workflow" in sys.orig_argv else "snakemake"
    with open(os.environ["PRYM_JOB_LOG"], "a") as log:
        print(rule, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, file=log)
