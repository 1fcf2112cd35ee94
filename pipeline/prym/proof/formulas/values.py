"""The value of a formula, enclosed, and the digits to which it rounds."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from prym.digits import Digits
from prym.formulas.tree import Formula, Literal, Name, Node, Operation, Valuation
from prym.proof import Undecided, rounding
from prym.proof.formulas import algebra, identities, operations
from prym.proof.formulas.algebra import Form
from prym.proof.formulas.valuations import Valuations
from prym.proof.numbers import Real, exact

_MAX_BITS = 2**15
_MAX_VALUATION_BITS = 2**12  # sums and integrals of payments are slow beyond this

_Names: TypeAlias = dict[str, Real | None]
_Compiled: TypeAlias = Callable[[_Names], Real | None]


def enclose(formula: Formula, arguments: Mapping[str, Fraction]) -> Real | None:
    """The value at the working precision; None if it is infinite or undefined. Raises Undecided and OutsideDomain."""
    return _enclosures(formula).in_balls(arguments)("")


def rounded(formula: Formula, arguments: Mapping[str, Fraction], digits: Digits) -> str:
    """The proved digits, or "" for a value that is infinite or undefined. Raises Undecided and OutsideDomain."""
    (text,) = _enclosures(formula).cells(arguments, {"": digits})
    if text is None:
        raise Undecided(
            f"not settled to {digits}: it may be exactly 0 or a tie, by an identity that prym does not know"
        )
    return text


@lru_cache(8)
def _enclosures(formula: Formula) -> "Enclosures":
    return Enclosures({"": formula.tree}, formula.bases)


class Enclosures:
    """Formulas by name, which may name one another."""

    def __init__(self, trees: Mapping[str, Node], bases: Mapping[str, Mapping[str, Any]]) -> None:
        self._trees, self._valuations = trees, _valuations(json.dumps(bases))
        self._compiled = {name: self._compile(tree) for name, tree in trees.items()}
        self._cap = _MAX_VALUATION_BITS if bases else _MAX_BITS

    def cells(self, keys: Mapping[str, Fraction], wanted: Mapping[str, Digits]) -> list[str | None]:
        """The text of each wanted formula, or None for one that is undecided at the highest precision."""
        texts: dict[str, str] = {}
        digits = max(each.count for each in wanted.values())

        def attempt() -> None:
            for evaluation in (self.in_balls, self._in_forms):
                value = evaluation(keys)
                for name in [name for name in wanted if name not in texts]:
                    with suppress(Undecided):
                        texts[name] = rounding.text(value(name), wanted[name])
                if len(texts) == len(wanted):
                    return
            raise Undecided

        with suppress(Undecided):
            rounding.climb(attempt, digits, max(self._cap, 16 * digits))
        return [texts.get(name) for name in wanted]

    def in_balls(self, keys: Mapping[str, Fraction]) -> Callable[[str], Real | None]:
        names: _Names = {name: exact(value) for name, value in keys.items()}
        return lambda name: self._named(name, names)

    def _named(self, name: str, names: _Names) -> Real | None:
        if name not in names:
            names[name] = self._compiled[name](names)
        return names[name]

    def _compile(self, node: Node) -> _Compiled:
        if isinstance(node, Literal):
            number = exact(node.value)
            return lambda _: number
        if isinstance(node, Name):
            return lambda names: self._named(node.name, names)
        operands = [self._compile(operand) for operand in node.operands]
        apply = self._valuations.quick(node) if isinstance(node, Valuation) else operations.operation(node.function)

        def value(names: _Names) -> Real | None:
            found = []
            for operand in operands:
                if (each := operand(names)) is None:
                    return None
                found.append(each)
            return apply(found)

        return value

    def _in_forms(self, keys: Mapping[str, Fraction]) -> Callable[[str], Real | None]:
        """Slower than balls, but exact wherever the algebra finds a fraction."""
        names: dict[str, Form | None] = {name: algebra.constant(value) for name, value in keys.items()}

        def form(node: Node) -> Form | None:
            if isinstance(node, Literal):
                return algebra.constant(node.value)
            if isinstance(node, Name):
                if node.name not in names:
                    names[node.name] = form(self._trees[node.name])
                return names[node.name]
            operands = [each for operand in node.operands if (each := form(operand)) is not None]
            if len(operands) < len(node.operands):
                return None
            if isinstance(node, Operation):
                return identities.apply(node.function, operands)
            return self._valuations.form(node, operands)

        return lambda name: None if (found := form(Name(name))) is None else found.enclosure()


@lru_cache(4)
def _valuations(bases: str) -> Valuations:
    """What they keep outlasts a batch of rows."""
    return Valuations(json.loads(bases))
