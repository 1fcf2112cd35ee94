"""Derivatives of the continuous annuity, by differentiating its integral under the integral sign."""

from collections.abc import Mapping
from functools import lru_cache

from flint import acb, arb, ctx, fmpq

from prym.proof import Undecided
from prym.proof.numbers import Rational, Real, ball, log, up_to
from prym.proof.papers.assumptions import makeham, rate, years

_MAX_BITS = 2048  # the work grows faster than the square of the precision
_REACH = 2  # for each bit of precision, e^z grows by this much before the integral is cut and its tail bounded


class Tails:
    """∫ f(z) dz and ∫ z f(z) dz up to infinity, with f(z) = exp(kz − e^z), by Arb's integrator at one precision."""

    def __init__(self, k: Real | Rational) -> None:
        self._k = ball(k)
        self._from_whole = lru_cache(None)(lambda z: self.beyond(arb(z)))

    def height(self, z: arb) -> arb:
        return (self._k * z - z.exp()).exp()

    def beyond(self, z: arb) -> tuple[arb, arb]:
        if ctx.prec > _MAX_BITS or not self.height(z).rel_accuracy_bits() > 8:
            raise Undecided
        if z.exp().mid() < 2 * self._k.max(0).mid() + 8:  # all starts share what lies beyond a whole z
            whole = int(z.mid().floor().unique_fmpz()) + 1
            end, (rest, rest_moment) = arb(whole), self._from_whole(whole)
        else:  # ln f is concave, so beyond the end f lies under its tangent exponential
            end = (z.exp() + _REACH * ctx.prec).log().upper()
            decay = end.exp() - self._k
            bound = self.height(end) / decay
            rest, rest_moment = up_to(bound), up_to(bound * (end + 1 / decay))
        tolerance = (self.height(z) / (1 + z.exp() + abs(self._k)) / 2**ctx.prec).mid()
        k, i = acb(self._k), acb(0, 1)
        both = acb.integral(lambda u, _: (k * u - u.exp()).exp() * (1 + i * u), z, end, abs_tol=tolerance)
        return both.real + rest, both.imag + rest_moment


class Annuities:
    """ā = ∫ D(u) du / D(x) over ages u from x, with D(u) = e^(−δu) s^u g^(c^u), at one precision."""

    def __init__(self, basis: Mapping[str, str], interest: Real) -> None:
        [law] = makeham(basis).parts
        self.law = law
        self.delta, self.gamma = log(1 + rate(interest)), ball(law.B / law.log_c)
        self.k = -(law.A + self.delta) / ball(law.log_c)
        self._plain, self._grown = Tails(self.k), Tails(self.k + 1)
        self._beyond = lru_cache(4096)(self._integrals_beyond)

    def derivatives(self, age: fmpq, term: fmpq | None = None) -> dict[str, Real]:
        """The annuity as `value`, and its derivative by each constant p: ∫ (∂ln D(u) − ∂ln D(x)) D(u) du / D(x)."""
        law, integrals = self.law, self._beyond(years(age, "the age"))
        if term is not None:
            integrals = [
                now - then for now, then in zip(integrals, self._beyond(age + years(term, "the term")), strict=True)
            ]
        value, *weighted = (integral / self._plain.height(self._z(age)) for integral in integrals)
        c_x = (ball(law.log_c) * age).exp()
        # Each of these stands for the integral with that function of u, less its value at x, in the bracket.
        u, c_u, u_c_u = (each - value * at_x for each, at_x in zip(weighted, (age, c_x, age * c_x), strict=True))
        values = {
            "value": value,
            # ln D = −δu + u ln s + c^u ln g
            "g": c_u / law.g,
            "s": u / law.s,
            "c": -self.gamma * u_c_u / law.c,
            "delta": -u,
            "age": -self.gamma * law.log_c * c_u,
            # ln D = −δu − Au − B c^u / ln c
            "A": -u,
            "B": -c_u / law.log_c,
            "c_with_B": -law.B * (u_c_u - c_u / law.log_c) / (law.c * law.log_c),
        }
        return dict.fromkeys(values, fmpq(0)) if term == 0 else values

    def _z(self, age: fmpq) -> arb:
        """D is a multiple of exp(kz − e^z) in this variable."""
        return self.gamma.log() + self.law.log_c * age

    def _integrals_beyond(self, age: fmpq) -> list[arb]:
        """∫ D du with the weights 1, u, c^u and u c^u."""
        integrals, log_c = [], self.law.log_c
        for tails, scale in ((self._plain, log_c), (self._grown, log_c * self.gamma)):
            plain, moment = tails.beyond(self._z(age))
            integrals += [plain / scale, (moment - self.gamma.log() * plain) / log_c / scale]
        return integrals


def S(tails: Tails, log_lambda: arb) -> arb:
    """∫ e^(−u) u^(k−1) ln(u/λ) du over u > λ, with u = e^z."""
    plain, moment = tails.beyond(log_lambda)
    return moment - log_lambda * plain
