"""From the declarations of an edition to the jobs of its build."""

import json
import math
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from pathlib import Path

from prym import __version__
from prym.book import estimate
from prym.proof import cells
from prym.resources import PACKAGE, TEMPLATES, modules
from prym.tables import compute, package
from prym.tables.model import Edition, Table
from prym.workflow import places
from prym.workflow.fingerprints import fingerprint, of_code, of_files
from prym.workflow.plan import Job, Plan, PlannedTable, Shard

_MAX_SHARDS = 2000  # of one table; more would only keep the scheduler busy
# A job pays up to a second for starting Python and loading its libraries, so each is given several seconds of work.
_TABLES_TO_A_JOB = 10
_PAGES_TO_A_JOB = 200
_WIDTHS = range(2, 9)
_WHOLE = "all"  # the part of a rule that has one job


def make_for(edition: Edition, root: Path, cores: int) -> Plan:
    """The jobs of the last build if nothing but the cores has changed, so that none of them runs again."""
    last = places.record(root / places.PLAN)
    if last.get("width") in _WIDTHS:
        same = make(edition, last["width"])
        if json.loads(same.dumps()) == last:
            return same
    return make(edition, min(max(cores, _WIDTHS[0]), _WIDTHS[-1]))


def make(edition: Edition, width: int = 2) -> Plan:
    """`width` is the number of jobs that can run side by side. It changes no fingerprint of a piece."""
    tables = {table.name: _planned(table, edition.shard_cells) for table in edition.tables}
    plan = Plan(edition.title, edition.paper, _book_code(), width, tables, {})
    own_code = of_files(PACKAGE / "workflow" / name for name in ("jobs.py", "publishing.py"))

    def add(rule: str, part: str, depends_on: object, needs: Sequence[Job], shards: Sequence[Shard] = ()) -> Job:
        whole = fingerprint(own_code, depends_on, [job.fingerprint for job in needs])
        job = Job(rule, part, whole, [job.receipt for job in needs], list(shards))
        plan.jobs[job.receipt] = job
        return job

    proofs = []
    for part, shards in _batches(edition, tables, width):
        computed = add("compute_shard", part, list(map(plan.rows_file, shards)), [], shards)
        proofs.append(add("verify_shard", part, list(map(plan.proof_file, shards)), [computed], shards))
    described = edition.title, [table.resource for table in tables.values()], of_code("prym.tables.package")
    published = add("publish", _WHOLE, described, proofs)

    pages = add("render_html", _WHOLE, (plan.book_code, plan.paper), [published])
    add("write_workbook", _WHOLE, plan.book_code, [published])
    add("publish_html", _WHOLE, None, [pages])
    chapters = {table.chapter for table in edition.tables if table.printed}
    shares = min(_rounds(estimate.pages(edition.tables, edition.paper) / _PAGES_TO_A_JOB, width), max(len(chapters), 2))
    parts = [add("set_pages", f"{share + 1}-of-{shares}", shares, [pages]) for share in range(shares)]
    add("bind_pdf", _WHOLE, None, parts)
    return plan


def _planned(table: Table, shard_cells: int) -> PlannedTable:
    resource, rows = package.describe(table), table.row_count
    wording = ("title", "chapter", "printed", "text")
    deciding = {key: value for key, value in resource.items() if key not in wording}
    step = max(shard_cells // len(table.columns), rows // _MAX_SHARDS, 1)
    return PlannedTable(
        resource,
        recipe=fingerprint(deciding, of_code(*compute.modules(table))),
        verifier=of_code(*cells.modules(table)),
        shards=[Shard(table.name, start, min(start + step, rows)) for start in range(0, rows, step)],
    )


def _batches(edition: Edition, tables: dict[str, PlannedTable], width: int) -> Iterator[tuple[str, list[Shard]]]:
    """A job for each shard of a large table. The small tables are dealt out to a few jobs."""
    small = [table for table in edition.tables if len(tables[table.name].shards) == 1]
    for name, table in tables.items():
        if len(table.shards) > 1:
            yield from ((f"{name}-{shard.start + 1}-{shard.stop}", [shard]) for shard in table.shards)
    jobs = max(len(small) / _TABLES_TO_A_JOB, sum(table.cell_count for table in small) / edition.shard_cells)
    count = min(_rounds(jobs, width), len(small))
    for number in range(count):
        yield f"small-{number + 1}", [tables[table.name].shards[0] for table in small[number::count]]


def _rounds(jobs: float, width: int) -> int:
    """Rounded up, so that no core is left idle."""
    return width * math.ceil(jobs / width)


def _book_code() -> str:
    code = [*modules("book/*.py").values(), *modules("book/chapters/*.py", "papers/*/*_chapter.py").values()]
    texts = [path for path in [*TEMPLATES.rglob("*"), *PACKAGE.glob("papers/**/*.j2")] if path.is_file()]
    # The book is made of pieces that are kept between builds, and all must come from the same libraries.
    libraries = [version(name) for name in ("weasyprint", "uharfbuzz", "latex2mathml", "pikepdf", "XlsxWriter")]
    return fingerprint(__version__, of_code(*code), of_files(texts), libraries)
