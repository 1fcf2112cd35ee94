"""Annuities paid m times a year from the plain sum, and Friedli's bounds as he states them."""

from flint import fmpq

from prym.proof import Undecided
from prym.proof.mortality.laws import Law
from prym.proof.numbers import Real, ball, discount, log, power
from prym.proof.valuation.contracts import yearly_sum


def paid_in_arrears(life: Law, age: fmpq, interest: fmpq, m: int) -> Real:
    """Σ v^t tp / m over t = 1/m, 2/m, …: one yearly sum from each payment of the first year."""
    firsts = [fmpq(payment, m) for payment in range(1, m + 1)]
    v = discount(interest)
    return sum(power(v, t) * life.survival(age, t) * yearly_sum(life, age + t, interest) for t in firsts) / m


def bounds(life: Law, age: fmpq, interest: fmpq, m: int) -> list[Real | None]:
    """Friedli 1918, appendix: I, II and III, as in IIa and IIIa; None where his 0 < θ < 1 fails."""
    (law,) = life.parts
    sv = law.s / (1 + interest)
    if sv >= 1 or sv * law.c <= 1:
        return [None] * 3
    if not (sv < 1 and sv * law.c > 1):
        raise Undecided
    epsilon, common = -log(sv), ball(law.log_c) ** 4 * law.xi(age).exp() / 30
    first = common / ((1 - ball(sv).root(m)) * m**5)
    return [first, first * (1 - epsilon / (2 * m) + epsilon**2 / (7 * m**2)), common / (epsilon * m**4)]
