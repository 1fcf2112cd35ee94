"""The figures that the papers print, as read from scans, wrong ones included (docs/errata.md).

They are in printed_values.csv. Its column `given` names a set in given_figures.csv: the rounded figures from which the
author worked. Its column `exact` is one more such figure, from which Lah measures an error.
"""

import csv
from collections import defaultdict
from pathlib import Path
from typing import Any


def entries() -> dict[str, dict[str, Any]]:
    given: dict[str, dict[str, str]] = defaultdict(dict)
    for row in _rows("given_figures.csv"):
        given[row["given"]][row["name"]] = row["figure"]
    return {
        row["entry"]: {
            **{key: row[key] for key in ("source", "place", "label", "printed", "quantity")},
            "at": dict(pair.split("=") for pair in row["at"].split("; ") if pair),
            "given": given[row["given"]] | ({"exact": row["exact"]} if row["exact"] else {}),
        }
        for row in _rows("printed_values.csv")
    }


def _rows(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
