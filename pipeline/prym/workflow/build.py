"""The Snakefile's view of one build.

Reading the Snakefile only makes the plan. The directory is first touched when Snakemake asks a rule for its inputs,
since only then is it known which jobs are wanted, which are forced, and whether this is a dry run.
"""

import atexit
import gc
import logging
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from prym import files
from prym.book import estimate
from prym.errors import InputError, complain
from prym.workflow import (
    console,
    directory,
    forecast,
    places,
    plan,
    planning,
    publishing,
    receipts,
    request,
    reruns,
    sources,
)
from prym.workflow.plan import Job, Shard


class Build:
    def __init__(self, workflow: Any, rules: Any, config: Mapping[str, Any]) -> None:
        self._workflow, self._rules = workflow, rules
        self._is_module = not workflow.modifier.is_main_snakefile()
        self._root = Path(workflow.modifier.path_modifier.replace_prefix(places.TABLES, "output")).parent
        self._wanted: dict[str, Job] = {}  # the jobs that the targets lead to, by receipt
        self._request = request.received() if workflow.is_main_process and not self._is_module else None
        self._is_own_book = bool(self._request and self._request.own_book)
        self._is_quiet = bool(self._request and self._request.quiet)  # Snakemake's own messages are hidden
        self._is_talking = not self._is_module and "all" not in map(str, workflow.output_settings.quiet or [])
        if not workflow.is_main_process:  # a job on a cluster reads the Snakefile again
            self._plan = plan.load(self._root)
            return
        if self._is_quiet:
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

    @property
    def table_files(self) -> str:
        """A pattern for their names."""
        return "|".join(map(re.escape, ["datapackage.json", *(f"{name}.csv" for name in self._plan.tables)]))

    def receipt(self, rule: str) -> str:
        return plan.receipt_of(rule, "{part}")

    def log(self, rule: str) -> str:
        return plan.log_of(rule, "{part}")

    def target(self, name: str) -> Callable[[Any], list[str]]:
        jobs = self._plan.of_rules(*reruns.TARGETS[name].asks_for)
        return lambda wildcards: self._want([job.receipt for job in jobs])

    def file_target(self, pattern: str) -> Callable[[Any], list[str]]:
        def inputs(wildcards: Any) -> list[str]:
            name = pattern.format_map(wildcards)
            needs = self.target(reruns.FILE_TARGETS.get(name, "compute"))(wildcards)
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
        if self._is_quiet and sys.stdout.isatty():
            dag = self._workflow.dag
            jobs = [job for job in dag.needrun_jobs() if not job.is_norun]
            if jobs:
                console.show_bar(lambda: (sum(map(dag.finished, jobs)), len(jobs)))

    def end_promptly(self) -> None:
        """Snakemake's limit on the rate of jobs leaves timers behind, and Python would wait a second for them."""
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer) and thread.function.__module__.startswith("snakemake.schedul"):
                thread.cancel()

    def _job(self, rule: str, wildcards: Any) -> Job:
        return self._plan.jobs[plan.receipt_of(rule, wildcards.part)]

    def _want(self, receipts_wanted: list[str]) -> list[str]:
        if self._workflow.is_main_process and not self._wanted.keys() >= set(receipts_wanted):
            jobs = self._plan.leading_to(receipts_wanted)
            with _refusing():
                self._prepare([job for job in jobs if job.receipt not in self._wanted])
        return receipts_wanted

    def _prepare(self, jobs: list[Job]) -> None:
        """For jobs that a target has just asked for."""
        workflow, is_first = self._workflow, not self._wanted
        executing = workflow.executor_plugin is not None  # as against listing or drawing the jobs
        writing = executing and not workflow.dryrun
        self._wanted |= {job.receipt: job for job in jobs}
        directory.check(self._root, self._edition, jobs, self._is_own_book, writing)
        if is_first:
            forced = reruns.forced(
                self._plan,
                lambda rule: getattr(self._rules, rule).rule in workflow.dag.forcerules,
                lambda name: str(self._root / name) in workflow.dag.forcefiles,
            )
            for job in forced.jobs:
                self._force(job.receipt)
            if writing:
                directory.lock(self._root)
            if executing and self._is_talking:
                self._announce(forced)
            if writing:
                self._begin(forced)
        for job in jobs:
            if reruns.overlooked(self._root, self._plan, job, "params" in map(str, workflow.rerun_triggers)):
                self._force(job.receipt)

    def _begin(self, forced: reruns.Forced) -> None:
        directory.sweep(self._root, self._plan, forced.shard_files, forced.whole_book)
        files.write(self._root / places.PLAN, self._plan.dumps())
        # A file target has no action: the file is new because the job before it has published it.
        logger.addFilter(lambda record: not re.search(r"\w+_file were not present when", str(record.msg)))
        if self._is_module:
            return
        atexit.register(gc.freeze)  # a last collection would only delay the end
        if self._is_own_book:
            draft = publishing.Content.of(self._source.paths[0].read_text(encoding="utf-8"))
            publishing.publish(self._root, "own-book", {places.OWN_BOOK: draft})
        sources.remember([Path(places.OWN_BOOK)] if self._is_own_book else self._source.paths)
        if self._request:
            request.acknowledge()
        elif not self._workflow.output_settings.verbose:
            console.thin_out(logger)
        if self._is_talking:
            atexit.register(self._conclude)

    def _force(self, name: str) -> None:
        self._workflow.dag.forcefiles.add(str(self._root / name))

    def _announce(self, forced: reruns.Forced) -> None:
        rows = {table.name: 0 for table in self._edition.tables}
        for shard in (shard for table in self._plan.tables.values() for shard in table.shards):
            proof = self._plan.proof_file(shard)
            rows[shard.table] += len(shard.span) * (proof in forced.shard_files or not (self._root / proof).exists())
        setting = [job for job in self._wanted.values() if job.rule == "set_pages"]
        pages = estimate.pages(self._edition.tables, self._edition.paper) if setting else 0
        is_stale = any(receipts.fingerprint(self._root, job) != job.fingerprint for job in setting)
        pages_to_set = pages if is_stale or forced.whole_book else 0
        seconds = forecast.seconds([(table, rows[table.name]) for table in self._edition.tables], pages_to_set)
        console.announce(self._edition, self._source.name, pages, seconds, self._cores)

    def _conclude(self) -> None:
        jobs = self._wanted.values()
        if not all(receipts.holds(self._root, job) for job in jobs):
            return
        if self._is_quiet:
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
