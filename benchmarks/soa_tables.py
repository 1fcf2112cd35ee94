"""The reader of life tables on every XTbML file that pymort carries, against pymort's own parse.

`python -m benchmarks.soa_tables` prints the count and every refusal, and fails if a file is misread.
"""

import re
import sys
from collections import Counter
from importlib.metadata import version
from importlib.resources import files
from itertools import pairwise
from pathlib import Path
from typing import Any

from pymort import MortXML

from benchmarks import page
from prym import InputError
from prym.lifetables import Reading, read

ByAge = dict[int, float]
Expected = tuple[ByAge, dict[int, list[float]]]  # q, and the select rates by age at selection

_MORTALITY = re.compile("Mortality|CSO|Group Life|Life Table")
# Typed as mortality, but by their names remarriage, death plus waiver of premium, or factors.
_MISTYPED = {950, *range(451, 457), 2835, 2855, 3139, 3140}
_ATTAINED_ROWS = range(2360, 2364)  # the "92" series, whose rows equal those of the publisher's workbook
READ = "Mortality by single ages: every table read as pymort has it"
FAULTY = "Mortality by single ages: refused for a fault in the file, which the message names"
GROUPED = "Mortality by groups of ages: refused as such"
OTHER = "Not mortality from all causes: refused"
WRONG = "Misread, or refused without cause"


def judged(path: Path) -> tuple[str, str]:
    """The outcome for one file, and the message or the difference."""
    number, parsed = int(path.stem[1:]), MortXML(path.read_text(encoding="utf-8"))
    is_mortality = _MORTALITY.search(parsed.ContentClassification.ContentType) and number not in _MISTYPED
    expected = _expected(number, parsed.Tables) if is_mortality else []
    try:
        readings = _every_table(path, expected)
    except InputError as error:
        message = str(error).replace(str(path), path.name)
        if not is_mortality:
            return OTHER, message
        if not expected:
            return (GROUPED if "groups" in message else WRONG), message
        return (FAULTY if any(_has_fault(q, message) for q, _ in expected) else WRONG), message
    if len(readings) != len(expected):
        return WRONG, f"{path.name}: {len(readings)} tables read, {len(expected)} expected"
    for reading, (q, select) in zip(readings, expected, strict=True):
        if not _same(reading, _closed(q), select):
            return WRONG, f"{path.name}: {reading.name} differs"
    return READ, ""


def _every_table(path: Path, expected: list[Expected]) -> list[Reading]:
    """In the order of prym's own list. A select table is read for one life, and whole if it has single ages."""
    try:
        return [read(path)]
    except InputError as error:
        options = re.findall(r"^  --table (\S+)", str(error), re.MULTILINE)
        if not options:
            raise
    if "select" in options and expected:
        options = ["ultimate", *["select"] * any(select for _, select in expected), f"select,{min(expected[-1][0])}"]
    return [read(path, option) for option in options]


def _expected(number: int, tables: list[Any]) -> list[Expected]:
    """The tables by single ages, from pymort's values alone."""
    values = [table.Values["vals"].to_dict() for table in tables]
    axes = [[axis.AxisName for axis in table.MetaData.AxisDefs] for table in tables]
    if (len(tables) > 1 and "Ultimate" in tables[-1].MetaData.TableDescription) or axes[0][1:] in (
        ["Duration"],
        ["Duation"],
    ):
        if len(tables) == 1:
            return []
        *selects, ultimate = values
        ultimate = {key[0] if isinstance(key, tuple) else key: rate for key, rate in ultimate.items()}
        select = _select_rows({key: rate for table in selects for key, rate in table.items()}, number, ultimate)
        age = sorted(select)[len(select) // 2]
        life = {own: rate for own, rate in ultimate.items() if own >= age} | dict(enumerate(select[age], age))
        return [(ultimate, {}), *[(ultimate, select)] * _is_single(select), (life, {})]
    if isinstance(next(iter(values[0])), tuple):
        years = sorted({year for _, year in values[0] if year > 1000})
        columns = [{age: rate for (age, own), rate in values[0].items() if own == year} for year in years]
    else:
        columns = values if _is_single(values[-1]) else []
    return [(_as_q(column), {}) for column in columns]


def _select_rows(rates: dict[Any, float], number: int, ultimate: ByAge) -> dict[int, list[float]]:
    """The lives that have a rate for each select year that they can reach, and ultimate rates to follow."""
    rates = {key if isinstance(key, tuple) else (key, 1): rate for key, rate in rates.items()}
    durations = sorted({duration for _, duration in rates})
    rows = {}
    for age in sorted({age for age, _ in rates}):
        places = [(age + years * (number in _ATTAINED_ROWS), duration) for years, duration in enumerate(durations)]
        row = [rates[place] for place in places if place in rates]
        whole = len(row) == len(durations) or age + len(row) >= max(ultimate)
        if places[0] in rates and whole and age + len(durations) >= min(ultimate):
            closed = _closed(dict(enumerate(row, age)))
            rows[age] = [closed[own] for own in sorted(closed)][: len(durations)]
    return rows


def _is_single(by_age: dict[int, Any]) -> bool:
    return all(b == a + 1 for a, b in pairwise(sorted(by_age)))


def _as_q(column: ByAge) -> ByAge:
    if column[min(column)] < 1:
        return column
    return {age: 1 - column.get(age + 1, 0) / lives for age, lives in column.items() if lives}


def _closed(q: ByAge) -> ByAge:
    """Up to the first 1, which is added if there is none. Zeros that fill the ages past 100 are no rates."""
    end = min((age for age, rate in q.items() if rate == 1), default=None)
    if end is None:
        last = max(age for age, rate in q.items() if rate)
        end = (last if last >= 100 else max(q)) + 1
    return {age: rate for age, rate in q.items() if age < end} | {end: 1}


def _same(reading: Reading, q: ByAge, select: dict[int, list[float]]) -> bool:
    def close(ours: Any, theirs: list[float]) -> bool:
        return len(ours) == len(theirs) and all(abs(a - b) < 1e-14 for a, b in zip(ours, theirs, strict=True))

    def row_agrees(age: int) -> bool:
        ours, theirs = reading.select[age], select[age]
        return close(ours, theirs) or (age + len(theirs) >= max(q) and close(ours, [*theirs, 1]))

    rates = [q[age] for age in sorted(q)]
    same_ages = reading.first_age == min(q) and reading.select.keys() == select.keys()
    return same_ages and close(reading.q, rates) and all(map(row_agrees, select))


def _has_fault(q: ByAge, message: str) -> bool:
    """Whether pymort's values have the fault that the message names, at the age that it names."""
    if found := re.search(r"q at age ([0-9]+) is 1, so no one lives on", message):
        return q.get(int(found[1])) == 1 and any(0 < rate < 1 for age, rate in q.items() if age > int(found[1]))
    if found := re.search(r"l at age ([0-9]+) is .*, rising", message):
        return q.get(int(found[1]) - 1, 0) < 0
    return False


def outcomes() -> dict[Path, tuple[str, str]]:
    paths = sorted(Path(str(files("pymort") / "table_xml")).glob("t*.xml"), key=lambda path: int(path.stem[1:]))
    return {path: judged(path) for path in paths}


def _count(found: dict[Path, tuple[str, str]]) -> str:
    counts = Counter(outcome for outcome, _ in found.values())
    rows = [[outcome, f"{counts[outcome]:,}"] for outcome in (READ, FAULTY, GROUPED, OTHER, WRONG)]
    return page.table(["Outcome", "Files"], [*rows, [f"All of pymort {version('pymort')}", f"{len(found):,}"]])


def main() -> int:
    found = outcomes()
    for outcome, message in found.values():
        if outcome in (FAULTY, WRONG):
            print(f"{outcome}\n    {message}")
    print(_count(found))
    return any(outcome == WRONG for outcome, _ in found.values())


if __name__ == "__main__":
    sys.exit(main())
