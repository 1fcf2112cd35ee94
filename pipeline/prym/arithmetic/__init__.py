"""The arithmetics in which a formula can run, so that it is written once.

A formula takes `ar` first and calls its methods for everything but + − × ÷ and comparisons. `double.DOUBLE` works
on numpy arrays, `precise.Precise` on single numbers at any precision. A float literal such as 1/12 would spoil the
second: write `x / 12` or `ar.number(Fraction(1, 12))`.
"""

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

Number: TypeAlias = Any  # a float or an array of them; an mpf or a Fraction
Factors: TypeAlias = Callable[[Number], tuple[Number, Number]]


class Arithmetic(Hashable, Protocol):
    bits: int
    on_arrays: bool  # True for doubles, whose precision cannot be raised; the others take one number at a time
    exp: Callable[..., Number]
    expm1: Callable[..., Number]
    log: Callable[..., Number]
    log1p: Callable[..., Number]
    sqrt: Callable[..., Number]
    atan: Callable[..., Number]
    power: Callable[..., Number]
    phi: Callable[..., Number]
    floor: Callable[..., Number]
    ceil: Callable[..., Number]
    minimum: Callable[..., Number]
    maximum: Callable[..., Number]
    where: Callable[..., Number]  # both branches are evaluated

    def number(self, exact: Fraction | float) -> Number: ...

    def constant(self, expression: str) -> Number:
        """The value of an exact expression such as `10^0.04`."""

    def any(self, condition: Any) -> bool: ...

    def largest(self, values: Number) -> float: ...

    def discount(self, interest: Number, years: Number) -> Number:
        """(1 + interest)^−years."""

    def snap(self, value: Number, size: float = 0) -> Number:
        """`value`, made whole where it is whole but for the rounding of itself or of a number as large as `size`."""

    def doubt(self, value: Number, condition: Any) -> Number:
        """`value`; but doubles give NaN where `condition` holds, and so leave it to a higher precision."""

    def distinct(self, *wholes: Number) -> tuple[tuple[tuple[int, ...], ...], Number]:
        """The combinations of whole numbers that occur, and the position of each element's among them."""

    def lookup(self, column: Sequence[Fraction | Number]) -> Callable[[Number], Number]:
        """A function from whole positions to the entries of `column`; past its end, the last entry."""

    def dot(self, factors: Factors, count: int, *like: Number) -> Number:
        """Σ a·b over (a, b) = factors(k), 0 ≤ k < count. `like` are the values that `factors` broadcasts with."""

    def smooth_dot(self, factors: Factors, ends: Sequence[int], *like: Number) -> Number:
        """The same up to the last of `ends`, if between two of them all terms but the last are as tame as a panel."""

    def integral(self, integrand: Callable[[Number], Number], start: Number, width: Number) -> Number:
        """One Gauss–Legendre panel: full precision if the integrand is tame within two widths of its middle."""

    def dot_integral(self, factors: Factors, edges: Sequence[Number], *like: Number) -> Number:
        """∫ a·b over (a, b) = factors(t), with such a panel between each two `edges`."""

    def dot_beats_phi(self, first: Number, second: Number) -> bool:
        """Whether `dot_integral`, on factors shaped like these two, is quicker than one φ for each pair."""
