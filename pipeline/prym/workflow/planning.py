"""From a config to the plan of its build."""

from collections.abc import Mapping
from typing import Any

from prym import __version__
from prym.resources import PACKAGE, TEMPLATES, modules
from prym.tables import catalog, package
from prym.tables.config import edition
from prym.tables.model import Table
from prym.workflow.fingerprints import fingerprint, of_code, of_files
from prym.workflow.plan import Plan, PlannedTable
from prym.workflow.receipts import FIGURES, HTML, PDF, PLATES, TABLES, TEXT

_MAX_SHARDS = 2000  # of one table; more would only keep the scheduler busy


def make(config: Mapping[str, Any], inputs: str) -> Plan:
    chosen = edition(config)
    tables = {table.name: _planned(table, chosen.shard_cells) for table in chosen.tables}
    described = [(table.resource, table.recipe, table.verifier) for table in tables.values()]
    stages = {TABLES: fingerprint(chosen.title, described, of_code("prym.workflow.publishing"))}
    book = (".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts) for path in PACKAGE.glob("book/**/*.py"))
    stages[FIGURES] = fingerprint(
        stages[TABLES], of_code(*book, *modules("papers/*/*_chapter.py").values()), of_files(TEMPLATES.glob("fonts/*"))
    )
    pages = fingerprint(
        stages[FIGURES], chosen.paper, __version__, of_files([*TEMPLATES.rglob("*"), *PACKAGE.glob("papers/*/*.j2")])
    )
    stages |= dict.fromkeys([HTML, TEXT, PLATES, PDF], pages)
    return Plan(inputs, chosen.title, chosen.paper, tables, stages)


def _planned(table: Table, shard_cells: int) -> PlannedTable:
    resource = package.describe(table)
    code = of_code("prym.tables.compute", catalog.homes()[table.name])
    return PlannedTable(
        resource,
        recipe=fingerprint(resource["schema"], resource["parameters"], code),
        verifier=of_code(
            "prym.proof.verify", modules("proof/definitions/*.py", "proof/papers/*/tables/*.py").get(table.name, "")
        ),
        rows=table.row_count,
        rows_per_shard=max(shard_cells // len(table.columns), table.row_count // _MAX_SHARDS, 1),
    )
