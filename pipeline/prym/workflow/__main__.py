"""`python -m prym.workflow RECEIPT` runs the job of the plan that has this receipt."""

import gc
import sys
from pathlib import Path

from prym.errors import reporting
from prym.workflow import jobs, places, plan, receipts


def run(receipt: str) -> int:
    prefix, _, rest = receipt.rpartition(places.RECEIPTS)  # a module may be given a prefix
    root = Path(prefix)
    planned = plan.load(root)
    job = planned.jobs[places.RECEIPTS + rest]
    receipts.issue(root, job, jobs.BY_RULE[job.rule](root, planned, job))
    return 0


if __name__ == "__main__":
    gc.disable()  # a job is short and keeps nearly all that it makes; collecting would take a fifth of its time
    sys.exit(reporting(lambda: run(sys.argv[1])))
