"""ψ(ξ,α,τ) = ∫ exp(−(α−1)u − ξ(e^u − 1)) du from 0 to τ, by quadrature."""

from fractions import Fraction

from flint import arb, fmpq

from prym.proof.domain import require
from prym.proof.mortality.quadrature import Quadrature
from prym.proof.numbers import ball, power
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    quadrature = Quadrature(fmpq(1))
    curve, reached, total = None, Fraction(0), arb(0)  # of the row before, whose integral the next one carries on

    def row(log10_xi: Fraction, alpha: Fraction, tau: Fraction) -> Row:
        nonlocal curve, reached, total
        require(tau >= 0, "tau is not negative")
        start, so_far = (reached, total) if curve == (log10_xi, alpha) and reached <= tau else (Fraction(0), arb(0))
        total = so_far + quadrature.integral(ball(alpha - 1), ball(power(10, log10_xi)), tau, start)
        curve, reached = (log10_xi, alpha), tau
        return {"psi": total}

    return row
