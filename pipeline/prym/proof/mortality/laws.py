"""Makeham's law and Tauber's superposed laws: survival, the force, and annuities from the integral and the sum."""

from collections.abc import Mapping
from copy import copy
from functools import lru_cache
from typing import Any

from flint import arb, fmpq

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.mortality.interface import ONE, ZERO, Mixture, Mortality, Piece, Survivor
from prym.proof.mortality.quadrature import Quadrature
from prym.proof.numbers import Rational, Real, ball, constant, discount, exact, exp, log, power

_ANCHOR_YEARS = 8  # the ages up to a multiple of this share the integral beyond it


class Part:
    """One law μ = A + B c^x, l = k s^x g^(c^x), at one precision."""

    def __init__(self, mapping: Mapping[str, str]) -> None:
        self.k, self.c = constant(mapping.get("k", "1")), constant(mapping["c"])
        require(not (self.k <= 0 or self.c <= 1), "k is above 0, and c above 1")
        self.log_c = log(self.c)
        if "s" in mapping:
            self.s, self.g = constant(mapping["s"]), constant(mapping["g"])
            require(not (self.s <= 0 or self.g <= 0), "s and g are above 0")
            self.A, self.B = -log(self.s), fmpq(0) if self.g == 1 else -log(self.g) * self.log_c
        else:
            self.A, self.B = constant(mapping["A"]), constant(mapping["B"])
            self.s, self.g = exp(-self.A), fmpq(1) if self.B == 0 else exp(-self.B / self.log_c)
        self.constant_force = self.B == 0
        require(not self.B < 0, "the force of mortality does not fall")  # every bound of a tail needs that
        if not (self.constant_force or (self.B > 0 and self.c > 1)):
            raise Undecided
        self._quadrature = Quadrature(self.log_c)
        self._keep_anew()

    def _keep_anew(self) -> None:
        self.xi, self.raised = lru_cache(4096)(self._xi), lru_cache(4)(self._raised)
        self._whole_life, self._steps = (
            lru_cache(2**14)(self._integral),
            lru_cache(16)(lambda per_year: list[tuple[arb, arb]]()),
        )

    def _raised(self, multiplier: fmpq) -> "Part":
        law = copy(self)
        law.A, law.B = self.A * multiplier, self.B * multiplier
        law.s, law.g = power(self.s, multiplier), power(self.g, multiplier)
        law._keep_anew()
        return law

    @property
    def may_be_rational(self) -> bool:
        whole_c = isinstance(self.g, fmpq) and isinstance(self.c, fmpq) and self.c.q == 1
        return isinstance(self.s, fmpq) and (self.constant_force or whole_c)

    def lives(self, age: Rational) -> Real:
        return self.k * self.g * self.survival(0, age)

    def force(self, age: Rational) -> Real:
        return self.A if self.constant_force else self.A + self.B * power(self.c, age)

    def survival(self, age: Rational, years: Rational) -> Real:
        if self.constant_force or years == 0:
            return power(self.s, years)
        if self.may_be_rational:  # it is, if it is short
            return power(self.s, years) * power(self.g, power(self.c, age) * (power(self.c, years) - 1))
        return self._quadrature.integrand(ball(self.A), self.xi(age), years)

    def survivals(self, age: fmpq, per_year: int, count: int) -> list[arb]:
        """Over 0, 1/per_year, 2/per_year, … years."""
        xi, steps = arb(0) if self.constant_force else self.xi(age), self._steps(per_year)
        for k in range(len(steps), count):
            t = arb(fmpq(k, per_year))
            steps.append((-t * self.A, (t * self.log_c).expm1()))
        return [(steady - xi * grown).exp() for steady, grown in steps[:count]]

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


class LawSurvivor(Survivor):
    def __init__(self, law: Part, age: fmpq) -> None:
        require(age >= 0 and not law.force(age) < 0, "the age and the force of mortality are not negative")
        self._law, self._age, self.constant_force = law, age, law.constant_force

    def alive(self, t: fmpq) -> Real:
        return self._law.survival(self._age, t)

    def alive_at(self, start: fmpq, per_year: int, count: int) -> list[Real]:
        if self._law.may_be_rational:
            return super().alive_at(start, per_year, count)
        chances = self._law.survivals(self._age + start, per_year, count)
        first = self.alive(start) if count else ONE
        return [first * chance for chance in chances] if start else chances

    def force(self, t: fmpq) -> Real:
        return self._law.force(self._age + t)

    def best_year(self, t: fmpq) -> Real:
        return self._law.survival(self._age + t, 1)  # the force never falls

    def piece(self, t: fmpq) -> Piece:
        law = self._law
        return Piece(steady=law.A, rising=() if law.constant_force else ((law.log_c, law.xi(self._age + t)),))

    def annuity(self, v: fmpq, term: fmpq | None) -> Real | None:
        return None if self.constant_force else self._law.annuity_continuous(self._age, v, term)

    def raised(self, multiplier: fmpq) -> Survivor:
        return LawSurvivor(self._law.raised(multiplier), self._age)


class Law(Mortality):
    """l_x = Σ k s^x g^(c^x) over one or more parts, at one precision."""

    def __init__(self, mapping: Mapping[str, Any]) -> None:
        super().__init__(mapping)
        self.parts = [Part(part) for part in mapping.get("parts", [mapping])]
        require(self.parts, "a superposed law has a part")
        self.shares = lru_cache(4096)(self._share_out)

    def _life(self, age: fmpq, since: fmpq = ZERO, elapsed: fmpq = ZERO) -> Mixture:
        return [(share, LawSurvivor(part, age + elapsed)) for part, share in self.shares(age + elapsed)]

    def annuity_continuous(self, age: Rational, interest: Rational, term: Rational | None = None) -> Real | None:
        """∫ v^t tp dt up to `term`, or for life; None if it diverges."""
        x, v = exact(age), discount(interest)
        values = [(share, part.annuity_continuous(x, v, term)) for part, share in self.shares(x)]
        return None if any(value is None for _, value in values) else sum(share * value for share, value in values)

    def _share_out(self, age: fmpq) -> list[tuple[Part, Real]]:
        """Each part, with its share of those alive at `age`."""
        first, *others = self.parts
        if all(_same_force(first, other) for other in others):
            return [(first, ONE)]
        alive = [part.lives(age) for part in self.parts]
        return [(part, number / sum(alive)) for part, number in zip(self.parts, alive, strict=True)]


def _same_force(one: Part, other: Part) -> bool:
    steady = one.A == other.A or one.s == other.s
    if one.constant_force or other.constant_force:
        return bool(steady and one.constant_force and other.constant_force)
    return bool(steady and one.c == other.c and (one.B == other.B or one.g == other.g))
