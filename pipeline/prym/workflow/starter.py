"""The side of `prym build` in a warm start: see warm_start.py."""

import gc
import io
import os
import signal
import socket
import socketserver
import sys
import tempfile
import traceback
from contextlib import redirect_stdout, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

_LIBRARIES = (
    "prym.workflow.jobs",
    "prym.tables.compute",
    "prym.proof.verify",
    "prym.book.jobs",
    "prym.book.html",
    "prym.book.workbook",
    "prym.book.press.setting",
    "prym.book.press.binding",
    "weasyprint",
)
_LONGEST_REQUEST = 2**14


class Starter(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    timeout = 0.02  # seconds, after which `handle_request` returns
    max_children = request_queue_size = 4096  # Snakemake sets the limit

    def __init__(self, address: Path) -> None:
        """`address` lies in a temporary directory, which only its owner can enter."""
        super().__init__(str(address), socketserver.BaseRequestHandler)
        self._scratch = str(address.parent)

    def load(self) -> None:
        gc.disable()
        for name in _LIBRARIES:
            with suppress(Exception), redirect_stdout(io.StringIO()):  # the job that needs it will report the fault
                import_module(name)
        gc.freeze()
        gc.enable()

    def server_close(self) -> None:
        for job in self.active_children or []:
            os.kill(job, signal.SIGKILL)
        super().server_close()

    def finish_request(self, request: Any, client_address: Any) -> None:
        """In the forked copy."""
        for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if callable(signal.getsignal(ending)):
                signal.signal(ending, signal.SIG_DFL)
        self.socket.close()
        message, (log,), _, _ = socket.recv_fds(request, _LONGEST_REQUEST, 1)
        directory, receipt = os.fsdecode(message).split("\0")
        for descriptor in (1, 2):
            os.dup2(log, descriptor)
        sys.stdout = sys.stderr = os.fdopen(log, "w", buffering=1, errors="backslashreplace")
        sys.argv[1:] = [receipt]
        os.chdir(directory)
        tempfile.tempdir = self._scratch  # a copy ends without tidying up after its libraries
        status = 1
        try:
            from prym.workflow import jobs

            status = jobs.run(receipt)
        except Exception:
            traceback.print_exc()
        request.send(bytes([status]))
