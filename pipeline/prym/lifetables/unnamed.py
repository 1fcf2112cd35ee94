"""What a column holds when its heading names no function, if its title or its values leave no doubt."""

from prym.lifetables.meanings import meaning
from prym.lifetables.offers import READABLE, Series
from prym.lifetables.strips import Group
from prym.lifetables.values import evident_kind
from prym.lifetables.words import age_span, is_label, sexes_in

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


def _is_labelled(series: Series) -> bool:
    return any(is_label(name) or sexes_in(name) for name in series.headings[:1])


def _kind(series: Series, group: Group, topic: str, named: set[str]) -> str:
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
    if topic == "m":
        return "m" if kind == "q" or labelled else ""
    if topic in ("other", "d", "scale") or (topic == "e" and kind != "q"):
        return ""
    if not kind and labelled and topic in READABLE:
        return topic
    if stated or group.age_heading != "x" or len(series.values) >= _LONG or any(map(str.isdigit, name)):
        return kind
    return ""


def _repeats_ages(series: Series) -> bool:
    """Whether the column only counts along with the ages, as the number of a row or a year of birth does."""
    pairs = [(age_span(value.age), value.text) for value in series.values[:20]]
    known = [(span.age, int(text)) for span, text in pairs if span and text.isdecimal() and len(text) < 5]
    if len(known) < max(3, len(pairs) - 1):
        return False
    return len({number - age for age, number in known}) == 1 or (
        len({number + age for age, number in known}) == 1 and known[0][1] > 1500
    )
