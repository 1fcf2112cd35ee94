"""Select tables: one life, the ultimate rates or the whole, from rows of attained ages or of ages at selection."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from prym.errors import InputError
from prym.lifetables.offers import ATTAINED, ISSUE, SELECT, ULTIMATE, AgedValue, AgeSeries, Offer, SelectColumns
from prym.lifetables.rates import ClosedRates, closed_rates
from prym.lifetables.request import UserSays
from prym.lifetables.words import age_span, is_blank, without_unit
from prym.reading.numbers import decimal_text
from prym.wording import counted

_ROWS = {ATTAINED: "attained ages", ISSUE: "ages at selection"}


def offers(model: Offer, table: SelectColumns) -> Iterator[Offer]:
    """The ultimate rates, the whole table, and a life for each age at selection."""
    model = replace(model, select=table)
    if table.ultimate:
        yield replace(model, series=table.ultimate, labels=(*model.labels, ULTIMATE), part=ULTIMATE)
    model = replace(model, series=table.durations[0])
    yield replace(model, labels=(*model.labels, SELECT), part=SELECT)
    columns = table.durations[:1] if table.rows == ATTAINED else table.durations
    for age in sorted({age for column in columns for age in _filled(column)}):
        yield replace(model, labels=(*model.labels, f"{SELECT} {age}"), part=age)


def has_stairs(durations: tuple[AgeSeries, ...]) -> bool:
    """Whether each duration ends a row below the one before it, as only rows of attained ages do."""
    ends = [max(_filled(column), default=0) for column in durations]
    return len(ends) > 1 and all(later == end + 1 for end, later in pairwise(ends))


def disorder(table: SelectColumns, rows: str) -> float:
    """The share of attained ages at which, with such rows, a life selected earlier would have the lower rate."""
    table = replace(table, rows=rows)
    columns = [_by_attained_age(table, years) for years in range(len(table.durations))]
    columns += [_filled(_ultimate(table))] if table.ultimate else []
    rates = [{age: _float(cell) for age, cell in column.items()} for column in columns]
    ages = {age for own, later in pairwise(rates) for age in own.keys() & later.keys()}
    falling = {age for own, later in pairwise(rates) for age in own.keys() & later.keys() if later[age] < own[age]}
    return len(falling) / max(len(ages), 1)


def read(offer: Offer, rows: str, says: UserSays) -> tuple[ClosedRates, dict[int, tuple[Fraction, ...]]]:
    """The part that `offer` names. `rows` is the user's word on the rows, or ""."""
    assert offer.select
    table = replace(offer.select, rows=rows, evidence="as --table says") if rows else offer.select
    source, period = offer.series.source, len(table.durations)
    if not table.ultimate and not (says.holds and isinstance(offer.part, int)):
        raise InputError(
            f"{source} has select rates for {counted(period, 'year')}, but no ultimate rates to follow them. "
            'If the last duration is the ultimate one, write it with a plus sign, as in "2+". '
            f"To read the select years of one life alone, give --holds q and its age, as in --table {SELECT},40"
        )
    matters = table.ultimate_shift is None or (offer.part != ULTIMATE and period > 1)
    if matters and not table.rows:
        asked = says.table or SELECT
        raise InputError(
            f"{source} does not say whether its rows are attained ages or ages at selection. Pick one:\n"
            f"  --table {asked},{ATTAINED}  the second year of a life selected at x is in row x + 1\n"
            f"  --table {asked},{ISSUE}     all the select years of a life selected at x are in row x"
        )
    layout = [f"The rows are {_ROWS[table.rows]}, {table.evidence}."] if matters and table.evidence else []
    kind = says.holds or offer.series.kind
    if offer.part == ULTIMATE:
        return _with_notes(closed_rates(replace(_ultimate(table), kind=kind), (), says), layout), {}
    if isinstance(offer.part, int):
        years = counted(period, "year")
        then = "then ultimate" if table.ultimate else "with no ultimate rates to follow"
        note = f"The rates are those of a life selected at age {offer.part}: select for {years}, {then}."
        return _with_notes(closed_rates(_life(table, offer.part, kind), (), says), [note, *layout]), {}
    ultimate = closed_rates(replace(_ultimate(table), kind=kind), (), says)
    select, notes = _whole(table, ultimate, kind, replace(says, holds=kind, unit=ultimate.per))
    return _with_notes(ultimate, [*notes, *layout]), select


def _with_notes(rates: ClosedRates, notes: list[str]) -> ClosedRates:
    return rates._replace(notes=(rates.notes[0], *notes, *rates.notes[1:]))


def _whole(
    table: SelectColumns, ultimate: ClosedRates, kind: str, says: UserSays
) -> tuple[dict[int, tuple[Fraction, ...]], list[str]]:
    period, source = len(table.durations), table.durations[0].source
    columns = [_by_attained_age(table, years) for years in range(period)]
    last_age = ultimate.first_age + len(ultimate.q) - 1
    started = sorted(columns[0])
    # The oldest lives reach the table's last age while still select.
    complete = [x for x in started if all(x + t in columns[t] or x + t >= last_age for t in range(period))]
    ages = [x for x in started if complete and max(complete[0], ultimate.first_age - period) <= x <= complete[-1]]
    if not ages or len(ages) != ages[-1] - ages[0] + 1:
        raise InputError(
            f"{source} has select rates for groups of ages, or lacks some ages at selection, so it is no whole basis; "
            f"pick one life, as with --table {SELECT},{started[0] if started else 40}"
        )
    select = {}
    for age in ages:
        life = _life(table, age, kind)
        life = replace(life, values=life.values[: period + 2])
        q = closed_rates(life, (), says).q if len(_filled(life)) > 1 else (Fraction(1),)
        select[age] = q if age + period > last_age else q[:period]
    notes = [f"Read select rates for {counted(period, 'year')}, at ages at selection {ages[0]} to {ages[-1]}."]
    if left_out := sorted(set(started) - set(ages)):
        notes.append(f"Lives selected at {', '.join(map(str, left_out))} lack some rates, and are left out.")
    return select, notes


def _life(table: SelectColumns, age: int, kind: str) -> AgeSeries:
    first, values = table.durations[0], []
    for years, column in enumerate(table.durations):
        row = age + years * (table.rows == ATTAINED)
        cells = [cell for cell in column.values if _age(cell) == row]
        values += [cell._replace(age=str(age + years)) for cell in cells or [AgedValue(f"age {row}", "", "")]]
    if not table.ultimate:
        return replace(first, kind=kind, values=tuple(values))
    ultimate = _ultimate(table)
    if not (kind == "q" and first.per == 1 and 1 in map(_float, values)):  # the life may end while it is select
        values += [cell for cell in ultimate.values if (own := _age(cell)) is None or own >= age + len(table.durations)]
    origin = first.origin if first.origin == ultimate.origin else "the columns by duration"
    return replace(first, kind=kind, origin=origin, values=tuple(values))


def _ultimate(table: SelectColumns) -> AgeSeries:
    assert table.ultimate
    shift = table.ultimate_shift
    if shift is None:
        shift = len(table.durations) * (table.rows == ISSUE)
    if not shift:
        return table.ultimate
    cells = table.ultimate.values
    values = (cell if (age := _age(cell)) is None else cell._replace(age=str(age + shift)) for cell in cells)
    return replace(table.ultimate, values=tuple(values))


def _by_attained_age(table: SelectColumns, years: int) -> dict[int, AgedValue]:
    shift = years * (table.rows != ATTAINED)
    return {age + shift: cell for age, cell in _filled(table.durations[years]).items()}


def _filled(column: AgeSeries) -> dict[int, AgedValue]:
    return {age: cell for cell in column.values if (age := _age(cell)) is not None and not is_blank(cell.text)}


def _age(cell: AgedValue) -> int | None:
    span = age_span(cell.age)
    return span.age if span and span.is_single else None


def _float(cell: AgedValue) -> float:
    return float(decimal_text(without_unit(cell.text)[0]) or "nan")
