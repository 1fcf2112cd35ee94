"""The plan of a build, as the Snakefile and the jobs read it. Reading it imports nothing heavy."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from prym.workflow import places


class Shard(NamedTuple):
    """Some rows of a table, counted from 0."""

    table: str
    start: int
    stop: int

    @property
    def span(self) -> range:
        return range(self.start, self.stop)


@dataclass(frozen=True)
class PlannedTable:
    resource: dict[str, Any]  # the declaration, as in datapackage.json
    recipe: str  # fingerprint of all that decides its cells
    verifier: str  # fingerprint of the code that proves them
    shards: list[Shard]


@dataclass(frozen=True)
class Job:
    rule: str
    part: str  # which of its rule's jobs it is
    fingerprint: str  # of all that it depends on, through the jobs before it too
    needs: list[str]  # their receipts
    shards: list[Shard]

    @property
    def receipt(self) -> str:
        return receipt_of(self.rule, self.part)

    @property
    def log(self) -> str:
        return log_of(self.rule, self.part)


@dataclass(frozen=True)
class Plan:
    title: str
    paper: str
    book_code: str  # fingerprint of the code, templates and libraries that make the book
    width: int  # how many jobs it was made to run side by side
    tables: dict[str, PlannedTable]
    jobs: dict[str, Job]  # by receipt, each after those that it needs

    def of_rules(self, *rules: str) -> list[Job]:
        return [job for job in self.jobs.values() if job.rule in rules]

    def leading_to(self, receipts: Iterable[str]) -> list[Job]:
        """The jobs with these receipts, and all that they need."""
        wanted = set(receipts)
        for job in reversed(self.jobs.values()):
            if job.receipt in wanted:
                wanted.update(job.needs)
        return [job for job in self.jobs.values() if job.receipt in wanted]

    def rows_file(self, shard: Shard) -> str:
        return f"{self._stem(shard)}.csv"

    def proof_file(self, shard: Shard) -> str:
        """It holds the hash of the rows that passed."""
        return f"{self._stem(shard)}.{self.tables[shard.table].verifier}.proved"

    def _stem(self, shard: Shard) -> str:
        return f"{places.SHARDS}/{shard.table}.{shard.start + 1}-{shard.stop}.{self.tables[shard.table].recipe}"

    def dumps(self) -> str:
        return json.dumps(self, default=vars)


def receipt_of(rule: str, part: str) -> str:
    return f"{places.RECEIPTS}/{rule}/{part}.json"


def log_of(rule: str, part: str) -> str:
    return f"{places.LOGS}/{rule}/{part}.log"


def load(root: Path) -> Plan:
    def with_shards(entry: dict[str, Any]) -> dict[str, Any]:
        return entry | {"shards": [Shard(*shard) for shard in entry["shards"]]}

    stored = json.loads((root / places.PLAN).read_bytes())
    stored["tables"] = {name: PlannedTable(**with_shards(table)) for name, table in stored["tables"].items()}
    stored["jobs"] = {receipt: Job(**with_shards(job)) for receipt, job in stored["jobs"].items()}
    return Plan(**stored)
