"""What the tables of Tauber's eq. 21 share: the constants as printed, and the error that those leave."""

from fractions import Fraction
from functools import lru_cache

from mpmath import mpf

from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.rounding import bits_for, settle
from prym.digits import decimals, significant
from prym.errors import InputError
from prym.tables import settings
from prym.tables.grid import Grid
from prym.tables.model import Axis, Column, Row

SETTINGS = {"alpha": settings.grid("1.0(0.1)2.0", 1, 2), "digits": settings.digits(6)}
ERROR_DIGITS = significant(4, scientific=True)
EQUATION = (
    "R = (1 + alpha/T1 + alpha tau/(T1 T2))/(x + alpha), with T1 = x^2 + (2 alpha + 2) x + sigma1, "
    "T2 = x^2 + (2 alpha + 2)(1 + 4/tau) x + sigma2 and tau = sigma1 - alpha^2 + alpha + 2, approximates phi(x, alpha)."
)
ERRORS = (
    "The errors are R/phi - 1 with the constants as rounded: at x = 1, at the first two turning points x1 and x2 "
    "between 1 and 100, and the largest in size on x >= 1."
)
_MAX_PLACES = 3


def alpha_axis(grid: Grid) -> Axis:
    if grid.places > _MAX_PLACES:
        raise InputError(f"alpha: write at most {_MAX_PLACES} decimals, since each value needs a search of its own")
    return Axis("alpha", r"$\alpha$", grid)


def columns(digits: int, checked: str = "") -> tuple[Column, ...]:
    return (
        Column("sigma1", r"$\sigma_1$", significant(digits), checked),
        Column("sigma2", r"$\sigma_2$", significant(digits), checked),
        Column("error_at_1", "$e(1)$", ERROR_DIGITS),
        Column("x1", "$x_1$", decimals(2)),
        Column("error_at_x1", "$e(x_1)$", ERROR_DIGITS),
        Column("x2", "$x_2$", decimals(2)),
        Column("error_at_x2", "$e(x_2)$", ERROR_DIGITS),
        Column("largest_error", "Largest", ERROR_DIGITS),
    )


@lru_cache(maxsize=64)
def printed(choice: str, alpha: Fraction, digits: int) -> tuple[Fraction, ...]:
    """σ1 and σ2, correctly rounded; for the minimax also the largest error of the other levelled pair."""
    from prym.papers.tauber.constants import OFFSETS, from_cubic, minimax

    def constants(ar: Arithmetic) -> dict[int, Number]:
        if choice != "minimax":
            return dict(enumerate(from_cubic(mpf(alpha), OFFSETS[choice])[0]))
        (_, sigma1, sigma2), (rival, *_) = minimax(mpf(alpha))
        return {0: sigma1, 1: sigma2, 2: rival}

    wanted = dict(enumerate([significant(digits)] * 2 + [ERROR_DIGITS] * (choice == "minimax")))
    texts = settle(constants, wanted, bits_for(digits))
    return tuple(Fraction(texts[at]) for at in wanted)


def key(alpha: Number) -> Fraction:
    """The decimal on the grid that `alpha` stands for, so that every precision shares one search for the constants."""
    return Fraction(round(alpha * 10**_MAX_PLACES), 10**_MAX_PLACES)


def cells(alpha: Number, sigma1: Fraction, sigma2: Fraction) -> Row:
    from prym.papers.tauber.constants import extremes

    found = extremes(mpf(alpha), mpf(sigma1), mpf(sigma2))
    (_, at_one), first, second = [*found, (None, None), (None, None)][:3]
    return {
        "sigma1": sigma1,
        "sigma2": sigma2,
        "error_at_1": at_one,
        **dict(zip(("x1", "error_at_x1", "x2", "error_at_x2"), (*first, *second), strict=True)),
        "largest_error": max(abs(error) for _, error in found),
    }
