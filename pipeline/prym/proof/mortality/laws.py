"""Makeham's law and Tauber's superposed laws: survival, the force, and annuities from the integral and the sum."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product

from flint import arb, arb_poly, ctx, fmpq

from prym.proof import Undecided
from prym.proof.mortality.quadrature import Quadrature
from prym.proof.numbers import Rational, Real, ball, constant, discount, exact, exp, log, power, up_to

RADIX = 100_000
_ANCHOR_YEARS = 8  # the ages up to a multiple of this share the integral beyond it
_MAX_TERMS = 2**19
_SHORT_TERMS = 512  # sums up to this length are kept by the thousand, longer ones by the handful


class Part:
    """One law μ = A + B c^x, l = k s^x g^(c^x), at one precision."""

    def __init__(self, mapping: Mapping[str, str]) -> None:
        self.k, self.c = constant(mapping.get("k", "1")), constant(mapping["c"])
        self.log_c = log(self.c)
        if "s" in mapping:
            self.s, self.g = constant(mapping["s"]), constant(mapping["g"])
            self.A, self.B = -log(self.s), fmpq(0) if self.g == 1 else -log(self.g) * self.log_c
        else:
            self.A, self.B = constant(mapping["A"]), constant(mapping["B"])
            self.s, self.g = exp(-self.A), fmpq(1) if self.B == 0 else exp(-self.B / self.log_c)
        self.constant_force = self.B == 0
        if not (self.constant_force or (self.B > 0 and self.c > 1)):  # every bound of a tail needs a rising force
            raise Undecided
        self._quadrature = Quadrature(self.log_c)
        self.xi = lru_cache(4096)(self._xi)
        self.one_year = lru_cache(4096)(lambda age: ball(self.survival(age, 1)))
        self._whole_life = lru_cache(2**14)(self._integral)

    def lives(self, age: Rational) -> Real:
        return self.k * self.g * self.survival(0, age)

    def force(self, age: Rational) -> Real:
        return self.A if self.constant_force else self.A + self.B * power(self.c, age)

    def survival(self, age: Rational, years: Rational) -> Real:
        if self.constant_force or years == 0:
            return power(self.s, years)
        if isinstance(self.g, fmpq) and isinstance(self.c, fmpq) and self.c.q == 1:  # a rational, if it is short
            return power(self.s, years) * power(self.g, power(self.c, age) * (power(self.c, years) - 1))
        return self._quadrature.integrand(ball(self.A), self.xi(age), years)

    def annuity_continuous(self, age: fmpq, v: fmpq, term: Rational | None) -> Real | None:
        if self.constant_force:
            ratio = self.s * v
            rate = self.A if v == 1 else -log(ratio)
            if term is None:
                return None if rate <= 0 else 1 / rate
            return exact(term) if rate == 0 else (1 - power(ratio, term)) / rate
        if term is not None:
            return self._integral(age, v, term)
        years = -age + (age / _ANCHOR_YEARS).ceil() * _ANCHOR_YEARS
        endowment = self._quadrature.integrand(ball(self.A - log(v)), self.xi(age), years)
        return self._integral(age, v, years) + endowment * self._whole_life(age + years, v, None)

    def _integral(self, age: fmpq, v: fmpq, term: Rational | None) -> arb:
        return self._quadrature.integral(ball(self.A - log(v)), self.xi(age), term)

    def _xi(self, age: Rational) -> arb:
        return ball(self.B) * (ball(self.log_c) * exact(age)).exp() / self.log_c


_Lives = tuple[tuple[Part, fmpq], ...]  # each with its law and its age


class Law:
    """l_x = Σ k s^x g^(c^x) over one or more parts, at one precision. None stands for a divergent value."""

    last_age = None

    def __init__(self, mapping: Mapping) -> None:
        self.first_age = constant(str(mapping.get("first_age", 0)))
        self.parts = [Part(part) for part in mapping.get("parts", [mapping])]
        self.shares = lru_cache(4096)(self._share_out)
        self._short_terms, self._long_terms = lru_cache(2048)(_terms), lru_cache(4)(_terms)

    def lives(self, age: Rational) -> Real:
        return RADIX * self.survival(self.first_age, exact(age) - self.first_age)

    def survival(self, age: Rational, years: Rational) -> Real:
        if years == 0:
            return fmpq(1)
        return sum(share * part.survival(age, years) for part, share in self.shares(exact(age)))

    def force(self, age: Rational) -> Real:
        return sum(share * part.force(age) for part, share in self.shares(exact(age)))

    def annuity_continuous(self, age: Rational, interest: Rational, term: Rational | None = None) -> Real | None:
        """∫ v^t tp dt up to `term`, or for life."""
        x, v = exact(age), discount(interest)
        return _mean([(share, part.annuity_continuous(x, v, term)) for part, share in self.shares(x)])

    def yearly_sum(
        self, ages: Sequence[Rational], interest: Rational, order: int = 0, deaths: bool = False
    ) -> Real | None:
        """Σ C(k + order, order) v^k kp over k ≥ 0, for the joint life of `ages`.

        With `deaths`, v^(k+1) (kp − k+1p) takes the place of v^k kp.
        """
        v, exact_ages, sums = discount(interest), [exact(age) for age in ages], []
        for choice in product(*map(self.shares, exact_ages)):
            parts, shares = zip(*choice, strict=True)
            sums.append((math.prod(shares), self._sum(tuple(zip(parts, exact_ages, strict=True)), v, order, deaths)))
        return _mean(sums)

    def _sum(self, lives: _Lives, v: fmpq, order: int, deaths: bool) -> Real | None:
        if all(part.constant_force for part, _ in lives):  # the binomial series
            p = math.prod(part.s for part, _ in lives)
            if deaths and p == 1:
                return fmpq(0)
            if v * p >= 1:
                return None
            if not v * p < 1:
                raise Undecided
            return (v * (1 - p) if deaths else 1) / (1 - v * p) ** (order + 1)
        count, factor = 32, arb(v)
        while count <= _MAX_TERMS:
            terms = self._short_terms if count <= _SHORT_TERMS else self._long_terms
            polynomial, first_left, ratio = terms(lives, count, order, deaths)
            if factor * ratio < 1:  # the force rises, so no later term falls more slowly; nor can more die than live
                total, tail = polynomial(factor), first_left * factor**count / (1 - factor * ratio)
                if tail.lower() <= total.abs_upper() / 2**ctx.prec:
                    return (total + up_to(tail)) * (factor if deaths else 1)
            count *= 2
        raise Undecided

    def _share_out(self, age: fmpq) -> list[tuple[Part, Real]]:
        """Each part, with its share of those alive at `age`."""
        if len(self.parts) == 1:
            return [(self.parts[0], fmpq(1))]
        alive = [part.lives(age) for part in self.parts]
        return [(part, number / sum(alive)) for part, number in zip(self.parts, alive, strict=True)]


def _terms(lives: _Lives, count: int, order: int, deaths: bool) -> tuple[arb_poly, arb, arb]:
    """The first `count` terms as a polynomial in v; then, of the living, the next term and the ratio after it."""
    alive, coefficients = arb(1), []
    for year in range(count + 1):
        p = math.prod(part.one_year(age + year) for part, age in lives)
        weighted = alive * math.comb(year + order, order)
        coefficients.append(weighted * (1 - p) if deaths else weighted)
        alive *= p
    return arb_poly(coefficients[:count]), weighted, p * (count + 1 + order) / (count + 1)


def _mean(weighted: Sequence[tuple[Real, Real | None]]) -> Real | None:
    if any(value is None for _, value in weighted):
        return None
    return sum(weight * value for weight, value in weighted)
