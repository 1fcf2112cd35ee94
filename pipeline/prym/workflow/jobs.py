"""What each rule of the Snakefile does. A job imports only what it needs, and returns the files that it leaves."""

import gc
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from prym import files
from prym.book.paper import PAPERS
from prym.errors import InputError, reporting
from prym.tables import package
from prym.workflow import places, publishing, receipts
from prym.workflow.plan import Job, Plan, load

if TYPE_CHECKING:
    from prym.book.site import Site

_FAULTS_SHOWN = 20


def compute_shard(root: Path, plan: Plan, job: Job) -> list[Path]:
    paths = [root / plan.rows_file(shard) for shard in job.shards]
    for shard, path in zip(job.shards, paths, strict=True):
        if not path.exists():
            from prym.tables.compute import csv_text

            gc.enable()  # a large table leaves too much behind to go without
            files.write(path, csv_text(package.declared(plan.tables[shard.table].resource), shard.span))
    return paths


def verify_shard(root: Path, plan: Plan, job: Job) -> list[Path]:
    for shard in job.shards:
        rows, proof = root / plan.rows_file(shard), root / plan.proof_file(shard)
        digest = files.sha256(rows)
        if proof.exists() and proof.read_text() == digest:
            continue
        from prym.proof.verify import file_faults

        gc.enable()
        table = package.declared(plan.tables[shard.table].resource)
        if faults := list(islice(file_faults(table, rows, shard.span), _FAULTS_SHOWN)):
            kept = rows.replace(rows.with_suffix(".rejected"))  # so that the next run computes them afresh
            verdict = f"the proof failed, and tables/ is as it was; the rows are in {kept}"
            raise InputError("\n".join([verdict, *map(str, faults)]))
        files.write(proof, digest)
    return [root / name for shard in job.shards for name in (plan.rows_file(shard), plan.proof_file(shard))]


def publish(root: Path, plan: Plan, job: Job) -> list[Path]:
    return publishing.publish_tables(root, plan)


def render_html(root: Path, plan: Plan, job: Job) -> list[Path]:
    from prym.book import jobs

    return jobs.write_pages(_site(root, plan))


def write_workbook(root: Path, plan: Plan, job: Job) -> list[Path]:
    from prym.book import workbook

    return publishing.publish_book(root, "workbook", [workbook.write(root / places.TABLES, root / places.STAGE)])


def publish_html(root: Path, plan: Plan, job: Job) -> list[Path]:
    made = (name for receipt in job.needs for name in receipts.products(root, receipt))
    return publishing.publish_book(root, "html", [root / name for name in made if name.startswith(f"{places.STAGE}/")])


def set_pages(root: Path, plan: Plan, job: Job) -> list[Path]:
    from prym.book import jobs

    share, shares = map(int, job.part.split("-of-"))
    return jobs.set_parts(_site(root, plan), share - 1, shares)


def bind_pdf(root: Path, plan: Plan, job: Job) -> list[Path]:
    from prym.book import jobs

    return publishing.publish_book(root, "pdf", jobs.bind(_site(root, plan)))


def _site(root: Path, plan: Plan) -> "Site":
    from prym.book.site import Site

    return Site(root / places.TABLES, root / places.STAGE, root / places.WORKSHOP, PAPERS[plan.paper], plan.book_code)


_BY_RULE: dict[str, Callable[[Path, Plan, Job], list[Path]]] = {
    "compute_shard": compute_shard,
    "verify_shard": verify_shard,
    "publish": publish,
    "render_html": render_html,
    "write_workbook": write_workbook,
    "publish_html": publish_html,
    "set_pages": set_pages,
    "bind_pdf": bind_pdf,
}


def run(receipt: str) -> int:
    """Run the job that has this receipt, in a process of its own. The result is its exit status."""
    prefix, _, rest = receipt.rpartition(places.RECEIPTS)  # a module may be given a prefix

    def work() -> int:
        root = Path(prefix)
        plan = load(root)
        job = plan.jobs[places.RECEIPTS + rest]
        receipts.issue(root, job, _BY_RULE[job.rule](root, plan, job))
        return 0

    gc.disable()  # a job is short and keeps nearly all that it makes; collecting would take a fifth of its time
    return reporting(work)
