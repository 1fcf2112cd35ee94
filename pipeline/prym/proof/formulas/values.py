"""The value of a formula, enclosed, and the digits to which it rounds."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, TypeAlias

from flint import ctx

from prym.digits import Digits
from prym.formulas.tree import Formula, Literal, Name, Node, Operation, Valuation, needed
from prym.proof import Undecided, rounding
from prym.proof.formulas import algebra, identities, life_identities, operations
from prym.proof.formulas.algebra import Form
from prym.proof.formulas.valuations import LifeValues
from prym.proof.numbers import Real, exact

_MAX_BITS = 2**15
_MAX_VALUATION_BITS = 2**12  # sums and integrals of payments are slow beyond this
_RECURSION_BITS = 200  # below this, a cell is more often undecided for want of precision

_Compiled: TypeAlias = Callable[[Mapping[str, Any]], Any]  # from the values of names to that of a node


def enclose(formula: Formula, arguments: Mapping[str, Fraction]) -> Real | None:
    """The value at the working precision; None if it is infinite or undefined. Raises Undecided and OutsideDomain."""
    return _enclosures(formula).in_balls[""]({name: exact(value) for name, value in arguments.items()})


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
    """Formulas by name, each of which may name those before it."""

    def __init__(self, trees: Mapping[str, Node], bases: Mapping[str, Mapping[str, Any]]) -> None:
        self._trees, self._life_values = trees, _life_values(json.dumps(bases))
        self._has_lives, self._cap = bool(bases), _MAX_VALUATION_BITS if bases else _MAX_BITS
        self.in_balls = {name: _compiled(tree, self._on_balls) for name, tree in trees.items()}
        self._in_forms = {name: _compiled(tree, self._on_forms) for name, tree in trees.items()}
        self._anchors: life_identities.Anchors | None = None

    def cells(self, keys: Mapping[str, Fraction], wanted: Mapping[str, Digits]) -> list[str | None]:
        """The text of each wanted formula, or None for one that is undecided at the highest precision."""
        texts: dict[str, str] = {}
        digits = max(each.count for each in wanted.values())

        def settle(compiled: Mapping[str, _Compiled], number: Callable[[Fraction], Any]) -> bool:
            names = {name: number(value) for name, value in keys.items()}
            for name in needed(self._trees, wanted.keys() - texts.keys()) if texts else self._trees:
                try:
                    value = names[name] = compiled[name](names)
                    if name in wanted and name not in texts:
                        texts[name] = rounding.text(value.enclosure() if type(value) is Form else value, wanted[name])
                except Undecided:
                    continue
            return len(texts) == len(wanted)

        def attempt() -> None:
            # Forms are far slower than balls, but exact wherever the algebra finds a fraction.
            if settle(self.in_balls, exact):
                return
            # The recursion from age to age makes long forms, which can hide what short ones show. So it comes last.
            for recursive in (False, True) if ctx.prec > _RECURSION_BITS and self._has_lives else (False,):
                self._anchors = {} if recursive else None
                if settle(self._in_forms, algebra.constant):
                    return
            raise Undecided

        with suppress(Undecided):
            rounding.climb(attempt, digits, max(self._cap, 16 * digits))
        return [texts.get(name) for name in wanted]

    def _on_balls(self, node: Literal | Operation | Valuation) -> Any:
        if isinstance(node, Literal):
            return exact(node.value)
        return self._life_values.call(node) if isinstance(node, Valuation) else operations.operation(node.function)

    def _on_forms(self, node: Literal | Operation | Valuation) -> Any:
        if isinstance(node, Literal):
            return algebra.constant(node.value)
        if isinstance(node, Valuation):
            return lambda operands: life_identities.apply(self._life_values, node, operands, self._anchors)
        return partial(identities.apply, node.function)


def _compiled(node: Node, meaning: Callable[[Literal | Operation | Valuation], Any]) -> _Compiled:
    """`meaning` gives the value of a literal, and for a call the function of its operands."""
    if isinstance(node, Name):
        return partial(_looked_up, node.name)
    meant = meaning(node)
    if isinstance(node, Literal):
        return lambda _: meant
    operands = [_compiled(operand, meaning) for operand in node.operands]

    def value(names: Mapping[str, Any]) -> Any:
        found = []
        for operand in operands:
            if (each := operand(names)) is None:
                return None
            found.append(each)
        return meant(found)

    return value


def _looked_up(name: str, names: Mapping[str, Any]) -> Any:
    if name not in names:  # an earlier formula, which is undecided
        raise Undecided
    return names[name]


@lru_cache(4)
def _life_values(bases: str) -> LifeValues:
    """What they keep outlasts a batch of rows."""
    return LifeValues(json.loads(bases))
