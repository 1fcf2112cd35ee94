"""`python -m prym.workflow RECEIPT` runs the job of the plan that has this receipt."""

import sys

from prym.workflow import warm_start

if __name__ == "__main__":
    if (status := warm_start.ask(sys.argv[1])) is None:
        from prym.workflow import jobs

        status = jobs.run(sys.argv[1])
    sys.exit(status)
