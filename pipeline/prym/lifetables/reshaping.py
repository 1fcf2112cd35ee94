"""Putting a sheet into the usual shape: ages down the page, from a first row for the whole first year of life."""

import re
from functools import lru_cache
from itertools import pairwise

from prym.lifetables.meanings import meaning
from prym.lifetables.words import age_span, counts_up, folded, is_counter, is_number, is_summary
from prym.reading.delimited import Row, cell

_LEAD = 8  # cells that may stand before the ages of a row, to name it
_INFANT_ROWS = 20
_PART_OF_YEAR = re.compile(
    r"(?:[0-9]+(?: ?[-–] ?[0-9]+)? ?)?(?:days?|weeks?|months?|tage?|wochen?|monate?|[日週周月]|개월)"
    r"(?: ?\(\w\))?|[0-9]+[dwm]"
)


def with_keys_apart(rows: list[Row]) -> list[Row]:
    """Eurostat's text files hold all keys in a first cell, headed `sex,age,geo\\time`, and flags after the numbers."""
    if not re.fullmatch(r"\w+(?:,\w+)+\\\w+", rows[0][1][0]):
        return rows
    return [
        (number, [*keys.partition("\\")[0].split(","), *(re.sub(" [a-z]{1,3}$", "", text) for text in values)])
        for number, (keys, *values) in rows
    ]


def without_column_numbers(rows: list[Row]) -> list[Row]:
    """Without a row such as `1 2 3 4` or `A 1 2 3` that numbers all the columns, that of the ages too."""
    kept = []
    for row, (_, following) in pairwise([*rows, (0, [])]):
        texts = [text.strip("()") for text in row[1] if text]
        numbers = ["0", *texts[1:]] if texts[0] in ("A", "a", "А") else texts
        if not (counts_up(numbers) and _margin(row[1]) == _margin(following) and _has_age_at_margin(following)):
            kept.append(row)
    return kept


def without_infant_rows(rows: list[Row]) -> list[Row]:
    """Without the rows by days, weeks and months that some tables have above the row of the whole first year."""
    dropped: set[int] = set()
    for start, (_, cells) in enumerate(rows):
        if start in dropped or not any(not text.isdigit() and _is_part_of_year(text) for text in cells[:3]):
            continue
        ages = [_leading_age(cells) for _, cells in rows[start : start + _INFANT_ROWS]]
        if births := [at for at in range(len(ages)) if ages[at : at + 3] == [0, 1, 2]]:
            dropped.update(range(start, start + births[-1]))
    return [row for at, row in enumerate(rows) if at not in dropped]


def turned(rows: list[Row]) -> list[Row] | None:
    """The rows of a sheet whose ages run across the page, turned and numbered by column; None for any other sheet."""
    starts = [(at, lead) for at in range(len(rows)) if (lead := _lead_of_ages(rows, at)) is not None]
    if not starts:
        return None
    result = rows[: starts[0][0]]
    for (at, lead), (end, _) in pairwise([*starts, (len(rows), 0)]):
        ages, lines, groups = rows[at][1], [], []
        titles: list[Row] = []
        for number, cells in rows[at + 1 : end]:
            if any(map(is_number, cells[lead:])):
                lines.append(cells)
                groups.append(" ".join(text for _, title in titles for text in title if text))
                titles = []
            else:
                titles.append((number, cells))
        result += [(0, ["", *groups])] if any(groups) else []
        names = [["", *(cell(cells, index) for cells in lines)] for index in range(lead)] or [[""] * (len(lines) + 1)]
        names[-1][0] = "age"
        result += [(0, cells) for cells in names if any(cells)]
        for index in range(lead, len(ages)):
            if any(column := [ages[index], *(cell(cells, index) for cells in lines)]):
                result.append((index + 1, column))
        result += titles
    return result


def _lead_of_ages(rows: list[Row], at: int) -> int | None:
    """How many cells stand before the ages, if this row is a run of them over rows that have none of their own."""
    cells = rows[at][1]
    if len(cells) < 4:
        return None
    last = max(index for index, text in enumerate(cells) if text)
    if last > 3 and age_span(cells[last - 1]) and cells[last][0].isalpha() and is_summary(cells[last]):
        last -= 1
    start = last
    while start and _steps_up(cells[start - 1], cells[start]):
        start -= 1
    if last - start < 3 or start > _LEAD or any(meaning(text).kind == "duration" for text in cells[:start]):
        return None
    below = [cells for _, cells in rows[at + 1 : at + 6] if any(map(is_number, cells[start:]))]
    if not below or (start == _margin(cells) == _margin(below[0]) and _has_age_at_margin(below[0])):
        return None
    for index in range(start):
        if is_counter(cells[index]):
            continue
        if len(below) > 2 and all(_steps_up(cell(a, index), cell(b, index), 10) for a, b in pairwise(below[:3])):
            return None
    return start


def _steps_up(text: str, following: str, most: int = 5) -> bool:
    first = age_span(text)
    second = first and age_span(following)
    return bool(first and second and second.age - first.age in (1, 4, 5, most))


@lru_cache(maxsize=4096)
def _is_part_of_year(text: str) -> bool:
    return 0 < len(text) < 16 and not is_number(text) and _PART_OF_YEAR.fullmatch(folded(text)) is not None


def _leading_age(cells: list[str]) -> int | None:
    if any(map(_is_part_of_year, cells[:3])):
        return None
    span = age_span(cell(cells, _margin(cells)))
    return span.age if span else None


def _margin(cells: list[str]) -> int:
    return next((index for index, text in enumerate(cells) if text), 0)


def _has_age_at_margin(cells: list[str]) -> bool:
    text = cell(cells, _margin(cells))
    return bool(age_span(text)) or _is_part_of_year(text)
