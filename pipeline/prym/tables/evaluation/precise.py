"""One row of formulas, correctly rounded: the precision rises until each cell is decided."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from mpmath import mp, mpf

from prym.arithmetic.rounding import bits_for, round_exactly, round_within
from prym.digits import Digits
from prym.errors import InputError
from prym.formulas import limits
from prym.formulas.tokens import mistake
from prym.formulas.tree import Literal, Name, Node, Operation, Valuation, needed
from prym.tables.evaluation import estimates
from prym.tables.evaluation.estimates import Estimate, Quantity, Unsettled
from prym.tables.evaluation.valuations import Valuations

_MAX_BITS = 2**14
_MAX_VALUATION_BITS = 2**11  # above the digits that are asked for
_LEAST_SURE_BITS = 256
_TOO_LONG = 10**limits.MAX_FIGURES


class Refused(InputError):
    """What is wrong with a formula at the values of its names. `column` is the formula's own name."""

    def __init__(self, column: str, problem: object) -> None:
        super().__init__(problem)
        self.column = column


def rounded(
    trees: Mapping[str, Node], keys: Mapping[str, Fraction], wanted: Mapping[str, Digits], valuations: Valuations
) -> dict[str, str]:
    """The cells of the `wanted` ones among `trees`, which may name one another and the `keys`."""
    texts: dict[str, str] = {}
    first = bits = bits_for(max(digits.count for digits in wanted.values()))
    most, last = max(first + _MAX_VALUATION_BITS if valuations.bases else _MAX_BITS, 8 * first), False
    while not last:
        with mp.workprec(bits + estimates.GUARD_BITS):
            row = Row(keys, valuations, bits, first)
            row.settle(trees, wanted, texts)
            last = row.last = 2 * bits > most + 2 * row.hidden
            if len(texts) < len(wanted) and row.is_sure:
                row.guessing = True
                row.settle(trees, wanted, texts)
        if len(texts) == len(wanted):
            return texts
        bits *= 2
    problem = f"it cannot be rounded within {bits // 2} bits: too many digits cancel, or it lies too near a tie"
    raise Refused(next(name for name in wanted if name not in texts), problem)


def unrounded(trees: Mapping[str, Node], keys: Mapping[str, Any]) -> dict[str, Any]:
    """The values of formulas that name only `keys`, from one run at mpmath's precision; NaN where there is none."""
    exact = {name: Fraction(*key.as_integer_ratio()) for name, key in keys.items()}
    row = Row(exact, Valuations({}), mp.prec, mp.prec)
    values = {name: row.value(tree) for name, tree in trees.items()}
    return {name: mp.nan if value is None else mpf(estimates.middle(value)) for name, value in values.items()}


class Row:
    """The values of one row at one precision.

    An estimate that agrees with a simple fraction to far more bits than any number in the row has, is taken to be
    that fraction. So ties and zeros are settled. That is no proof: have the result proved.
    """

    def __init__(self, keys: Mapping[str, Fraction], valuations: Valuations, bits: int, first_bits: int) -> None:
        self._valuations, self._bits, self._retrying = valuations, bits, bits > first_bits
        # The most bits that a number reaches over, and that a chance of survival hides inside a value.
        self._span, self.hidden = max([first_bits // 2, *map(estimates.height, keys.values())]), 0
        self.names: dict[str, Quantity | None] = dict(keys)  # a formula that is unsettled is missing here
        self.guessing = self.last = False

    @property
    def is_sure(self) -> bool:
        """At the last precision it is enough that nothing is out of sight."""
        reach = max(self._span, self.hidden) if self.last else 4 * self._span + self.hidden
        return self._bits >= _LEAST_SURE_BITS + reach

    def settle(self, trees: Mapping[str, Node], wanted: Mapping[str, Digits], texts: dict[str, str]) -> None:
        """Add to `texts` those of the wanted cells that can be decided."""
        for name in needed(trees, wanted.keys() - texts.keys()):
            try:
                self.names[name] = self.value(trees[name])
                if name in wanted and name not in texts:
                    texts[name] = _text(self.names[name], wanted[name])
            except Unsettled:
                continue
            except InputError as error:
                raise Refused(name, error) from None

    def value(self, node: Node) -> Quantity | None:
        if isinstance(node, Literal):
            self._span = max(self._span, estimates.height(node.value))
            return node.value
        if isinstance(node, Name):
            if node.name not in self.names:
                raise Unsettled
            return self.names[node.name]
        operands = [self.value(operand) for operand in node.operands]
        known = [operand for operand in operands if operand is not None]
        result = self._apply(node, known) if len(known) == len(operands) else None
        if isinstance(result, Estimate):
            if abs(result.value) > result.error:
                self._span = max(self._span, abs(mp.mag(result.value)))
            return self._guessed(result) if self.guessing else result
        if result:
            self._span = max(self._span, abs(result.numerator.bit_length() - result.denominator.bit_length()))
        return result

    def _apply(self, node: Operation | Valuation, operands: list[Quantity]) -> Quantity | None:
        try:
            if isinstance(node, Valuation):
                hidden = self._valuations.hidden_bits(node, operands) if self._retrying else 0
                self.hidden = max(self.hidden, hidden)
                return self._valuations.precisely(
                    node, tuple(operands), self._bits, self._retrying and hidden < self._bits
                )
            return estimates.apply(node.function, operands)
        except InputError as error:
            raise mistake(node.place, str(error)) from None

    def _guessed(self, estimate: Estimate) -> Quantity:
        if not self.is_sure or estimate.error > mp.ldexp(1, -2 * self._bits // 3):
            return estimate
        if abs(estimate.value) <= estimate.error:
            return Fraction(0)
        simple = Fraction(*estimate.value.as_integer_ratio()).limit_denominator(2 ** (self._bits // 3 - 32))
        return simple if abs(mpf(simple) - estimate.value) <= estimate.error else estimate


def _text(value: Quantity | None, digits: Digits) -> str:
    if value is None:
        return ""
    if not digits.significant and abs(estimates.middle(value)) >= _TOO_LONG and estimates.sign(value):
        raise InputError(f"the value has over {limits.MAX_FIGURES} figures; give it in significant digits")
    if isinstance(value, Fraction):
        return round_exactly(value, digits)
    if (value.error > 1 and not digits.significant) or (text := round_within(*value, digits)) is None:
        raise Unsettled
    return text
