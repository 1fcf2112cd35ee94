"""Tauber's eq. 21 beside the classical expansions of φ, at equal numbers of terms."""

from functools import lru_cache

from mpmath import mpf

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.papers.tauber.expansions import METHODS
from prym.papers.tauber.rational import three_terms
from prym.papers.tauber.tables import _shared
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "alpha": settings.grid("1.0, 1.5", 1, 2),
    "terms": settings.grid("3, 5, 8, 12, 20", 1, 40, whole=True),
    "x": settings.grid("1, 2, 3, 5, 10, 20, 50", 1, 1000),
    "digits": settings.digits(2),
}
_CONSTANTS_DIGITS = 6


def declare(chosen: settings.Values) -> Table:
    return Table(
        "tauber_methods",
        "The methods compared",
        "relative_error = approximation/phi(x, alpha) - 1, with n = terms and k = 1 - alpha. "
        f"tauber, for n = 3 only: {_shared.EQUATION} Its constants are those of the table tauber_cubic with "
        f"his offsets, to {_CONSTANTS_DIGITS} significant digits. "
        "power_series: exp(x) (Gamma(k) x^-k - sum of (-x)^m/(m! (k+m)) over m < n), where at a whole alpha the first "
        "term and that of m = -k give way to the limit of their sum. "
        "van_der_belt: exp(x) Gamma(k) x^-k - sum of x^m/(k (k+1) ... (k+m)) over m < n; empty at a whole alpha. "
        "asymptotic: sum of (-1)^m (alpha)_m/x^(m+1) over m < n. "
        "legendre, nielsen_even, nielsen_odd: convergents n, 2n and 2n - 1 of "
        "1/(x + alpha/(1 + 1/(x + (alpha+1)/(1 + 2/(x + ...))))). "
        "schloemilch: sum of b_m/(x (x+1) ... (x+m)) over m < n, where sum b_m z^m/m! = (1 - ln(1-z))^-alpha. "
        "lerch_semiconvergent: the Euler-Maclaurin formula, at unit step and with n Bernoulli numbers, for the "
        "integral of exp(-t) (1 + t/x)^-alpha/x over t > 0. "
        "lerch_differences: x^-k times the sum of c_m Delta^m x^-alpha over m < n, "
        "where sum c_m z^m = 1/(1 - ln(1+z)).",
        (
            _shared.alpha_axis(chosen["alpha"]),
            Axis("terms", "Terms", chosen["terms"]),
            Axis("method", "Method", ("tauber", *METHODS)),
            Axis("x", "$x$", chosen["x"]),
        ),
        (Column("relative_error", "Relative error", significant(chosen["digits"], scientific=True)),),
        {"constants_digits": str(_CONSTANTS_DIGITS)},
        chapter="tauber",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    phi = lru_cache(maxsize=1024)(ar.phi)

    def row(alpha: Number, terms: Number, method: str, x: Number) -> Row:
        if method != "tauber":
            value = METHODS[method](mpf(x), mpf(alpha), int(terms))
        elif terms == 3:
            constants = _shared.printed("offsets", _shared.key(alpha), int(parameters["constants_digits"]))
            value = three_terms(x, alpha, *map(ar.number, constants))
        else:
            return {"relative_error": None}
        return {"relative_error": value / phi(x, alpha) - 1}

    return row
