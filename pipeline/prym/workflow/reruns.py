"""What the targets stand for, and which jobs must be forced because Snakemake would not run them by itself."""

from base64 import urlsafe_b64encode
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from prym.workflow import places, receipts
from prym.workflow.plan import Job, Plan

_TABLES = ("compute_shard", "verify_shard")
_WEB = ("render_html", "write_workbook", "publish_html")
_PRINT = ("render_html", "set_pages", "bind_pdf")
_PRODUCTS = ("write_workbook", "publish_html", "bind_pdf")


class Target(NamedTuple):
    asks_for: tuple[str, ...]  # the receipts of these rules
    redoes: tuple[str, ...]  # the work of these, if it is forced


TARGETS = {
    "all": Target(_PRODUCTS, (*_TABLES, *_WEB, *_PRINT)),
    "compute": Target(("publish",), _TABLES),
    "verify": Target(("publish",), ("verify_shard",)),
    "html": Target(("write_workbook", "publish_html"), _WEB),
    "pdf": Target(_PRODUCTS, _PRINT),
}
# The target that each file stands for. A table's own file stands for `compute`, but forces only that table.
FILE_TARGETS = {places.PACKAGE: "compute", places.INDEX: "html", places.WORKBOOK: "html", places.PDF: "pdf"}


class Forced(NamedTuple):
    """By --force, --forcerun or --forceall."""

    jobs: list[Job]
    shard_files: set[str]  # which those jobs must not use again
    whole_book: bool  # nor any chapter


def forced(plan: Plan, is_forced_rule: Callable[[str], bool], is_forced_file: Callable[[str], bool]) -> Forced:
    targets = [*filter(is_forced_rule, TARGETS), *(FILE_TARGETS[name] for name in filter(is_forced_file, FILE_TARGETS))]
    rules = {rule for target in targets for rule in TARGETS[target].redoes}
    tables = {name for name in plan.tables if is_forced_file(f"{places.TABLES}/{name}.csv")}
    jobs, shard_files = [], set[str]()
    for job in plan.jobs.values():
        is_whole = job.rule in rules or is_forced_rule(job.rule) or is_forced_file(job.receipt)
        shards = [shard for shard in job.shards if is_whole or shard.table in tables]
        if is_whole or shards:
            jobs.append(job)
            shard_files.update(map(plan.proof_file, shards))
            if job.rule == "compute_shard":
                shard_files.update(map(plan.rows_file, shards))
    return Forced(jobs, shard_files, any(job.rule in _PRINT for job in jobs))


def overlooked(root: Path, plan: Plan, job: Job, watching_params: bool) -> bool:
    """Whether the job is out of date in a way that Snakemake does not see.

    It sees neither a spoiled product, nor a missing receipt that no job to be run asks for, nor a changed fingerprint
    once its own record of the old one is gone.
    """
    if not (root / job.receipt).exists():
        return any((root / other.receipt).exists() for other in plan.jobs.values() if job.receipt in other.needs)
    if receipts.holds(root, job):
        return False
    last = receipts.fingerprint(root, job)
    record = Path(".snakemake", "metadata", urlsafe_b64encode(bytes(root / job.receipt)).decode())
    is_recorded = last is not None and str(last) in str(places.record(record).get("params"))
    return not (watching_params and is_recorded and last != job.fingerprint)
