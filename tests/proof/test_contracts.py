"""The enclosures of contracts, against the library, with which they share no formula."""

from fractions import Fraction

import pytest
from mpmath import mp, mpf

import prym
from prym.actuarial.contract import Contract
from prym.digits import significant
from prym.proof.valuation import contracts

SULT, CONSTANT = prym.basis("sult"), prym.basis("A=0.04,B=0")
TABLE = prym.LifeTable(70, ["0.1", "0", "0.3", "0.35", "0.4", "0.5", "0.6", "1"])
MIXED = prym.Superposed([(3, SULT), (1, CONSTANT)])
STATUSES = [SULT, CONSTANT, TABLE, MIXED, prym.JointLife(TABLE, SULT), prym.LastSurvivor(prym.basis("af"), TABLE)]
CONTRACTS = [
    ("annuity", {}),
    ("annuity", {"deferred": 0.75, "increasing": "yearly"}),
    ("annuity", {"timing": "immediate", "per_year": 4, "term": 2.6, "increasing": True}),
    ("insurance", {"increasing": True}),
    ("insurance", {"timing": "due", "per_year": 2, "increasing": True}),
    ("insurance", {"timing": "due", "deferred": 1.5, "term": 2.25, "increasing": True, "endowment": True}),
    ("premium", {"timing": "due", "per_year": 2}),
    ("reserve", {"timing": "due", "duration": 1.25, "term": 4.5, "premium_term": 3.0, "endowment": True}),
]


@pytest.mark.parametrize("status", STATUSES, ids=["law", "constant", "table", "mixed", "joint", "last"])
@pytest.mark.parametrize(("quantity", "options"), CONTRACTS)
@pytest.mark.parametrize("interest", [0.0, 0.0625])
def test_the_proved_digits_are_those_of_the_library(status, quantity, options, interest):
    pair = hasattr(status, "second")
    lives = [(status.first, 70.5), (status.second, 71.25)] if pair else [(status, 70.5)]
    exact = {name: Fraction(str(value)) if isinstance(value, float) else value for name, value in options.items()}
    text = contracts.rounded(
        Contract.of(quantity, **exact),
        [(life.as_mapping(), Fraction(age), 0) for life, age in lives],
        Fraction(interest),
        isinstance(status, prym.LastSurvivor),
        significant(17),
    )
    expected = getattr(status, quantity)((70.5, 71.25) if pair else 70.5, interest, **options)
    assert float(text) == pytest.approx(expected, rel=1e-13)


def test_forty_digits_are_those_of_the_integral():
    with mp.workdps(50):
        log_c = mp.log(mpf("1.124"))
        xi = mpf("2.7e-6") * mp.exp(65 * log_c) / log_c
        rate = mpf("0.00022") + mp.log(mpf("1.05"))
        true = mp.quad(lambda t: t * mp.exp(-rate * t - xi * mp.expm1(t * log_c)), range(0, 91, 10))
    life = (SULT.as_mapping(), Fraction(65), 0)
    text = contracts.rounded(Contract("annuity", increasing=True), [life], Fraction("0.05"), False, significant(40))
    assert text == mp.nstr(true, 40, strip_zeros=False)
