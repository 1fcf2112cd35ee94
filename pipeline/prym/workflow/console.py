"""What a build tells its user: what it will make, how far it is, and where the result is."""

import atexit
import logging
import shutil
import sys
import threading
import time
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from prym.tables.model import Edition
from prym.tables.tally import tally
from prym.wording import counted, printable
from prym.workflow import places

_WORTH_SAYING, _WORTH_A_WARNING = 5 * 60, 60 * 60  # seconds
_JOBS_SHOWN = 24  # a bare `snakemake` describes this many, in five lines each
_PROGRESS_LINES = 20
_CLEAR_LINE = "\r\x1b[K"


def announce(edition: Edition, source: str, pages: int, seconds: float, cores: int) -> None:
    cells = sum(table.cell_count for table in edition.tables)
    extent = f"{counted(len(edition.tables), 'table')}, {counted(cells, 'cell')}"
    extent += f", about {counted(pages, 'page')}" * bool(pages)
    print(printable(f"Building from {source}: {extent}."))
    duration = f"{_spoken(seconds / cores)} on {counted(cores, 'core')}"
    if seconds >= _WORTH_A_WARNING:
        print(
            f"Warning: this means {seconds / 3600:.1f} hours of work for a processor, or roughly {duration}. "
            "A coarser grid, fewer digits or `printed: false` would shorten it."
        )
    elif seconds >= _WORTH_SAYING:
        print(f"It will take roughly {duration}.")
    sys.stdout.flush()


def conclude(edition: Edition, directory: Path, rules: Collection[str]) -> None:
    print(f"{directory / places.TABLES} holds {counted(len(edition.tables), 'table')}: {tally(edition.tables)}.")
    names = [places.PDF] * ("bind_pdf" in rules) + [places.INDEX] * ("publish_html" in rules)
    if names:
        print(f"The book is {' and '.join(str(directory / name) for name in names)}")


def show_bar(progress: Callable[[], tuple[int, int]]) -> None:
    """Draw the jobs done and their number until the process ends."""
    ended, began = threading.Event(), time.monotonic()

    def draw() -> None:
        while not ended.is_set():
            (done, total), elapsed = progress(), int(time.monotonic() - began)
            figures = f" {done}/{total} jobs, {elapsed // 60}:{elapsed % 60:02}"
            width = max(min(shutil.get_terminal_size().columns - len(figures) - 3, 40), 0)
            print(f"{_CLEAR_LINE}[{'#' * (width * done // total):<{width}}]{figures}", end="", flush=True)
            ended.wait(0.2)
        print(_CLEAR_LINE, end="", flush=True)

    thread = threading.Thread(target=draw, daemon=True)
    thread.start()
    atexit.register(thread.join)
    atexit.register(ended.set)


def written_since(logs: Sequence[Path], moment: float) -> list[str]:
    """A job writes to its log only a note for the user, or the cause of its failure."""
    texts = (path.read_bytes() for path in logs if path.is_file() and path.stat().st_mtime >= moment)
    return list(dict.fromkeys(text.decode(errors="replace").rstrip() for text in texts if text))


def thin_out(logger: logging.Logger) -> None:
    """Keep Snakemake's account of a run short on the terminal. Its log file, and any logger plugin, get it all."""
    described = 0

    def shown(record: logging.LogRecord) -> bool:
        nonlocal described
        event, details = str(getattr(record, "event", "")), vars(record)
        if event == "job_info":
            described += 1
            return described <= _JOBS_SHOWN
        if event == "progress":
            step = details["total"] // _PROGRESS_LINES + 1
            return bool(details["done"] % step == 0 or details["done"] == details["total"])
        return event not in ("job_started", "job_finished") and record.msg != "Select jobs to execute..."

    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler":
            handler.addFilter(shown)


def _spoken(seconds: float) -> str:
    return counted(round(seconds / 3600), "hour") if seconds > 5400 else counted(max(round(seconds / 60), 1), "minute")
