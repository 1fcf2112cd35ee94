"""Checking the directory of a build before any work, locking it, and clearing out what no job may use again."""

import errno
import fcntl
import os
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

from prym import files
from prym.errors import InputError
from prym.tables import package
from prym.tables.model import Edition
from prym.workflow import ownership, places, receipts
from prym.workflow.plan import Job, Plan

_MARK = b"This directory is prym's. It can be deleted between builds.\n"


def check(root: Path, edition: Edition, jobs: Collection[Job], own_book: bool, writing: bool) -> None:
    """Refuse if anything of someone else's stands where these jobs would write."""
    rules = {job.rule for job in jobs}
    parts = {"tables": [places.PACKAGE, *(f"{places.TABLES}/{table.name}.csv" for table in edition.tables)]}
    if "publish_html" in rules:
        parts["html"] = [ownership.checksums_name("html"), *_web_edition(root, edition)]
    if "write_workbook" in rules:
        parts["workbook"] = [ownership.checksums_name("workbook"), places.WORKBOOK]
    if "bind_pdf" in rules:
        parts["pdf"] = [ownership.checksums_name("pdf"), places.PDF]
    if own_book:
        parts["own-book"] = [places.OWN_BOOK]
    foreign = _in_the_way_of_jobs(root)
    for part, names in parts.items():
        foreign += ownership.in_the_way(root, names, ownership.claims(root, part))
    ownership.refuse(root, list(dict.fromkeys(foreign)))
    if isinstance(version := places.record(root / places.PACKAGE).get("format_version"), int):
        package.check_version(version, f"{root / places.PACKAGE}: ")
    if writing:
        for folder in sorted({(root / name).parent for names in [[places.LOCK], *parts.values()] for name in names}):
            ownership.require_writable(folder)


def lock(root: Path) -> None:
    """Unlike Snakemake's lock, this one does not outlive a killed process."""
    (root / places.JOBS).mkdir(parents=True, exist_ok=True)
    descriptor = os.open(root / places.LOCK, os.O_WRONLY | os.O_CREAT, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EAGAIN, errno.EACCES):  # other errors come from file systems that have no locks
            raise InputError(f"another build is running in {root.absolute()}; wait for it to end") from None
    os.write(descriptor, _MARK)


def sweep(root: Path, plan: Plan, unwanted: Iterable[str], whole_book: bool) -> None:
    """A job that runs uses again the pieces that it finds. Leave it only those that a receipt vouches for."""
    found = list((root / places.RECEIPTS).glob("*/*.json"))
    vouched = {name: digest for path in found for name, digest in places.listed(places.record(path)).items()}
    shards = [shard for table in plan.tables.values() for shard in table.shards]
    wanted = {*map(plan.rows_file, shards), *map(plan.proof_file, shards)}.difference(unwanted)
    for path in (root / places.SHARDS).glob("*"):
        name = path.relative_to(root).as_posix()
        if name not in wanted or not files.has_hash(path, vouched.get(name, "")):
            path.unlink()
    for path in set(found) - {root / receipt for receipt in plan.jobs}:
        path.unlink()
    earlier = places.record(root / places.PLAN)
    same_style = (earlier.get("book_code"), earlier.get("paper")) == (plan.book_code, plan.paper)
    if whole_book or not same_style or not any(receipts.fingerprint(root, job) for job in plan.jobs.values()):
        for folder in (places.WORKSHOP, places.STAGE):
            shutil.rmtree(root / folder, ignore_errors=True)


def _web_edition(root: Path, edition: Edition) -> list[str]:
    """The names that it will have, as far as they matter."""
    book = root / places.BOOK
    ours = {root / name for part in places.BOOK_PARTS for name in ownership.claims(root, part)}
    present = [path for pattern in ("*", "*/*") for path in book.glob(pattern)]
    if all(path in ours or (path.suffix == "" and path.is_dir()) for path in present):
        return [places.INDEX]  # finding the names would load the whole book's code for nothing
    from prym.book import web

    names = [*web.products(edition.tables), *web.assets(), places.PACKAGE]
    names += [f"figures/{table.chapter}.svg" for table in edition.tables if table.printed]
    names += [f"{places.TABLES}/{table.name}.csv" for table in edition.tables]
    return [f"{places.BOOK}/{name}" for name in names]


def _in_the_way_of_jobs(root: Path) -> list[str]:
    jobs, lock_file = root / places.JOBS, root / places.LOCK
    if jobs.is_dir() and any(jobs.iterdir()):
        is_plain = lock_file.is_file() and not lock_file.is_symlink()
        # A build that was killed as it began leaves an empty lock and nothing else.
        marks = (_MARK,) if len(list(jobs.iterdir())) > 1 else (_MARK, b"")
        return [] if is_plain and lock_file.read_bytes() in marks else [places.JOBS]
    return ownership.in_the_way(root, [places.LOCK], {})
