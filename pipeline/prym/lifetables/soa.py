"""The tables of the Society of Actuaries, as XTbML or as its CSV export."""

import re
from dataclasses import dataclass, field, replace
from itertools import takewhile
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from prym.delimited import Row
from prym.errors import InputError
from prym.lifetables.blocks import cell
from prym.lifetables.columns import Column, Entry, Kind, excerpt
from prym.lifetables.rates import evident_kind
from prym.lifetables.words import age_span, is_number

_NOT_MORTALITY = re.compile("projection scale|termination|claim|incidence|recovery|remarriage|persistency", re.I)


@dataclass
class _Table:
    """One <Table>: its metadata by lower-case name, and a line of values for each age."""

    facts: dict[str, list[str]] = field(default_factory=dict)
    headings: list[str] = field(default_factory=list)
    lines: list[tuple[str, str, list[str]]] = field(default_factory=list)  # place, age, values

    def fact(self, name: str, axis: int = 0) -> str:
        return cell(self.facts.get(name, []), axis)


def from_rows(rows: list[Row], source: str, row_word: str) -> list[Column]:
    """The tables of a CSV export; none if the rows are something else."""
    if not any(text.casefold() == "row\\column" for _, cells in rows[:200] for text in cells[:3]):
        return []
    margin = min(next(index for index, text in enumerate(cells) if text) for _, cells in rows)
    tables = [_Table()]  # the first holds the facts of the whole file
    for number, cells in rows:
        first, *rest = cells[margin:]
        key = re.sub("[^a-z#]", "", first.casefold().rpartition("->")[2])
        if key == "table#":
            tables.append(_Table())
        elif key == "rowcolumn":
            tables[-1].headings = list(takewhile(is_number, rest))
        elif not tables[-1].headings:
            tables[-1].facts[key] = rest
        elif age_span(first) or is_number(cell(rest, 0)):
            tables[-1].lines.append((f"{row_word} {number}", first, rest))
    return _columns(tables[0].fact("tablename"), tables[0].fact("contenttype"), tables, source)


def from_xml(text: str, source: str) -> list[Column]:
    try:
        if "xtbml" not in text[:100_000].casefold():
            raise InputError(f"{source} is not a life table: it is XML or a web page, but not XTbML")
        root = ElementTree.fromstring(text.lstrip("\ufeff \t\r\n"))
    except DefusedXmlException:
        raise InputError(f"{source} declares XML entities, which are not expanded; XTbML has none") from None
    except ParseError as error:
        raise InputError(f"{source} is not well-formed XML: {error}") from None
    tables = [_xml_table(element) for element in root.iterfind(".//{*}Table")]
    return _columns(root.findtext(".//{*}TableName", ""), root.findtext(".//{*}ContentType", ""), tables, source)


def _xml_table(element: Element) -> _Table:
    table = _Table()
    for name in ("ScalingFactor", "AxisName", "MinScaleValue", "MaxScaleValue"):
        table.facts[name.lower()] = [(found.text or "").strip() for found in element.iterfind(f".//{{*}}{name}")]
    for axis in element.iterfind("{*}Values/{*}Axis"):
        values = [(y.get("t", "").strip(), (y.text or "").strip()) for y in axis.iterfind(".//{*}Y")]
        if (age := axis.get("t")) is None:
            table.headings = ["1"]
            table.lines += [(f'<Y t="{excerpt(t)}">', t, [value]) for t, value in values]
        else:
            by_heading = dict(values)
            table.headings = list(dict.fromkeys([*table.headings, *by_heading]))[:500]
            line = [by_heading.get(heading, "") for heading in table.headings]
            table.lines.append((f'<Axis t="{excerpt(age)}">', age.strip(), line))
    return table


def _columns(title: str, content: str, tables: list[_Table], source: str) -> list[Column]:
    if _NOT_MORTALITY.search(content):
        raise InputError(f'{source} is not a life table: its content type is "{excerpt(content)}"')
    tables = [table for table in tables if table.lines and table.fact("axisname").casefold() in ("age", "")]
    select = [table for table in tables if table.fact("axisname", 1).casefold() == "duration"]
    columns = [
        _column(table, title, source, "ultimate" if select else heading if len(table.headings) > 1 else "", index)
        for table in tables
        if table not in select
        for index, heading in enumerate(table.headings)
    ]
    ultimate = columns[0] if len(columns) == 1 else None
    return columns + [life for table in select for life in _select_lives(table, ultimate, title, source)]


def _column(table: _Table, title: str, source: str, label: str, index: int) -> Column:
    entries = tuple(Entry(place, age, cell(values, index)) for place, age, values in table.lines)
    kind: Kind = "l" if evident_kind(entries) == "l" else "q"
    column = Column(source, title, (label,), "the Society of Actuaries' format", kind, entries, per=1)
    ages = {entry.age for entry in entries}
    for end in (table.fact("minscalevalue"), table.fact("maxscalevalue")):
        if (span := age_span(end)) and span not in map(age_span, ages):
            fault = f"age {span[0]} is missing, though the file's own description gives it as an end of the table"
            return replace(column, fault=f"{entries[-1].place}: {fault}")
    return _scaled(column, table)


def _scaled(column: Column, table: _Table) -> Column:
    """A scaling factor n says that the values are 10^n times q. It is believed only where they bear it out."""
    factor = table.fact("scalingfactor")
    if re.fullmatch("[0.,]*", factor):
        return column
    if re.fullmatch("[1-9]", factor) and any(re.match("[1-9][0-9]", entry.value) for entry in column.entries):
        return replace(column, per=10 ** int(factor))
    return replace(column, fault=f"the scaling factor {excerpt(factor)} does not agree with the values")


def _select_lives(table: _Table, ultimate: Column | None, title: str, source: str) -> list[Column]:
    """For each age at selection, its select rates followed by the ultimate ones."""
    lives = []
    for place, age, values in table.lines:
        if not (span := age_span(age)):
            continue
        period = len(table.headings)
        entries = [Entry(place, str(span[0] + years), cell(values, years)) for years in range(period)]
        note = f"The rates are those of a life selected at age {span[0]}: select for {period} years"
        if ultimate:
            entries += [e for e in ultimate.entries if (age_span(e.age) or (999,))[0] >= span[0] + period]
            note += ", then ultimate"
        column = Column(
            source, title, (f"select {span[0]}",), "the Society of Actuaries' format", "q", tuple(entries), per=1
        )
        lives.append(_scaled(replace(column, notes=(note + ".",), fault=ultimate.fault if ultimate else ""), table))
    return lives
