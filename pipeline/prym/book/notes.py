"""The note under a block of a table: how well it interpolates, its formula and its basis."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from markupsafe import Markup

from prym.book import numbers, widths
from prym.book.pagination import Block
from prym.book.verbatim import Verbatim

if TYPE_CHECKING:
    from prym.book.interpolation_error import Accuracy

_NAME_WIDTH, _FORMULA_WIDTH = 28 * widths.EM, 56 * widths.EM


class Numeral(str):
    """A number among labels, written as in a CSV file."""


def note(block: Block, accuracies: Sequence["Accuracy"]) -> list[str]:
    """Labels and numerals, to be set one after the other."""
    return [*_interpolation(accuracies), *_definition(block)]


def html(label: Callable[[str], Markup], block: Block, accuracies: Sequence["Accuracy"]) -> Markup:
    pieces = note(block, accuracies)
    return Markup().join(numbers.number(piece) if isinstance(piece, Numeral) else label(piece) for piece in pieces)


def _interpolation(accuracies: Sequence["Accuracy"]) -> Iterator[str]:
    for place, along in enumerate(along for along in accuracies if along.points):
        relative = "relative " * (set(along.linear or along.best) == {True})
        yield from ("In\xa0" if place else f"Worst {relative}error of interpolation in ", along.axis.label, ":\xa0")
        if along.linear:
            yield from ("linear\xa0", *_errors(along.linear), ", ")
        if not along.best:
            yield f"full accuracy with {along.points}\xa0points. "
        elif along.points == 2:
            yield "and more points do no better. "
        else:
            yield from ("at best\xa0", *_errors(along.best), f" with {along.points}\xa0points. ")
    for along in accuracies:
        if not along.points:
            yield from ("The steps in ", along.axis.label, " are too long for interpolation. ")


def _errors(by_kind: Mapping[bool, float]) -> Iterator[str]:
    for place, (_, error) in enumerate(sorted(by_kind.items())):
        yield from [" or, relative, "] * place + [Numeral(numbers.at_most(error).striptags())]


def _definition(block: Block) -> Iterator[str]:
    """The chapter's text has in full whatever is shortened here."""
    table, columns = block.panel.printed.table, {strip.column for strip in block.body}
    if len(columns) == 1 and (column := columns.pop()) and column.formula:
        yield from (widths.shortened(Verbatim(f"{column.name} = {column.formula}"), _FORMULA_WIDTH), ". ")
    named = table.parameters.get("basis", {}).get("name")
    if bases := [named] if named else list(table.bases):
        yield "Bases:\xa0" if bases[1:] else "Basis:\xa0"
        yield from (widths.shortened(Verbatim(", ".join(bases)), _NAME_WIDTH), ".")
