"""Lerch's sums beside the plain sum, the annuities that they give, and his estimate of ä − ā."""

import math
from functools import lru_cache, partial
from typing import Any

from prym.actuarial.mortality import bases
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals, significant
from prym.errors import InputError
from prym.papers.lerch import discounted_sums
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {
    "basis": settings.basis("dormoy", makeham=True),
    "interest": settings.grid("0, 0.04, 0.08, 0.0893, 0.10", "-0.1", "0.5"),
    "age": settings.grid("30(10)120", 0, 200, whole=True),
    "term": settings.number("10", 1, 200),
    "digits": settings.digits(10),
    "annuity_digits": settings.digits(7),
}
_MAX_XI = 10_000


def declare(chosen: settings.Values) -> Table:
    law, digits, places = (
        discounted_sums.check_law(chosen["basis"]),
        significant(chosen["digits"]),
        chosen["annuity_digits"],
    )
    if not chosen["term"].isdigit():
        raise InputError("term: write a whole number of years")
    oldest = math.log(_MAX_XI * math.log(law.c) / law.B, law.c)
    if chosen["age"].last > oldest:
        raise InputError(f"age: on this basis fewer than 1e-4000 are alive after {math.floor(oldest)}; stop there")
    return Table(
        "lerch_sums",
        "Lerch’s sums of discounted numbers",
        "D_x = rho^x g^(c^x), with rho = s/(1 + interest). S, by Lerch's eq. 6, and plain_sum, term by term, are both "
        "D_x + D_(x+1) + ...; Phi is the sum of rho^(x-r) (1 - g^(c^(x-r))) over r >= 1, continued analytically "
        "in rho, and empty at its poles. annuity_due = S_x/D_x; temporary = (S_x - S_(x+term))/D_x; "
        "estimate = 1/2 + m/12 - (m^3 - 3 m m' + m'')/720 with m = mu_x + delta; "
        "error = estimate - (annuity_due - the continuous annuity).",
        (Axis("interest", "$i$", chosen["interest"]), Axis("age", "$x$", chosen["age"])),
        (
            Column("Phi", r"$\Phi(x)$", digits),
            Column("S", "$S_x$ by Lerch", digits),
            Column("plain_sum", "Plain sum", digits),
            Column("annuity_due", r"$\ddot a_x$", decimals(places)),
            Column("temporary", rf"$\ddot a_{{x:\angl{{{chosen['term']}}}}}$", decimals(places)),
            Column("estimate", r"$\ddot a-\bar a$, est.", decimals(places)),
            Column("error", "Its error", significant(2, scientific=True)),
        ),
        {"basis": law.as_mapping(), "term": chosen["term"]},
        chapter="lerch",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law: Any = bases.basis(parameters["basis"])
    sums = lru_cache(maxsize=256)(partial(discounted_sums.sums, ar, law))

    def row(interest: Number, age: Number) -> Row:
        now, later = sums(age, interest), sums(age + int(parameters["term"]), interest)
        estimate = discounted_sums.estimate(ar, law, age, interest)
        return {
            "Phi": now.Phi,
            "S": now.S,
            "plain_sum": now.D * values.annuity(ar, law, age, interest, timing="due"),
            "annuity_due": now.annuity_due,
            "temporary": (now.S - later.S) / now.D,
            "estimate": estimate,
            "error": estimate - (now.annuity_due - values.annuity(ar, law, age, interest)),
        }

    return row
