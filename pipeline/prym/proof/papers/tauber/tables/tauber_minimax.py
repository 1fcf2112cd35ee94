"""The minimax constants, checked by levelling the enclosed extremes of the error; the errors printed are proved."""

from fractions import Fraction

from flint import arb, arb_mat, ctx, fmpq

from prym.proof import Undecided
from prym.proof.domain import require
from prym.proof.numbers import exact
from prym.proof.papers.assumptions import whole
from prym.proof.papers.tauber.relative_error import EXTRA_BITS, OFFSETS, cells, error_function, matching, turning_points
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    digits = whole(Fraction(parameters["digits"]), "the number of digits", 1)

    def row(key: Fraction) -> Row:
        alpha, tolerance = exact(key), arb(2) ** -ctx.prec
        with ctx.workprec(2 * ctx.prec + EXTRA_BITS // 2):
            starts = matching(alpha, OFFSETS["exact_match"])
            found = sorted((_levelled(alpha, start, tolerance) for start in starts), key=lambda each: each[0].mid())
            (_, constants), (rival, _) = found
            return {**cells(alpha, constants, digits), "rival_error": rival}

    return row


def _levelled(alpha: fmpq, start: tuple[arb, arb], tolerance: arb) -> tuple[arb, tuple[arb, arb]]:
    """The common size E of the three extremes, and σ1, σ2. Their radii are estimates, from the last step."""
    sigma1, sigma2 = (value.mid().fmpq() for value in start)
    h = fmpq(1, 2 ** (ctx.prec // 2))
    for _ in range(40):
        places = [arb(1), *(x.mid() for x, _ in turning_points(alpha, sigma1, sigma2))]
        require(len(places) >= 3, "the error has three extremes, so that it can equioscillate")
        here, moved1, moved2 = (
            [(-1) ** (j + 1) * error for j, error in enumerate(map(error_function(alpha, *sigmas), places))]
            for sigmas in ((sigma1, sigma2), (sigma1 + h, sigma2), (sigma1, sigma2 + h))
        )
        # With the signs −, +, − taken off, e + ∇e · step = E at each of the three.
        matrix = arb_mat([[(moved1[j] - here[j]) / h, (moved2[j] - here[j]) / h, -1] for j in range(3)])
        inverse = matrix.mid().inv()
        step1, step2, size = (inverse * arb_mat([[-error] for error in here[:3]])).entries()
        sigma1, sigma2 = ((old + step).mid().fmpq() for old, step in ((sigma1, step1), (sigma2, step2)))
        # The last row holds weights under which the three gradients cancel: if they agree in sign, no step lowers all.
        if abs(step1) + abs(step2) < tolerance.sqrt() / 16:
            if not all(inverse[2, j] < 0 for j in range(3)) or not all(abs(error) < size for error in [0, *here[3:]]):
                raise ValueError("the levelled error is not the least")
            doubt = arb(0, 256 * tolerance)
            return size * (1 + doubt), (sigma1 + doubt, sigma2 + doubt)
    raise Undecided
