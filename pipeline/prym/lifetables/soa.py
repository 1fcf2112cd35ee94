"""The tables of the Society of Actuaries, as XTbML or as its CSV export."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from prym.errors import InputError
from prym.lifetables import select
from prym.lifetables.meanings import other_content
from prym.lifetables.offers import ATTAINED, ISSUE, AgedValue, AgeSeries, Offer, SelectColumns
from prym.lifetables.values import evident_kind
from prym.lifetables.words import age_span, is_blank, is_number, is_period, words_in
from prym.reading.delimited import cell
from prym.reading.sheets import Worksheet, excerpt

_ORIGIN = "the Society of Actuaries' format"
_MOST_HEADINGS = 500
_NOT_MORTALITY = re.compile(
    "scale|factor|termination|claim|incidence|recovery|remarriage|persistency|adb|ad&d|accident", re.IGNORECASE
)
# The Continuous Mortality Investigation's select tables were entered in two ways that look alike. The rows of the
# "92" series equal those of its own workbook, which is headed q[x-t]+t. In all but one table of the "00" series,
# rows of attained ages would put select rates above the ultimate ones.
_CMI_ROWS = dict.fromkeys(range(2360, 2364), ATTAINED) | dict.fromkeys(range(2319, 2331), ISSUE)
_CMI = re.compile(r"\bCMI|Continuous Mortality|\b[AT][MF][CSN]?[0-9]{2}\b|[0-9]{2}\W? Series")


@dataclass
class _Part:
    """The head of a file, or one <Table>: its facts by lower-case name, and a line of values for each row."""

    facts: dict[str, list[str]] = field(default_factory=dict)
    headings: list[str] = field(default_factory=list)
    lines: list[tuple[str, str, list[str]]] = field(default_factory=list)  # place, age, values

    def fact(self, name: str, axis: int = 0) -> str:
        return cell(self.facts.get(name, []), axis)

    def axis(self, axis: int) -> str:
        return self.fact("axisname", axis).casefold()

    @property
    def has_durations(self) -> bool:
        return self.axis(1).startswith("du")  # table 1041 has "Duation"


def from_sheet(sheet: Worksheet) -> list[Offer]:
    """The tables of a CSV export; none if the sheet is something else."""
    rows = sheet.rows
    if not any(text.casefold() == "row\\column" for _, cells in rows[:200] for text in cells[:3]):
        return []
    margin = min(next(index for index, text in enumerate(cells) if text) for _, cells in rows)
    parts = [_Part()]
    for number, cells in rows:
        first, *rest = cells[margin:]
        key = re.sub("[^a-z#]", "", first.casefold().rpartition("->")[2])
        if key == "table#":
            parts.append(_Part())
        elif key == "rowcolumn":
            parts[-1].headings = list(takewhile(is_number, rest))[:_MOST_HEADINGS]
        elif not parts[-1].headings:
            parts[-1].facts[key] = rest
        elif age_span(first) or is_number(cell(rest, 0)):
            parts[-1].lines.append((f"{sheet.row_word} {number}", first, rest))
    offers = _offers(parts[0], parts, sheet.place)
    if cut := _cut_short(parts[-1]):
        return [replace(offer, doubt=offer.doubt or cut) for offer in offers]
    return offers


def from_xml(text: str, source: str) -> list[Offer]:
    try:
        if "xtbml" not in text[:100_000].casefold():
            raise InputError(f"{source} is not a life table: it is XML or a web page, but not XTbML")
        root = ElementTree.fromstring(text.lstrip("\ufeff \t\r\n"))
    except DefusedXmlException:
        raise InputError(f"{source} declares XML entities, which are not expanded; XTbML has none") from None
    except ParseError as error:
        raise InputError(f"{source} is not well-formed XML: {error}") from None
    names = ("TableName", "TableIdentity", "ContentType", "ProviderName", "TableReference", "Comments")
    head = _Part({name.lower(): [root.findtext(f".//{{*}}{name}", "").strip()] for name in names})
    return _offers(head, [_xml_table(element) for element in root.iterfind(".//{*}Table")], source)


def _xml_table(element: Element) -> _Part:
    table = _Part()
    for name in ("ScalingFactor", "TableDescription", "AxisName", "MinScaleValue", "MaxScaleValue"):
        found = element.iterfind(f"{{*}}MetaData//{{*}}{name}")
        table.facts[name.lower()] = [(each.text or "").strip() for each in found]
    for axis in element.iterfind("{*}Values/{*}Axis"):
        values = [(y.get("t", "").strip(), (y.text or "").strip()) for y in axis.iterfind(".//{*}Y")]
        if (age := axis.get("t")) is None:
            table.headings = ["1"]
            table.lines += [(f'<Y t="{excerpt(t)}">', t, [value]) for t, value in values]
        else:
            by_heading = dict(values)
            table.headings = list(dict.fromkeys([*table.headings, *by_heading]))[:_MOST_HEADINGS]
            line = [by_heading.get(heading, "") for heading in table.headings]
            table.lines.append((f'<Axis t="{excerpt(age)}">', age.strip(), line))
    return table


def _with_ages_down(table: _Part) -> _Part | None:
    """None if no axis is the age. Calendar years are known by their size, since table 1577 swaps its axes' names."""
    if table.axis(0) in ("age", "") and not is_period(table.lines[0][1]):
        return table
    if "age" not in (table.axis(0), table.axis(1)) or len(table.facts["axisname"]) < 2:
        return None
    if is_period(table.headings[0]):
        return table
    lines = [
        (f"age {excerpt(age)}", age, [cell(values, index) for _, _, values in table.lines])
        for index, age in enumerate(table.headings)
    ]
    facts = {name: texts[::-1] if re.search("axis|value", name) else texts for name, texts in table.facts.items()}
    return _Part(facts, [heading for _, heading, _ in table.lines[:_MOST_HEADINGS]], lines)


def _offers(head: _Part, parts: list[_Part], source: str) -> list[Offer]:
    title, content, number = head.fact("tablename"), head.fact("contenttype"), head.fact("tableidentity")
    declared = f'its content type is "{excerpt(content)}"' if _NOT_MORTALITY.search(content) else ""
    if not declared and (named := other_content(title)):
        declared = f'its name, "{excerpt(title)}", says that it holds {named}'
    tables = [table for part in parts if part.lines and part.headings and (table := _with_ages_down(part))]
    if not tables:
        raise InputError(f"{source} is not a life table: {declared or 'it has no values by age'}")
    model = Offer(
        _series(tables[0], 0, source),
        title,
        context=(title,),
        doubt=declared and f" is not a life table: {declared}",
        identity=f"SOA table {excerpt(number)}" if number.strip("0") else "",
    )
    selects, others = _select_and_others(tables)
    if not selects:
        offers = list(_plain_offers(model, others, source))
    else:
        ultimate = others[0] if len(others) == 1 and len(others[0].headings) == 1 else None
        notes = _declared_ends(ultimate) if ultimate else ()
        fault = next(filter(None, map(_scaling_fault, tables)), "")
        columns = _select_columns(head, selects, ultimate, source)
        offers = list(select.offers(replace(model, notes=notes, fault=fault), columns))
        offers += [] if ultimate else _plain_offers(model, others, source)
    if re.search("scale", content, re.IGNORECASE):
        return [replace(offer, series=replace(offer.series, kind="scale")) for offer in offers]
    return offers


def _select_and_others(tables: list[_Part]) -> tuple[list[_Part], list[_Part]]:
    """An ultimate table may have a duration axis of one value, and a select table of one year may have none."""
    last = tables[-1]
    if len(tables) > 1 and len(last.headings) == 1:
        described = [table.fact("tabledescription") for table in tables]
        one_year = len(tables) == 2 and "Select Age" in described[0] and "Ultimate Age" in described[1]
        if one_year or all(table.has_durations for table in tables[:-1]):
            return tables[:-1], [last]
    selects = [table for table in tables if table.has_durations and len(table.headings) > 1]
    return selects, [table for table in tables if table not in selects]


def _plain_offers(model: Offer, tables: list[_Part], source: str) -> Iterator[Offer]:
    descriptions = [set(words_in(table.fact("tabledescription"))) for table in tables]
    if len(tables) > 1 and _is_abridged(tables):
        tables = [replace(tables[0], lines=[line for table in tables for line in table.lines])]
    for table in tables:
        name = re.split(r"\.? +Minimum", table.fact("tabledescription"))[0]
        own = [word for word in words_in(name) if not all(word in words for words in descriptions)]
        for index, heading in enumerate(table.headings):
            labels = (" ".join(own), heading if len(table.headings) > 1 or is_period(heading) else "")
            yield replace(
                model,
                series=_series(table, index, source),
                labels=tuple(filter(None, labels)),
                context=(*model.context, name),
                notes=_declared_ends(table),
                fault=_scaling_fault(table),
            )


def _is_abridged(tables: list[_Part]) -> bool:
    """Whether the tables are one: a few single ages of childhood, and then groups."""
    ages = [span.age for table in tables for _, age, _ in table.lines if (span := age_span(age))]
    return len(tables[0].lines) <= 5 and ages == sorted(set(ages)) and len(ages) < ages[-1] / 2 if ages else False


def _select_columns(head: _Part, selects: list[_Part], ultimate: _Part | None, source: str) -> SelectColumns:
    merged = replace(selects[0], lines=[line for table in selects for line in table.lines])
    order = sorted(range(len(merged.headings)), key=lambda index: age_span(merged.headings[index]) or (0,))
    last = _series(ultimate, 0, source) if ultimate else None
    durations = tuple(replace(_series(merged, index, source), kind=last.kind if last else "q") for index in order)
    table = SelectColumns(durations, last, ISSUE)
    if select.has_stairs(durations):
        return replace(table, rows=ATTAINED, evidence="since each duration ends a row below the one before")
    if not (ultimate and ultimate.has_durations):
        return table
    number = head.fact("tableidentity")
    if number.isdecimal() and int(number[:9]) in _CMI_ROWS:
        return replace(table, rows=_CMI_ROWS[int(number[:9])], evidence=f"as is known of table {number}")
    from_cmi = number.strip("0") or _CMI.search(str(head.facts) + ultimate.fact("tabledescription"))
    if from_cmi or select.disorder(table, ISSUE) > select.disorder(table, ATTAINED):
        return replace(table, rows="")
    return replace(table, evidence=f"as XTbML has them; if they are attained ages, add {ATTAINED} to --table")


def _series(table: _Part, index: int, source: str) -> AgeSeries:
    values = tuple(AgedValue(place, age, cell(texts, index)) for place, age, texts in table.lines)
    filled = [value for value in values if not is_blank(value.text)]
    # Only a first value of 1 or more can be an l; some old tables start from a few hundred lives.
    counts = bool(filled) and not re.match(r"[-0.,]|.*[eE]-", filled[0].text)
    whole = len(filled) > 2 and all(value.text.isdecimal() for value in filled)
    falls = whole and int(filled[0].text[:30]) > int(filled[-1].text[:30])
    kind = "l" if counts and (falls or evident_kind(filled) == "l") else "q"
    factor = table.fact("scalingfactor")
    per = 10 ** int(factor) if re.fullmatch("[1-9]", factor) else 1
    return AgeSeries(source, _ORIGIN, kind, values, per, headings=(table.headings[index],), number=index + 2)


def _scaling_fault(table: _Part) -> str:
    """A scaling factor n says that the values are 10^n times q. It is believed only where they bear it out."""
    factor = table.fact("scalingfactor")
    large = (re.match("[1-9][0-9]", text) for _, _, texts in table.lines for text in texts)
    if re.fullmatch("[0.,]*", factor) or (re.fullmatch("[1-9]", factor) and any(large)):
        return ""
    return f"the scaling factor {excerpt(factor)} does not agree with the values; give the unit with --unit"


def _declared_ends(table: _Part) -> tuple[str, ...]:
    ages = [span.age for _, age, _ in table.lines if (span := age_span(age))]
    low, high = age_span(table.fact("minscalevalue")), age_span(table.fact("maxscalevalue"))
    if not (ages and low and high) or (low.age, high.age) == (min(ages), max(ages)):
        return ()
    return (f"The file declares ages {low.age} to {high.age}, but has values for {min(ages)} to {max(ages)}.",)


def _cut_short(table: _Part) -> str:
    """Unlike XML, a CSV file does not show that its end is lost. Its description or a last q of 1 must vouch for it."""
    if not table.lines:
        return ": its last table has no values; was the file cut short?" if table.facts else ""
    place, age, values = table.lines[-1]
    last, declared = age_span(age), age_span(table.fact("maxscalevalue"))
    if not last or not declared or last.age >= declared.age or re.fullmatch(r"1[.,]?0*", cell(values, 0)):
        return ""
    if re.search(rf"Maximum (?:Ultimate )?Age:? +{last.age}\b", table.fact("tabledescription")):
        return ""
    return f", {place}: age {declared.age} is missing, though the file gives it as the table's end; was it cut short?"
