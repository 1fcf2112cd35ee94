"""What a formula is once it has been read: a tree of four kinds of node, which compute and proof both evaluate."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias


@dataclass(frozen=True)
class Literal:
    value: Fraction


@dataclass(frozen=True)
class Name:
    """An axis, an earlier column or a free name."""

    name: str


@dataclass(frozen=True)
class Operation:
    """A function or an operator.

    A chain such as a − b + c is one "sum", with b under "negative", and a / b is a "product" with a "reciprocal". So a
    tree is only as deep as its brackets.
    """

    function: str
    operands: tuple["Node", ...]
    place: int = field(default=0, compare=False)  # the character of the formula, counted from 1


@dataclass(frozen=True)
class Valuation:
    """A method of one basis, or of a pair of lives."""

    quantity: str
    lives: tuple[str, ...]  # the names of their bases
    last_survivor: bool
    ages: tuple["Node", ...]
    since_selection: tuple["Node", ...]
    numbers: tuple[tuple[str, "Node"], ...]  # the other arguments that are numbers, by keyword
    choices: tuple[tuple[str, str | bool], ...]  # and those that are not, such as the timing
    place: int = field(default=0, compare=False)

    @property
    def operands(self) -> tuple["Node", ...]:
        return (*self.ages, *self.since_selection, *(node for _, node in self.numbers))

    @property
    def keywords(self) -> list[str]:
        """What each operand is."""
        return ["age"] * len(self.ages) + ["since_selection"] * len(self.ages) + [name for name, _ in self.numbers]

    def sorted_out(self, values: Sequence[Any]) -> tuple[tuple[Any, ...], tuple[Any, ...], dict[str, Any]]:
        """The values of the operands as ages, years since selection, and the others by keyword."""
        count = len(self.ages)
        others = {name: value for (name, _), value in zip(self.numbers, values[2 * count :], strict=True)}
        return tuple(values[:count]), tuple(values[count : 2 * count]), others


Node: TypeAlias = Literal | Name | Operation | Valuation


@dataclass(frozen=True, eq=False)
class Formula:
    """A tree, with all that is needed to evaluate it once its names have values."""

    text: str
    tree: Node
    bases: Mapping[str, Mapping[str, Any]]  # those that it uses, each in full

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in walk(self.tree) if isinstance(node, Name)))


def needed(trees: Mapping[str, Node], wanted: Iterable[str]) -> list[str]:
    """The `wanted` ones among `trees` and all that they name, each after those that it names."""
    found = set(wanted)
    for name in reversed(list(trees)):
        if name in found:
            found.update(node.name for node in walk(trees[name]) if isinstance(node, Name))
    return [name for name in trees if name in found]


def valuations_in(*trees: Node) -> list[Valuation]:
    return [node for tree in trees for node in walk(tree) if isinstance(node, Valuation)]


def walk(node: Node) -> Iterator[Node]:
    """`node` and every node under it, from left to right."""
    yield node
    if isinstance(node, Operation | Valuation):
        for operand in node.operands:
            yield from walk(operand)
