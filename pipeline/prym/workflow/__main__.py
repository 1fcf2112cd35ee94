"""`python -m prym.workflow RECEIPT` runs the job of the plan that has this receipt."""

import sys

from prym.workflow import warm_start


def main(receipt: str) -> int:
    if (status := warm_start.ask(receipt)) is not None:
        return status
    from prym.workflow import jobs

    return jobs.run(receipt)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1]))
    except KeyboardInterrupt:
        sys.exit(130)
