"""The partial sums of Tauber's eq. 2, and the bound of his eq. 10 from what each leaves in the equation of φ."""

from fractions import Fraction

from flint import arb_poly, fmpq, fmpq_poly

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.functions import phi
from prym.proof.numbers import Real, exact
from prym.proof.papers.tauber.relative_error import X, real_roots, residual
from prym.tables.model import Parameters, Row, RowFunction

_TERMS = ((1, X + 1), (1, X**2 + 4 * X + fmpq(2, 3)), (fmpq(8, 3), X**2 + 10 * X + 18))


def define(parameters: Parameters) -> RowFunction:
    def row(key: Fraction) -> Row:
        require(key > 0, "x > 0, where F and G keep their sign, as eq. 10 needs")
        x = exact(key)
        values: dict[str, Real] = {}
        top, bottom, true = fmpq_poly([]), fmpq_poly([1]), phi(x, 1)
        for n, (beta, T) in enumerate(_TERMS, 1):
            top, bottom = top * T + beta, bottom * T
            total = top(x) / bottom(x)
            largest = _largest(residual(fmpq(1), top, bottom), X * (bottom + bottom.derivative()), x)
            values |= {f"sum_{n}": total, f"error_{n}": total - true, f"bound_{n}": largest / bottom(x)}
        return values

    return row


def _largest(H: fmpq_poly, G: fmpq_poly, x: fmpq) -> Real:
    """The largest of |H/G| from x on. G has positive coefficients and the higher degree."""
    largest = abs(H(x) / G(x))
    for turn in real_roots(H.derivative() * G - H * G.derivative(), x):
        size = abs(arb_poly(H)(turn) / arb_poly(G)(turn))
        if size > largest:
            largest = size
        elif not size < largest:
            raise Undecided
    return largest
