"""One row of formulas, correctly rounded: the precision rises until each cell is decided."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from mpmath import mp, mpf

from prym.arithmetic.rounding import bits_for, round_exactly, round_within
from prym.digits import Digits
from prym.errors import InputError
from prym.formulas import limits
from prym.formulas.tokens import mistake
from prym.formulas.tree import Literal, Name, Node, Operation, Valuation
from prym.tables.evaluation import estimates
from prym.tables.evaluation.estimates import Estimate, Quantity, Unsettled
from prym.tables.evaluation.valuations import Valuations

_MAX_BITS = 2**14
_MAX_VALUATION_BITS = 2**11  # above the digits that are asked for
_LEAST_SURE_BITS = 256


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
    while bits <= max(first + _MAX_VALUATION_BITS if valuations.bases else _MAX_BITS, 8 * first):
        with mp.workprec(bits + estimates.GUARD_BITS):
            row = Row(trees, keys, valuations, bits, first)
            for name in [name for name in wanted if name not in texts]:
                with suppress(Unsettled):
                    texts[name] = row.cell(name, wanted[name])
        if len(texts) == len(wanted):
            return texts
        bits *= 2
    problem = f"it cannot be rounded within {bits // 2} bits: too many digits cancel, or it lies too near a tie"
    raise Refused(next(name for name in wanted if name not in texts), problem)


class Row:
    """The values of one row at one precision.

    An estimate that agrees with a simple fraction to far more bits than any number in the row has, is taken to be
    that fraction. So ties and zeros are settled. That is no proof: have the result proved.
    """

    def __init__(
        self, trees: Mapping[str, Node], keys: Mapping[str, Fraction], valuations: Valuations, bits: int, first: int
    ) -> None:
        self._trees, self._valuations, self._bits, self._retrying = trees, valuations, bits, bits > first
        self._names: dict[str, Quantity | None] = dict(keys)
        self._span = max([first // 2, *map(estimates.height, keys.values())])  # the bits that any number reaches over
        self._guessing = False

    def cell(self, name: str, digits: Digits) -> str:
        try:
            return self._text(name, digits)
        except Unsettled:
            if self._guessing or self._bits < _LEAST_SURE_BITS + 4 * self._span:
                raise
        self._guessing = True
        self._names = {name: value for name, value in self._names.items() if name not in self._trees}
        return self._text(name, digits)

    def named(self, name: str) -> Quantity | None:
        if name not in self._names:
            try:
                self._names[name] = self.value(self._trees[name])
            except Refused:
                raise
            except InputError as error:
                raise Refused(name, error) from None
        return self._names[name]

    def value(self, node: Node) -> Quantity | None:
        if isinstance(node, Literal):
            self._span = max(self._span, estimates.height(node.value))
            return node.value
        if isinstance(node, Name):
            return self.named(node.name)
        operands = [self.value(operand) for operand in node.operands]
        known = [operand for operand in operands if operand is not None]
        result = self._apply(node, known) if len(known) == len(operands) else None
        if isinstance(result, Estimate):
            if abs(result.value) > result.error:
                self._span = max(self._span, abs(mp.mag(result.value)))
            return self._guessed(result) if self._guessing else result
        if result:
            self._span = max(self._span, abs(result.numerator.bit_length() - result.denominator.bit_length()))
        return result

    def _apply(self, node: Operation | Valuation, operands: list[Quantity]) -> Quantity | None:
        try:
            if isinstance(node, Valuation):
                return self._valuations.precisely(node, operands, self._bits, exact=self._retrying)
            return estimates.apply(node.function, operands)
        except InputError as error:
            raise mistake(node.place, str(error)) from None

    def _guessed(self, estimate: Estimate) -> Quantity:
        if self._bits < _LEAST_SURE_BITS + 4 * self._span or estimate.error > mp.ldexp(1, -2 * self._bits // 3):
            return estimate
        if abs(estimate.value) <= estimate.error:
            return Fraction(0)
        simple = Fraction(*estimate.value.as_integer_ratio()).limit_denominator(2 ** (self._bits // 3 - 32))
        return simple if abs(mpf(simple) - estimate.value) <= estimate.error else estimate

    def _text(self, name: str, digits: Digits) -> str:
        value = self.named(name)
        if value is None:
            return ""
        if not digits.significant and abs(estimates.middle(value)) >= _TOO_LONG:
            estimates.sign(value)
            raise Refused(name, f"the value has over {limits.MAX_FIGURES} figures; give it in significant digits")
        if isinstance(value, Fraction):
            return round_exactly(value, digits)
        if value.error > 1 and not digits.significant:
            raise Unsettled
        if (text := round_within(value.value, value.error, digits)) is None:
            raise Unsettled
        return text


_TOO_LONG = 10**limits.MAX_FIGURES
