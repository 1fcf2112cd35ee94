"""Jobs that need not load their libraries.

While Snakemake starts, `prym build` loads them (starter.py). A job on the same machine then asks it for a forked copy
of itself. A job that finds nobody to ask, as on a cluster or under a bare `snakemake`, runs by itself.
"""

import os
import socket
import sys

VARIABLE = "PRYM_WARM_START"  # names the socket


def ask(receipt: str) -> int | None:
    """The exit status of the job, or None if nobody answers."""
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(os.environ[VARIABLE])
        except (KeyError, OSError):
            return None
        socket.send_fds(line, [os.fsencode(f"{os.getcwd()}\0{receipt}")], [sys.stderr.fileno()])
        if status := line.recv(1):
            return status[0]
    print(f"prym: the job for {receipt} was killed, perhaps for lack of memory", file=sys.stderr)
    return 1
