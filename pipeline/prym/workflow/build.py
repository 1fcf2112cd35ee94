"""The Snakefile's view of one build.

Reading the Snakefile only makes the plan. The directory is first touched when Snakemake asks a rule for its inputs,
since only then is it known which jobs are wanted, which are forced, and whether this is a dry run.
"""

import atexit
import logging
import os
import re
import sys
from base64 import urlsafe_b64encode
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from prym import files
from prym.book import estimate
from prym.errors import InputError, complain
from prym.workflow import console, directory, forecast, places, plan, planning, publishing, receipts, request, sources
from prym.workflow.plan import Job, Shard

_WEB = ("render_html", "write_workbook", "publish_html")
_PRINT = ("render_html", "set_pages", "bind_pdf")
_PRODUCTS = ("write_workbook", "publish_html", "bind_pdf")
# For each target, the rules whose receipts it asks for, and the rules whose work is done again if it is forced.
_TARGETS = {
    "all": (_PRODUCTS, ("compute_shard", "verify_shard", *_WEB, *_PRINT)),
    "compute": (("publish",), ("compute_shard", "verify_shard")),
    "verify": (("publish",), ("verify_shard",)),
    "html": (("write_workbook", "publish_html"), _WEB),
    "pdf": (_PRODUCTS, _PRINT),
}
_FILE_TARGETS = {
    places.PACKAGE: "compute",
    f"{places.BOOK}/index.html": "html",
    places.WORKBOOK: "html",
    places.PDF: "pdf",
}


class Build:
    def __init__(self, workflow: Any, rules: Any, config: Mapping[str, Any]) -> None:
        self._workflow, self._rules = workflow, rules
        self._is_module = not workflow.modifier.is_main_snakefile()
        self._root = Path(workflow.modifier.path_modifier.replace_prefix(places.TABLES, "output")).parent
        self._wanted: dict[str, Job] = {}  # the jobs that the targets lead to, by receipt
        self._request = request.received() if workflow.is_main_process and not self._is_module else None
        if not workflow.is_main_process:  # a job on a cluster reads the Snakefile again
            self._plan = plan.load(self._root)
            return
        if self._request and self._request.quiet:
            logging.getLogger("prym").addHandler(logging.StreamHandler(sys.stdout))
        self._cores = workflow.resource_settings.nodes or workflow.resource_settings.cores or 1
        with _refusing():
            settings = workflow.config_settings
            self._source = (
                sources.of_module(config)
                if self._is_module
                else sources.of_command_line(self._request, settings.configfiles, settings.config)
            )
            self._edition = self._source.edition()
            self._plan = planning.make_for(self._edition, self._root, self._cores)
        self._files = {f"{places.TABLES}/{name}.csv": "compute" for name in self._plan.tables} | _FILE_TARGETS

    @property
    def table_files(self) -> str:
        """A pattern for their names."""
        return "|".join(map(re.escape, ["datapackage.json", *(f"{name}.csv" for name in self._plan.tables)]))

    def receipt(self, rule: str) -> str:
        return Job(rule, "{part}", "", [], []).receipt

    def log(self, rule: str) -> str:
        return Job(rule, "{part}", "", [], []).log

    def target(self, name: str) -> Callable[[Any], list[str]]:
        return lambda wildcards: self._want([job.receipt for job in self._plan.of_rules(*_TARGETS[name][0])])

    def file_target(self, pattern: str) -> Callable[[Any], list[str]]:
        def inputs(wildcards: Any) -> list[str]:
            name = pattern.format_map(wildcards)
            needs = self.target(_FILE_TARGETS.get(name, "compute"))(wildcards)
            # The file may be there, as in a fresh clone, and Snakemake would then not ask for the missing receipts.
            if not all((self._root / receipt).exists() for receipt in needs):
                self._force(name)
            if any(word.startswith("--delete-all") for word in sys.argv) and not self._workflow.output_settings.dryrun:
                publishing.keep_if_edited(self._root, name)
            return needs

        return inputs

    def inputs(self, rule: str) -> Callable[[Any], list[str]]:
        def inputs(wildcards: Any) -> list[str]:
            self._want([self._job(rule, wildcards).receipt])
            return self._job(rule, wildcards).needs

        return inputs

    def fingerprint(self, rule: str) -> Callable[[Any], str]:
        return lambda wildcards: self._job(rule, wildcards).fingerprint

    def subject(self, rule: str) -> Callable[[Any], str]:
        """The tables of a job, in words."""

        def described(shard: Shard) -> str:
            is_whole = len(self._plan.tables[shard.table].shards) == 1
            return shard.table if is_whole else f"{shard.table}, rows {shard.start + 1} to {shard.stop}"

        return lambda wildcards: ", ".join(map(described, self._job(rule, wildcards).shards))

    def show_progress(self) -> None:
        if self._request and self._request.quiet and sys.stdout.isatty():
            dag = self._workflow.dag
            jobs = [job for job in dag.needrun_jobs() if not job.is_norun]
            if jobs:
                console.show_bar(lambda: (sum(map(dag.finished, jobs)), len(jobs)))

    def _job(self, rule: str, wildcards: Any) -> Job:
        return self._plan.jobs[self.receipt(rule).format(part=wildcards.part)]

    def _want(self, receipts_wanted: list[str]) -> list[str]:
        if self._workflow.is_main_process and not self._wanted.keys() >= set(receipts_wanted):
            with _refusing():
                self._prepare(
                    [job for job in self._plan.leading_to(receipts_wanted) if job.receipt not in self._wanted]
                )
        return receipts_wanted

    def _prepare(self, jobs: list[Job]) -> None:
        workflow, is_first = self._workflow, not self._wanted
        executing = workflow.executor_plugin is not None  # as against listing or drawing the jobs
        writing = executing and not workflow.dryrun
        self._wanted |= {job.receipt: job for job in jobs}
        own_book = bool(self._request and self._request.own_book)
        directory.check(self._root, self._edition, jobs, own_book, writing)
        if is_first:
            forced, pieces = self._forced_by_user()
            for job in forced:
                self._force(job.receipt)
            whole_book = any(job.rule in _PRINT for job in forced)
            if writing:
                self._begin(pieces, whole_book, own_book)
            if executing and not self._is_module and "all" not in map(str, workflow.output_settings.quiet or []):
                self._announce(pieces, whole_book)
        for job in jobs:
            if not receipts.holds(self._root, job) and not self._snakemake_will_notice(job):
                self._force(job.receipt)

    def _begin(self, unwanted: set[str], whole_book: bool, own_book: bool) -> None:
        directory.lock(self._root)
        directory.sweep(self._root, self._plan, unwanted, whole_book)
        files.write(self._root / places.PLAN, self._plan.dumps())
        # A file target has no action: the file is new because the job before it has published it.
        logger.addFilter(lambda record: not re.search(r"\w+_file were not present when", str(record.msg)))
        if self._is_module:
            return
        if own_book:
            draft = publishing.Content.of(self._source.paths[0].read_text(encoding="utf-8"))
            publishing.publish(self._root, "own-book", {places.OWN_BOOK: draft})
        sources.remember([Path(places.OWN_BOOK)] if own_book else self._source.paths)
        if self._request:
            request.acknowledge()
        elif not self._workflow.output_settings.verbose:
            console.thin_out(logger)
        atexit.register(self._conclude)

    def _forced_by_user(self) -> tuple[list[Job], set[str]]:
        """The jobs that --force, --forcerun or --forceall stand for, and the pieces that these must not use again."""
        dag = self._workflow.dag
        targets = [name for name in _TARGETS if getattr(self._rules, name).rule in dag.forcerules]
        named = [name for name in self._files if self._path(name) in dag.forcefiles]
        targets += [self._files[name] for name in named if name in _FILE_TARGETS]
        tables = {Path(name).stem for name in named if name not in _FILE_TARGETS}
        rules = {rule for target in targets for rule in _TARGETS[target][1]}
        jobs, pieces = [], set()
        for job in self._plan.jobs.values():
            is_whole = job.rule in rules or getattr(self._rules, job.rule).rule in dag.forcerules
            is_whole = is_whole or self._path(job.receipt) in dag.forcefiles
            shards = [shard for shard in job.shards if is_whole or shard.table in tables]
            if is_whole or shards:
                jobs.append(job)
                pieces |= set(map(self._plan.proof_file, shards))
                pieces |= set(map(self._plan.rows_file, shards if job.rule == "compute_shard" else []))
        return jobs, pieces

    def _snakemake_will_notice(self, job: Job) -> bool:
        """That a receipt no longer holds. It overlooks a spoiled product, and any change once .snakemake/ is gone."""
        last = receipts.fingerprint(self._root, job)
        if not (self._root / job.receipt).exists():
            after = (other for other in self._plan.jobs.values() if job.receipt in other.needs)
            return not any((self._root / other.receipt).exists() for other in after)
        name = urlsafe_b64encode(self._path(job.receipt).encode()).decode()
        recorded = str(places.record(Path(".snakemake", "metadata", name[:255])).get("params"))
        watching = "params" in map(str, self._workflow.rerun_triggers)
        return watching and last not in (None, job.fingerprint) and str(last) in recorded

    def _force(self, name: str) -> None:
        self._workflow.dag.forcefiles.add(self._path(name))

    def _path(self, name: str) -> str:
        return str(self._root / name)

    def _announce(self, unwanted: set[str], whole_book: bool) -> None:
        rows = {table.name: 0 for table in self._edition.tables}
        for shard in (shard for table in self._plan.tables.values() for shard in table.shards):
            proof = self._plan.proof_file(shard)
            rows[shard.table] += len(shard.span) * (proof in unwanted or not (self._root / proof).exists())
        setting = [job for job in self._wanted.values() if job.rule == "set_pages"]
        pages = estimate.pages(self._edition.tables, self._edition.paper) if setting else 0
        is_set = not whole_book and all(receipts.fingerprint(self._root, job) == job.fingerprint for job in setting)
        seconds = forecast.seconds(
            [(table, rows[table.name]) for table in self._edition.tables], 0 if is_set else pages
        )
        console.announce(self._edition, self._source.name, pages, seconds, self._cores)

    def _conclude(self) -> None:
        jobs = self._wanted.values()
        if not all(receipts.holds(self._root, job) for job in jobs):
            return
        if self._request and self._request.quiet:
            for note in console.written_since([Path(job.log) for job in jobs], Path(places.PLAN).stat().st_mtime):
                print(note)
        is_elsewhere = Path(self._workflow.workdir_init) != Path.cwd()  # by --directory
        shown = Path.cwd() if is_elsewhere else Path(self._request.directory if self._request else "")
        console.conclude(self._edition, shown, {job.rule for job in jobs})


@contextmanager
def _refusing() -> Iterator[None]:
    """Bad input ends the process with one line. Snakemake would answer an exception with a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        complain(error)
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(2)
