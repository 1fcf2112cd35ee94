"""Running Snakemake for `prym build`: out of sight unless it fails, and never outliving the command."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from prym.resources import WORKFLOW
from prym.workflow import places, warm_start
from prym.workflow.request import VARIABLE, Request
from prym.workflow.starter import Starter

# As `python -m snakemake`, but quicker to start, since it collects garbage seldom.
_SNAKEMAKE = """
import gc, sys
gc.set_threshold(500_000)
sys.argv[0] = "snakemake"
try:
    from snakemake.cli import main
    main()
except KeyboardInterrupt:
    sys.exit(130)
"""
_ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_GRACE = 10  # seconds in which Snakemake can cancel its jobs on a cluster
_LOGS_SHOWN, _LINES_SHOWN = 2, 20
_NO_PAGES_SET_HERE = re.compile(r"compute$|verify$|html$|tables/|-n$|--dry-?run|--list|--executor")
_PREAMBLE = re.compile(r"\A(?s:.*?)Building DAG of jobs.*\n|(Using workflow specific|Assuming unrestricted).*\n")


def run(request: Request, arguments: Sequence[str]) -> int:
    out = Path(request.directory)
    command = [sys.executable, "-P", "-c", _SNAKEMAKE, "--snakefile", str(WORKFLOW / "Snakefile")]
    if (out / "profiles" / "default").exists():  # of another workflow, perhaps, and Snakemake would prefer it
        command += [f"--workflow-profile={WORKFLOW / 'profiles' / 'default'}"]
    command += arguments
    with tempfile.TemporaryDirectory() as scratch:
        request_file, messages = Path(scratch, "request.json"), Path(scratch, "messages")
        request.save(request_file)
        address = Path(scratch, "warm-start")
        with (
            _made_for_trial(out, request_file),
            messages.open("wb") as hidden,
            _starter(address, arguments) as starter,
        ):
            environment = os.environ | {VARIABLE: str(request_file), warm_start.VARIABLE: str(address)}
            snakemake = subprocess.Popen(command, cwd=out, env=environment, stderr=hidden if request.quiet else None)
            if ending := _wait(snakemake, starter):
                clear = "\r\x1b[K" * sys.stderr.isatty()
                with suppress(OSError):  # the terminal may be gone
                    print(f"{clear}prym: stopped; the same command goes on from here", file=sys.stderr)
                return 128 + ending
        said = _PREAMBLE.sub("", messages.read_bytes().decode(errors="replace"))
        if request_file.exists():  # a refusal, a dry run or a listing
            sys.stderr.write(said)
        elif snakemake.returncode and request.quiet:
            _explain(out, said)
    return snakemake.returncode if snakemake.returncode >= 0 else 1


@contextmanager
def _made_for_trial(out: Path, request_file: Path) -> Iterator[None]:
    """Snakemake needs `out`, and puts .snakemake/ in it. Neither stays if it then builds nothing."""
    new = [path for path in (out, *out.parents) if not os.path.lexists(path)]
    had_records = os.path.lexists(out / ".snakemake")
    out.mkdir(parents=True, exist_ok=True)
    try:
        yield
    finally:
        if request_file.exists() and not had_records and not (out / places.PLAN).exists():
            shutil.rmtree(out / ".snakemake", ignore_errors=True)
            with suppress(OSError):
                for path in new:
                    path.rmdir()


def _starter(address: Path, arguments: Sequence[str]) -> AbstractContextManager[Starter | None]:
    """None where it would not pay, and outside Linux, where a process that has loaded Pango may not fork."""
    if sys.platform == "linux" and not any(map(_NO_PAGES_SET_HERE.match, arguments)):
        with suppress(OSError):  # the address may be too long
            return Starter(address)
    return nullcontext()


def _wait(snakemake: subprocess.Popen[bytes], starter: Starter | None) -> int:
    """The signal that ended the build, or 0."""
    received: list[int] = []  # only noted: an exception from the handler could be swallowed by a library that loads
    earlier = {ending: handler for ending in _ENDINGS if (handler := signal.getsignal(ending)) != signal.SIG_IGN}
    try:
        for ending in earlier:
            signal.signal(ending, lambda number, frame: received.append(number))
        if starter:
            starter.load()
        while not received and snakemake.poll() is None:
            if starter:
                starter.handle_request()
            else:
                time.sleep(Starter.timeout)
        if received and snakemake.poll() is None:
            _end_jobs(snakemake)
        return received[0] if received else 0
    finally:
        for ending, handler in earlier.items():
            signal.signal(ending, handler)


def _end_jobs(snakemake: subprocess.Popen[bytes]) -> None:
    """Snakemake would wait for its local jobs, however long they take."""
    import psutil

    def end_children() -> None:
        process.suspend()  # so that it starts no other meanwhile
        for child in process.children(recursive=True):
            with suppress(psutil.Error):
                child.kill()

    with suppress(psutil.Error):
        process = psutil.Process(snakemake.pid)
        end_children()
        process.send_signal(signal.SIGINT)
        process.resume()
        with suppress(subprocess.TimeoutExpired):
            snakemake.wait(_GRACE)
            return
        end_children()
        process.kill()
    snakemake.wait()


def _explain(out: Path, said: str) -> None:
    from prym.workflow.console import written_since

    logs = written_since(sorted((out / places.LOGS).glob("*/*.log")), (out / places.PLAN).stat().st_mtime)
    notes = [text for text in logs if "; kept " in text]
    causes = [text for text in logs if text not in notes][:_LOGS_SHOWN]
    print(*notes, *causes or said.splitlines()[-_LINES_SHOWN:], sep="\n", file=sys.stderr)
    print("prym: the build failed; mend the cause and run it again (--verbose shows each job)", file=sys.stderr)
