"""Which of a file's columns are life tables, given what the user says; and why the others are refused."""

from dataclasses import replace
from pathlib import Path

from prym.errors import InputError
from prym.lifetables.choice import Menu, by_column, column_list
from prym.lifetables.meanings import surely_central
from prym.lifetables.offers import ATTAINED, ISSUE, READABLE, Offer
from prym.lifetables.request import UserSays
from prym.lifetables.values import evident_kind, group_width
from prym.lifetables.words import is_blank, words_in
from prym.reading.numbers import decimal_text
from prym.reading.sheets import excerpt

_HOLDS = "--holds q|l|p|m"
_GROUPS = {5: "five-year groups", 10: "ten-year groups"}


def life_tables(offers: list[Offer], says: UserSays, source: str) -> list[Offer]:
    """At least one. What is wrong with all of them is refused at once, before the user has to pick."""
    if not offers:
        raise InputError(
            f"{source} is not a life table: found no column of ages with values of q or l beside it. "
            'If it is one, see that both columns hold numbers, and head them "age" and "qx", "1000 qx" or "lx"'
        )
    if says.column is not None:
        tables = by_column(offers, says.column, source)
        tables = [offer for offer in tables if not offer.select] or tables
        tables = [offer for offer in tables if offer.obvious] or tables
    else:
        tables = [offer for offer in offers if offer.obvious]
        if says.holds:
            unknown = [offer for offer in offers if not offer.series.kind]
            headed = [offer for offer in offers if offer.series.kind == says.holds]
            tables = headed or tables or unknown or offers
    if not says.holds and all(offer.doubt for offer in tables or offers):
        raise _doubted((tables or offers)[0])
    single = single_ages(tables or offers)
    if not tables:
        raise InputError(
            f"{source} is not a life table, as far as its headings and values show: it has {column_list(offers)}. "
            f"If it is one, name the column with --column, and what that holds with {_HOLDS}"
        )
    return single


def single_ages(offers: list[Offer]) -> list[Offer]:
    """Without the tables by groups of ages, which are refused if there is no other."""
    if single := [
        offer for offer in offers if (offer.select and offer.select.ultimate) or group_width(offer.series) == 1
    ]:
        return single
    series = offers[0].series
    if ages := _ages_to_a_line(offers):
        raise InputError(f"{series.source} seems to have {ages} ages to a line; give each age a row of its own")
    groups = _GROUPS.get(width := group_width(series), f"groups of {width} years")
    raise InputError(
        f"{series.source} is an abridged table, by {groups} of ages; prym needs the complete one, by single ages"
    )


def _ages_to_a_line(offers: list[Offer]) -> int:
    """10 if the rows are ages 0, 10, 20 and the columns are headed 0 to 9, as in a table of logarithms; or else 0."""
    width = group_width(offers[0].series)
    headings = [offer.series.headings[0].lstrip("+") for offer in offers if offer.series.headings]
    return width if headings == [str(step) for step in range(width)] else 0


def chosen(offers: list[Offer], says: UserSays, source: str) -> tuple[Offer, str]:
    """The table that the user means, with its kind settled; and the user's word on the rows of a select table."""
    tables, wanted, rows = life_tables(offers, says, source), says.table, ""
    if wanted and any(offer.select for offer in tables):
        rows = next((word for word in words_in(wanted) if word in (ATTAINED, ISSUE)), "")
        wanted = ",".join(word for word in words_in(wanted) if word != rows)
    offer = Menu(tables, source).choose(wanted)
    series = offer.series
    if offer.fault and not says.unit:
        raise InputError(f"{series.source}: {offer.fault}")
    if says.holds:
        beside = tuple(each for each in offer.beside if each.kind != says.holds)
        return replace(offer, series=replace(series, kind=says.holds), beside=beside), rows
    if offer.doubt:
        raise _doubted(offer)
    kind = series.kind or evident_kind(series.values)
    if kind == "m":
        return _chances_after_all(offer), rows
    if kind not in READABLE:
        raise InputError(
            f"{series.source}: {series.origin} does not seem to hold q or l; say what it holds with {_HOLDS}"
        )
    note = f"No heading says what {series.origin} holds; its values are those of {kind}."
    guessed = (note,) * (offer.guessed or not series.kind)
    return replace(offer, series=replace(series, kind=kind), notes=(*guessed, *offer.notes)), rows


def _chances_after_all(offer: Offer) -> Offer:
    """Actuaries also call q a "death rate". Such a column is q if it closes with 1, as m does not; else we ask."""
    series = offer.series
    sure = any(map(surely_central, (*series.headings, *offer.context)))
    last = next((value.text for value in reversed(series.values) if not is_blank(value.text)), "")
    if not sure and float(decimal_text(last) or 0) == (series.per or series.title_per or 1):
        note = "The rates end with a certain death, so they are chances of dying q, not central death rates m."
        return replace(offer, series=replace(series, kind="q"), notes=(note, *offer.notes))
    raise InputError(
        f"{series.source} is not a life table as it stands: {series.origin} {'holds' if sure else 'seems to hold'} "
        "central death rates m, not chances of dying q. "
        "Give --holds m to take q = m / (1 + m/2), or --holds q if they are chances after all"
    )


def table_name(offer: Offer, file: Path) -> str:
    title = excerpt(offer.title or file.stem, 120)
    plain = words_in(title)
    labels = [excerpt(label) for label in offer.labels if not set(words_in(label)) <= set(plain) or label == offer.part]
    return ", ".join([title, *labels])


def _doubted(offer: Offer) -> InputError:
    kind = offer.series.kind if offer.series.kind in READABLE else "q"
    stop = "" if offer.doubt.endswith("?") else "."
    return InputError(f"{offer.series.source}{offer.doubt}{stop} To read it as it stands, give --holds {kind}")
