"""Finding the life tables in a sheet: one below another, side by side, or told apart by a column of years or sexes."""

import re
from collections.abc import Iterator
from dataclasses import replace

from prym.lifetables import durations, reshaping, select, unnamed
from prym.lifetables.blocks import SheetBlock, blocks
from prym.lifetables.labels import labels
from prym.lifetables.meanings import meaning, other_content, subject
from prym.lifetables.offers import READABLE, AgeSeries, Offer
from prym.lifetables.strips import Group, PlacedSeries, groups
from prym.lifetables.words import age_span, is_label, is_summary, sexes_in
from prym.reading.sheets import Worksheet, excerpt

_TITLE = re.compile("life table|tafel|mortalit|overlevings|生命表|생명표", re.IGNORECASE)
_CONTINUED = re.compile(r"\bcont|suite|fortsetz|\bnoch\b|続|©|^\W*[0-9]*\W*$", re.IGNORECASE)
_WITNESSES = ("q", "l", "p", "d", "e")


def offers(sheet: Worksheet) -> list[Offer]:
    """Every column of numbers by age. Those that are plainly life tables are marked as obvious."""
    rows = reshaping.without_column_numbers(reshaping.with_keys_apart(sheet.rows))
    words = (sheet.row_word, "column")
    if across := reshaping.turned(rows):
        rows, words = across, ("column", "row")
    by_years = reshaping.without_infant_rows(rows)
    notes = ("The rows for days, weeks or months of the first year are left out.",) * (len(by_years) < len(rows))
    found: list[tuple[SheetBlock, list[Offer]]] = []
    for block in blocks(by_years):
        titles = [*found[0][0].titles, *block.titles] if found else block.titles
        in_block = groups(block, sheet.place, *words)
        if offered := [offer for group in in_block for offer in _group_offers(block, group, titles, sheet.title)]:
            found.append((block, offered))
    with_tables = [block for block, offered in found if any(offer.obvious for offer in offered)]
    titles = with_tables[0].titles if with_tables else found[0][0].titles if found else []
    title = next(filter(_TITLE.search, titles), next((text for text in titles if not is_label(text)), ""))
    tables: list[Offer] = []
    latest: dict[tuple[object, ...], int] = {}
    for block, offered in found:
        stated = tuple(filter(is_label, block.titles))
        own = stated or tuple(block.titles[-1:] if len(with_tables or found) > 1 else ())
        context = tuple(dict.fromkeys([title, *block.titles]))
        for offer in offered:
            key = (offer.series.kind, offer.series.per, offer.labels, offer.obvious, offer.part)
            if (at := latest.get(key)) is not None and _carries_on(tables[at], offer, block.titles):
                tables[at] = _joined(tables[at], offer)
            else:
                latest[key] = len(tables)
                named = replace(offer, title=title, labels=(*own, *offer.labels), context=context)
                tables.append(replace(named, notes=notes, doubt=_other_content(named, block) or offer.doubt))
    return [each for offer in tables for each in (select.offers(offer, offer.select) if offer.select else [offer])]


def _carries_on(earlier: Offer, offer: Offer, titles: list[str]) -> bool:
    """Whether `offer` is the rest of a table from an earlier page, or from the left half of this one."""
    last, first = age_span(earlier.series.values[-1].age), age_span(offer.series.values[0].age)
    periods = [len(each.select.durations) if each.select else 0 for each in (earlier, offer)]
    alike = set(filter(is_label, titles)) <= set(earlier.labels) and periods[0] == periods[1]
    # Employees up to 49 and pensioners from 50, each under a title of its own, are two tables.
    renamed = any(earlier.context) and any(
        text not in earlier.context and not is_summary(text) and not _CONTINUED.search(text) for text in titles[-1:]
    )
    return bool(alike and not renamed and first and last and first.age >= last.age)


def _joined(earlier: Offer, offer: Offer) -> Offer:
    def join(first: AgeSeries, rest: AgeSeries | None) -> AgeSeries:
        return replace(first, values=first.values + rest.values) if rest else first

    later = {series.kind: series for series in offer.beside}
    table = earlier.select
    if table and offer.select:
        columns = tuple(map(join, table.durations, offer.select.durations))
        table = replace(
            table, durations=columns, ultimate=table.ultimate and join(table.ultimate, offer.select.ultimate)
        )
    beside = tuple(join(series, later.get(series.kind)) for series in earlier.beside)
    return replace(earlier, series=join(earlier.series, offer.series), beside=beside, select=table)


def _other_content(offer: Offer, block: SheetBlock) -> str:
    series = offer.series
    headed_q = any(meaning(text).kind in READABLE for text in series.headings)
    for text in (*series.headings, *block.titles, offer.title):
        if content := other_content(text, headed_q):
            return f' is not a life table: "{excerpt(text)}" says that it holds {content}'
    return ""


def _group_offers(block: SheetBlock, group: Group, titles: list[str], sheet_title: str) -> Iterator[Offer]:
    runs = list(durations.select_runs([strip.series for strip in group.strips], group.age_heading, titles))
    firsts = [group.strips[run.positions[0]] for run in runs]
    for run, label in zip(runs, _labels(block, firsts), strict=True):
        table = run.table
        for strip in group.strips:
            if any(map(durations.is_attained_age, strip.series.headings[:1])):
                table = durations.with_attained_ages(table, strip.series)
        yield Offer(table.durations[0], labels=tuple(filter(None, (*group.keys, label))), select=table)
    in_runs = {at for run in runs for at in run.positions}
    for at in sorted(in_runs):  # for `--column` alone
        yield Offer(group.strips[at].series, labels=group.keys, obvious=False)
    rest = group._replace(strips=[strip for at, strip in enumerate(group.strips) if at not in in_runs])
    yield from _plain_offers(block, rest, subject(block.titles) or subject(titles) or subject([sheet_title]))


def _plain_offers(block: SheetBlock, group: Group, topic: str) -> Iterator[Offer]:
    """The columns of q are the obvious ones if there are any; else those of l, of p or of m."""
    guesses = unnamed.kinds(group, topic)
    by_kind: dict[str, list[PlacedSeries]] = {}
    for strip in group.strips:
        kind = strip.series.kind or guesses.get(strip.position, "")
        by_kind.setdefault(kind, []).append(strip._replace(series=replace(strip.series, kind=kind)))
    names = {kind: _labels(block, strips) for kind, strips in by_kind.items()}
    lead = next((kind for kind in READABLE if kind in by_kind), "")
    lead_sexes = {sex for label in names.get(lead, []) for sex in sexes_in(label)}
    for kind, strips in by_kind.items():
        for at, (strip, label) in enumerate(zip(strips, names[kind], strict=True)):
            partners = ((other, _partner(at, names[kind], names[other])) for other in _WITNESSES if other in by_kind)
            beside = tuple(by_kind[other][i].series for other, i in partners if other != kind and i is not None)
            is_guess = strip.position in guesses
            # Under headings that only name tables or sexes, a q and an l need not belong together.
            apart = is_guess or bool(lead_sexes and sexes_in(label) - lead_sexes)
            yield Offer(
                strip.series,
                labels=tuple(filter(None, (*group.keys, label or _own_name(strip.series, is_guess, by_kind)))),
                beside=beside if kind in READABLE and not is_guess else (),
                obvious=kind in READABLE and (kind == lead or (apart and bool(strip.series.headings))),
                guessed=is_guess and kind != topic,
                doubt=unnamed.row_numbers(strip.series, group.age_heading),
            )


def _own_name(series: AgeSeries, is_guess: bool, by_kind: dict[str, list[PlacedSeries]]) -> str:
    several = sum(kind in READABLE for kind in by_kind) > 1
    return series.headings[0] if is_guess and several and series.headings else ""


def _labels(block: SheetBlock, strips: list[PlacedSeries]) -> list[str]:
    indices = list(dict.fromkeys(strip.position for strip in strips))
    by_index = dict(zip(indices, labels(block, indices), strict=True)) if indices else {}
    several = len({strip.rest for strip in strips}) > 1
    return [f"{strip.rest * several} {by_index[strip.position]}".strip() for strip in strips]


def _partner(at: int, own: list[str], others: list[str]) -> int | None:
    """Which of the columns of another function belongs to the same table: by its label, or else by its order."""
    if others.count(own[at]) == 1 and own.count(own[at]) == 1:
        return others.index(own[at])
    if len(own) != len(others):
        return None
    sexes = sexes_in(own[at]), sexes_in(others[at])
    return None if all(sexes) and sexes[0] != sexes[1] else at
