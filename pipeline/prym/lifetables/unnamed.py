"""What a column holds when its heading names no function, if its title or its values leave no doubt."""

import re

from prym.lifetables.meanings import meaning
from prym.lifetables.offers import READABLE, AgeSeries
from prym.lifetables.strips import Group
from prym.lifetables.values import evident_kind
from prym.lifetables.words import age_span, is_counter, is_label, sexes_in
from prym.reading.numbers import decimal_text

_EXPOSURE = re.compile(r"(?i)exposure|population|person.years")
_LONG = 30  # ages; so long a column is no chance likeness


def kinds(group: Group, topic: str) -> dict[int, str]:
    """By the position of the column. `topic` is the function that the titles name."""
    named = {strip.series.kind for strip in group.strips} & set(READABLE)
    columns = {strip.position: strip.series for strip in group.strips if not strip.series.kind}
    found = {at: kind for at, series in columns.items() if (kind := _kind(series, group, topic, named))}
    # A sex or a year whose values are too rough to tell by is still a table beside the others.
    if len(siblings := {kind for at, kind in found.items() if _is_labelled(columns[at])}) == 1:
        found |= {
            at: min(siblings) for at, series in columns.items() if series.headings and is_label(series.headings[0])
        }
    return found


def row_numbers(series: AgeSeries, age_heading: str) -> str:
    """Why the column taken for the ages may number the rows, as R and pandas do, or the years from now; or ""."""
    if age_heading and not is_counter(age_heading):
        return ""
    first = [float(decimal_text(value.text) or "nan") for value in series.values[:3]]
    if len(series.values) < _LONG or series.kind not in ("q", "l") or series.values[0].age not in ("0", "1"):
        return ""
    deaths = first[:2] if series.kind == "q" else [first[0] - first[1], first[1] - first[2]]
    if series.values[0].age == "0":
        doubtful = bool(series.headings) and not deaths[0] > deaths[1]  # no infants' mortality at its top
    else:
        doubtful = bool(series.headings) or deaths[0] > 3 * deaths[1] > 0
    headed = f'is headed "{age_heading}"' if age_heading else "has no heading"
    return doubtful * (
        f": the column that counts from {series.values[0].age} {headed}, and may number the rows, not the ages; "
        'head it "age", or add a column of ages'
    )


def _is_labelled(series: AgeSeries) -> bool:
    return any(is_label(name) or sexes_in(name) for name in series.headings[:1])


def _kind(series: AgeSeries, group: Group, topic: str, named: set[str]) -> str:
    name = series.headings[0] if series.headings else ""
    labelled = _is_labelled(series)
    if named:  # it may be one more table, unless it is one more column of a table that has both q and l
        kind = evident_kind(series.values, strict=True) if labelled or (name and not {"q", "l"} <= named) else ""
        return kind if kind in named else ""
    if not (group.ages_are_named or labelled) or _repeats_ages(series):
        return ""
    stated = labelled or not meaning(name).rest or bool(series.per) or bool(topic) or name.startswith("Durations 0")
    # Many things fall with age, or pass 1; under an unknown heading the values must be plainer.
    kind = evident_kind(series.values, strict=not stated)
    exposed = any(_EXPOSURE.search(" ".join(strip.series.headings)) for strip in group.strips if strip.series.kind)
    if topic == "m" or (exposed and kind == "q"):  # deaths over a population make a central rate
        return "m" if kind == "q" or labelled else ""
    if topic in ("other", "d", "scale") or (topic == "e" and kind != "q"):
        return ""
    if not kind and labelled and topic in READABLE:
        return topic
    if stated or group.age_heading != "x" or len(series.values) >= _LONG or any(map(str.isdigit, name)):
        return kind
    return ""


def _repeats_ages(series: AgeSeries) -> bool:
    """Whether the column only counts along with the ages, as the number of a row or a year of birth does."""
    pairs = [(age_span(value.age), value.text) for value in series.values[:20]]
    known = [(span.age, int(text)) for span, text in pairs if span and text.isdecimal() and len(text) < 5]
    if len(known) < max(3, len(pairs) - 1):
        return False
    return len({number - age for age, number in known}) == 1 or (
        len({number + age for age, number in known}) == 1 and known[0][1] > 1500
    )
