"""Finding select tables among the columns of a sheet, and what their headings say of the rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from prym.lifetables import select
from prym.lifetables.offers import ATTAINED, ISSUE, AgeSeries, SelectColumns
from prym.lifetables.values import evident_kind
from prym.lifetables.words import age_span, folded

_WORD = r"(?:dur(?:ation)?s?|dauer|(?:select(?:ion)?|policy) ?(?:years?|yr)?|sel|years?|yr)"
_NUMBERED = re.compile(
    rf"(?:\b|^)({_WORD})\.? ?([0-9]{{1,2}})(?![0-9]) ?(\+|and over|or more)?|^()([0-9]{{1,2}})(\+)?$"
)
_SELECT_SYMBOL = re.compile(r"([ql])\(?\[x(-[0-9t]+)?\](?:\+([0-9]{1,2}))?")
_ULTIMATE_SYMBOL = re.compile(r"^(?:1,?000)?[ql]\(?(?:x(?:\+([0-9]{1,2}))?)?\)?$")
_ISSUE_AGE = re.compile(r"\biss(?:ue)?\b|entry|eintritt|select age|at selection|^\[x\]$")
_ATTAINED_AGE = re.compile(r"\batt(?:ained)?\b|erreicht|^x ?\+ ?[0-9]+$")
_MANY = 11  # so many columns headed 1, 2, 3 are durations; ten may be deciles
_CLEAR = 0.25  # the share of ages in disorder that rules a reading of the rows out


class _Duration(NamedTuple):
    years: int | None  # as the heading numbers it; None for the ultimate rates
    bare: bool = False  # a number, or a plain qx, that may mean something else
    rows: str = ""
    shift: int | None = None
    kind: str = ""
    follows: int | None = None  # the last select duration, which a heading such as "2+" implies


class SelectRun(NamedTuple):
    positions: list[int]  # of the columns that it takes up
    table: SelectColumns


def select_runs(columns: list[AgeSeries], age_heading: str, titles: list[str]) -> Iterator[SelectRun]:
    """`columns` are all that stand beside one another, in order."""
    read = [_duration(series.headings) for series in columns]
    for positions, last in _runs(read):
        run = [one for at in positions if (one := read[at])]
        ultimate = None if last is None else read[last]
        above = folded(" ".join([*columns[positions[0]].headings, *titles[-1:]]))
        said = _ISSUE_AGE.search(folded(age_heading)) or re.search("duration|policy year", above)
        if run[0].bare and not ((ultimate and not ultimate.bare) or len(run) >= (2 if said else _MANY)):
            continue
        if ultimate and ultimate.follows not in (None, run[-1].years):
            last = ultimate = None  # a duration is missing before it
        table = _table([columns[at] for at in positions], None if last is None else columns[last], run, ultimate)
        table = _with_rows(table, [*run, *filter(None, [ultimate])], age_heading, titles)
        yield SelectRun(positions if last is None else [*positions, last], table)


def _runs(read: list[_Duration | None]) -> Iterator[tuple[list[int], int | None]]:
    """The positions of each table's durations, and that of its ultimate rates."""
    places: dict[int, list[int]] = {}
    for at, one in enumerate(read):
        if one and one.years is not None:
            places.setdefault(one.years, []).append(at)
    if not places or (first := min(places)) > 1:
        return
    if len(places) == max(places) - first + 1 and len({len(each) for each in places.values()}) == 1:
        runs = [list(run) for run in zip(*(places[years] for years in sorted(places)), strict=True)]  # in any order
    else:
        runs = [[at, *takewhile(partial(_carries_on, read), range(at + 1, len(read)))] for at in places[first]]
    ultimates = [at for at, one in enumerate(read) if one and one.years is None]
    for number, run in enumerate(runs):
        following = run[-1] + 1 if run[-1] + 1 in ultimates and run[0] + len(run) == run[-1] + 1 else None
        yield run, ultimates[number] if len(ultimates) == len(runs) else following


def is_attained_age(heading: str) -> bool:
    return _ATTAINED_AGE.search(folded(heading)) is not None


def _carries_on(read: list[_Duration | None], at: int) -> bool:
    before, own = read[at - 1] if at else None, read[at]
    return bool(before and own and before.years is not None and own.years == before.years + 1)


def _duration(headings: tuple[str, ...]) -> _Duration | None:
    for text in map(folded, headings[:2]):
        symbol = re.sub(r"[ _{}$]", "", text.replace("−", "-").replace("–", "-"))
        if found := _SELECT_SYMBOL.search(symbol):
            rows = ATTAINED if found[2] else ISSUE if found[3] else ""
            return _Duration(int(found[3] or 0), rows=rows, kind=found[1])
        if (found := _ULTIMATE_SYMBOL.search(symbol)) and found[1]:
            return _Duration(None, rows=ISSUE, shift=int(found[1]))
        if re.search(r"\bult(?:imate)?\b", text):
            return _Duration(None)
        if found := _NUMBERED.search(text):
            word, number, plus = found.groups()[:3] if found[2] else found.groups()[3:]
            if plus:  # the Continuous Mortality Investigation's way, in which each row is one attained age
                return _Duration(None, rows=ATTAINED * word.startswith("dur"), follows=int(number) - 1)
            return _Duration(int(number), bare=not word)
        if re.fullmatch(r"select(?: q ?x?)?", text):
            return _Duration(0)
    plain = headings and _ULTIMATE_SYMBOL.search(re.sub("[ _{}$]", "", folded(headings[0])))
    return _Duration(None, bare=True, shift=0) if plain else None


def _table(
    columns: list[AgeSeries], last: AgeSeries | None, run: list[_Duration], ultimate: _Duration | None
) -> SelectColumns:
    model = last or columns[0]
    kind = run[0].kind or model.kind or evident_kind(model.values) or "q"
    per = next((series.per for series in [*columns, model] if series.per), None)
    durations = tuple(replace(series, kind=kind, per=per) for series in columns)
    return SelectColumns(
        durations, last and replace(last, kind=kind, per=per), "", "", ultimate.shift if ultimate else 0
    )


def _with_rows(table: SelectColumns, read: list[_Duration], age_heading: str, titles: list[str]) -> SelectColumns:
    """The plainest evidence counts; a mere custom counts only if the rates do not belie it."""
    title, age = re.sub(r"[ _{}]", "", folded(" ".join(titles))).replace("−", "-"), folded(age_heading)
    by_symbol = next((one.rows for one in read if one.rows and (one.kind or one.shift)), "")
    by_age = ISSUE if _ISSUE_AGE.search(age) else ATTAINED if _ATTAINED_AGE.search(age) else ""
    by_title = ATTAINED if re.search(r"\[x-[t0-9]\]\+", title) else ISSUE if re.search(r"\[x\]\+[t0-9]", title) else ""
    by_custom = next((one.rows for one in read if one.rows), "")
    for rows, evidence in (
        (by_symbol or by_age, "as the headings say"),
        (by_title, "as the title says"),
        (ATTAINED * select.has_stairs(table.durations), "since each duration ends a row below the one before"),
        (
            by_custom * (select.disorder(table, by_custom) < _CLEAR),
            f"as under such headings; if not, add {ISSUE} to --table",
        ),
    ):
        if rows:
            return replace(table, rows=rows, evidence=evidence)
    return table


def with_attained_ages(table: SelectColumns, ages: AgeSeries) -> SelectColumns:
    """`ages` is a further column of ages beside the ultimate rates, such as "x + 2"."""
    pairs = [(age_span(value.age), age_span(value.text)) for value in ages.values]
    shifts = {own.age - row.age for row, own in pairs if row and own}
    if shifts != {len(table.durations)} or not table.ultimate:
        return table
    # The oldest ultimate rates stand in rows that have no age at selection.
    attained = {value.place: value.text for value in ages.values}
    values = tuple(value._replace(age=attained.get(value.place, "")) for value in table.ultimate.values)
    durations = tuple(replace(each, values=tuple(v for v in each.values if v.age)) for each in table.durations)
    return SelectColumns(
        durations, replace(table.ultimate, values=values), ISSUE, "as the attained ages beside them show"
    )
