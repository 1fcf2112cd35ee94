"""Exact algebra, which shows that a value is a tie or 0 where no ball can: sqrt(2)^2 is 2, and ln(exp(x)) is x.

A form is a sum of terms, each a fraction times rational powers of atoms. An atom is a positive number that is taken
apart no further, such as a prime, a logarithm or an annuity. Every step is an identity. So a form without atoms is
the value itself, and an identity that is not known here only leaves a cell undecided.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from flint import arb, fmpq, fmpz

from prym.proof import Undecided
from prym.proof.formulas.operations import sign
from prym.proof.numbers import Real, ball, exact

_MAX_TERMS = 400
_MAX_EXPANDED = 12  # the highest power of a sum that is multiplied out
_MAX_BITS = 2**15  # of a fraction's power
_SMALL_PRIME_BITS = 16


@dataclass(frozen=True)
class Atom:
    kind: str  # prime, sum, exp, ln, or the name of a function
    content: Hashable
    size: arb = field(compare=False)  # a ball that holds it


Monomial: TypeAlias = frozenset[tuple[Atom, Fraction]]
_PLAIN: Monomial = frozenset()


@dataclass(frozen=True)
class Form:
    terms: frozenset[tuple[Monomial, Fraction]]

    def __add__(self, other: Form) -> Form:
        return _collected([*self.terms, *other.terms])

    def __neg__(self) -> Form:
        return self * constant(-1)

    def __sub__(self, other: Form) -> Form:
        return self + -other

    def __mul__(self, other: Form) -> Form:
        if len(self.terms) * len(other.terms) > 10 * _MAX_TERMS:
            raise Undecided
        products = (_term(a * b, [*first, *second]) for first, a in self.terms for second, b in other.terms)
        return _collected(term for product in products for term in product.terms)

    def __truediv__(self, other: Form) -> Form:
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> Form:
        """A negative form takes whole exponents only, and 0 positive ones."""
        if exponent.denominator == 1 and 0 <= exponent <= _MAX_EXPANDED:
            return math.prod([self] * int(exponent), start=constant(1))
        if not self.terms:
            return self
        coefficient, monomial = self.as_one_term()
        powers = [(atom, power * exponent) for atom, power in monomial]
        if exponent.denominator == 1:
            return _term(_fraction_power(coefficient, int(exponent)), powers)
        return _term(Fraction(1), [*powers, *((prime, count * exponent) for prime, count in _primes(coefficient))])

    def as_one_term(self) -> tuple[Fraction, Monomial]:
        """A form that is not 0. A sum becomes an atom, the same for all its rational multiples."""
        monomial, leading = min(self.terms, key=lambda term: hash(term[0]))
        if len(self.terms) == 1:
            return leading, monomial
        coefficient = abs(leading) * sign(self.enclosure())
        positive = self * constant(1 / coefficient)
        return coefficient, frozenset({(Atom("sum", positive, ball(positive.enclosure())), Fraction(1))})

    def gathered(self) -> Form:
        """A form that is not 0 as one term, so that in a product it can cancel against its like under the line."""
        coefficient, monomial = self.as_one_term()
        return Form(frozenset({(monomial, coefficient)}))

    def enclosure(self) -> Real:
        if (value := self.rational()) is not None:
            return exact(value)
        return sum(exact(coefficient) * _size(monomial) for monomial, coefficient in self.terms)

    def rational(self) -> Fraction | None:
        """The fraction that the form is, if that shows once the sums under the line are multiplied away."""
        above, below = self, constant(1)
        while under := [(a, p) for form in (above, below) for a, p in form.powers() if a.kind == "sum" and p < 0]:
            atom, power = min(under, key=lambda pair: pair[1])
            if power < -_MAX_EXPANDED:
                return None
            factor = Form(frozenset({(frozenset({(atom, Fraction(-math.floor(power)))}), Fraction(1))}))
            above, below = above * factor, below * factor
        monomial, coefficient = next(iter(below.terms))
        ratio = dict(above.terms).get(monomial, 0) / coefficient
        return ratio if above == below * constant(ratio) else None

    def powers(self) -> list[tuple[Atom, Fraction]]:
        return [pair for monomial, _ in self.terms for pair in monomial]


def constant(value: Fraction | fmpq | int) -> Form:
    return _collected([(_PLAIN, Fraction(int(value.numerator), int(value.denominator)))])


def opaque(kind: str, content: Hashable, value: Real) -> Form:
    """A value that is known only to equal every other of the same `kind` and `content`."""
    if isinstance(value, fmpq):
        return constant(value)
    return _term(Fraction(sign(value)), [(Atom(kind, content, abs(value)), Fraction(1))])


def exp(x: Form) -> Form:
    return math.prod((_exp_of_term(*term) for term in x.terms), start=constant(1))


def log(x: Form) -> Form:
    """Of a positive form."""
    coefficient, monomial = x.as_one_term()
    return sum(
        (_log_of_atom(atom) * constant(power) for atom, power in [*monomial, *_primes(coefficient)]), constant(0)
    )


def _exp_of_term(monomial: Monomial, coefficient: Fraction) -> Form:
    match list(monomial):
        case [(Atom("ln", Atom() as inner), 1)]:  # the atom is |ln inner|
            return _term(Fraction(1), [(inner, coefficient * sign(inner.size - 1))])
    return _term(Fraction(1), [(Atom("exp", monomial, _size(monomial).exp()), coefficient)])


def _log_of_atom(atom: Atom) -> Form:
    if atom.kind == "exp" and isinstance(atom.content, frozenset):
        return _term(Fraction(1), atom.content)
    return opaque("ln", atom, atom.size.log())


def _term(coefficient: Fraction, powers: Iterable[tuple[Atom, Fraction]]) -> Form:
    """The product, with whole powers of primes and of sums multiplied out."""
    exponents: dict[Atom, Fraction] = {}
    for atom, power in powers:
        exponents[atom] = exponents.get(atom, 0) + power
    sums: list[Form] = []
    for atom, power in exponents.items():
        if atom.kind == "prime" and isinstance(atom.content, int):
            coefficient *= _fraction_power(Fraction(atom.content), math.floor(power))
            exponents[atom] = power % 1
        elif isinstance(atom.content, Form) and 1 <= power <= _MAX_EXPANDED:
            sums += [atom.content] * math.floor(power)
            exponents[atom] = power % 1
    monomial = frozenset((atom, power) for atom, power in exponents.items() if power)
    return reduce(Form.__mul__, sums, _collected([(monomial, coefficient)]))


def _collected(terms: Iterable[tuple[Monomial, Fraction]]) -> Form:
    totals: dict[Monomial, Fraction] = {}
    for monomial, coefficient in terms:
        totals[monomial] = totals.get(monomial, 0) + coefficient
    if len(totals) > _MAX_TERMS:
        raise Undecided
    return Form(frozenset((monomial, total) for monomial, total in totals.items() if total))


def _size(monomial: Monomial) -> arb:
    return math.prod((atom.size ** ball(power) for atom, power in monomial), start=arb(1))


def _primes(number: Fraction) -> list[tuple[Atom, Fraction]]:
    """The factors of a positive fraction. One too large to split counts as a prime, which is safe."""
    return [
        (Atom("prime", int(factor), arb(factor)), Fraction(side * count))
        for part, side in ((number.numerator, 1), (number.denominator, -1))
        for factor, count in fmpz(part).factor_smooth(_SMALL_PRIME_BITS, 0)
    ]


def _fraction_power(base: Fraction, exponent: int) -> Fraction:
    if (max(abs(base.numerator), base.denominator).bit_length() - 1) * abs(exponent) > _MAX_BITS:
        raise Undecided
    return base**exponent
