"""The plan of a build, as the Snakefile and the jobs read it. Reading it imports nothing heavy."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from prym import files

EDITION = Path("tables")
WORK = Path("work")
PLAN = WORK / "plan.json"


@dataclass(frozen=True)
class PlannedTable:
    resource: dict[str, Any]  # the declaration, as in datapackage.json
    recipe: str  # fingerprint of all that decides its cells
    verifier: str  # fingerprint of the code that proves them
    rows: int
    rows_per_shard: int

    @property
    def directory(self) -> Path:
        return WORK / self.resource["name"] / self.recipe

    def shards(self) -> list[Path]:
        """Named by their first and last row, counted from 1."""
        starts = range(0, self.rows, self.rows_per_shard)
        return [self.directory / f"{start + 1}-{min(start + self.rows_per_shard, self.rows)}.csv" for start in starts]

    def proof(self, shard: Path) -> Path:
        return shard.with_suffix(f".{self.verifier}.proved")


@dataclass(frozen=True)
class Plan:
    inputs: str  # fingerprint of all that the plan was made from
    title: str
    paper: str
    tables: dict[str, PlannedTable]
    stages: dict[str, str]  # for each receipt, the fingerprint that it must carry

    def proofs(self) -> list[str]:
        return [str(table.proof(shard)) for table in self.tables.values() for shard in table.shards()]

    def save(self) -> None:
        files.write(PLAN, json.dumps(asdict(self)))


def load() -> Plan:
    stored = json.loads(PLAN.read_bytes())
    return Plan(**stored | {"tables": {name: PlannedTable(**table) for name, table in stored["tables"].items()}})


def span(shard: Path) -> range:
    first, last = map(int, shard.stem.split("-"))
    return range(first - 1, last)
