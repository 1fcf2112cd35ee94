"""The jobs of the Snakefile, each under its rule's name: `python -m prym.workflow RULE [FILE…]`."""

import gc
import sys
from itertools import islice
from pathlib import Path

from prym import files
from prym.book.paper import PAPERS
from prym.errors import reporting
from prym.tables import package
from prym.tables.model import Table
from prym.workflow import plan, receipts

_FAULTS_SHOWN = 20
_BOOK, _PRINT = Path("book"), plan.WORK / "print"


def compute_shard(shard: Path) -> int:
    from prym.tables.compute import csv_text

    files.write(shard, csv_text(_table_of(shard), plan.span(shard)))
    return 0


def verify_shard(shard: Path, proof: Path) -> int:
    from prym.proof.verify import file_faults

    digest = files.sha256(shard)
    if faults := list(islice(file_faults(_table_of(shard), shard, plan.span(shard)), _FAULTS_SHOWN)):
        kept = shard.replace(shard.with_suffix(".rejected"))  # so that the next run computes it afresh
        print(
            *faults,
            f"prym: the proof failed, and tables/ is as it was; the rows are in {kept}",
            sep="\n",
            file=sys.stderr,
        )
        return 1
    files.write(proof, digest)
    return 0


def publish() -> int:
    from prym.workflow import publishing

    return _done(receipts.TABLES, publishing.publish(plan.load()))


def draw_figures() -> int:
    from prym.book import figures

    return _done(receipts.FIGURES, figures.draw(plan.EDITION, _BOOK))


def render_html() -> int:
    from prym.book import html

    return _done(receipts.HTML, html.render(plan.EDITION, _BOOK, _PRINT, PAPERS[plan.load().paper]))


def set_text() -> int:
    from prym.book import pdf

    return _done(receipts.TEXT, pdf.set_text(_PRINT, _BOOK))


def set_plates() -> int:
    from prym.book import pdf

    return _done(receipts.PLATES, pdf.set_plates(_PRINT, _BOOK))


def bind_pdf() -> int:
    from prym.book import pdf

    return _done(receipts.PDF, pdf.bind(_PRINT, _BOOK, PAPERS[plan.load().paper]))


def _table_of(shard: Path) -> Table:
    return package.declared(plan.load().tables[shard.parts[1]].resource)


def _done(receipt: str, products: list[Path]) -> int:
    receipts.issue(receipt, plan.load().stages[receipt], products)
    return 0


if __name__ == "__main__":
    gc.disable()  # a job is short and keeps nearly all that it makes; collecting would take a fifth of its time
    sys.exit(reporting(lambda: globals()[sys.argv[1]](*map(Path, sys.argv[2:]))))
