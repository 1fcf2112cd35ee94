"""Textbook identities between values on lives give exact zeros, and values that only look alike do not."""

import pytest

from prym.proof import verify

DUE, LATE = 'timing="due"', 'timing="immediate"'
SIGNIFICANT = {"significant_digits": 6}
TABLE = {"first_age": "68", "q": ["0.1", "0.2", "0.25", "0.3", "0.5", "0.5", "1"]}
BASES = {
    "flat": {"A": "0.02", "B": "0"},
    "steady": {"s": "0.9", "g": "1", "c": "1.1"},
    "rated": {"basis": "sult", "multiplier": "2"},
    "older": {"basis": "sssm", "multiplier": "2", "age_shift": "3"},
    "unrated": {"basis": "sult", "multiplier": "1"},
    "life": TABLE,
    "select": TABLE | {"select": {"70": ["0.1", "0.2"]}},
    "improved": TABLE | {"improvement": "1%", "base_year": "2000", "year": "2010"},
    "barely": TABLE | {"improvement": "1e-30", "base_year": "2000", "year": "2000"},
}


@pytest.mark.parametrize(
    "zero",
    [
        "sssm.annuity(x, 5%, since_selection=2) - sult.annuity(x, 5%)",
        "sssm.l(x, since_selection=3) - sult.l(x)",
        "sssm.l(x + 3, since_selection=3) / sssm.l(x) - sssm.survival(x, 3)",
        "sssm.d(x) - sssm.l(x) + sssm.l(x + 1, since_selection=1)",
        f"sssm.annuity(x, 5%, {DUE}) - 1 - sssm.survival(x) / 1.05 * sssm.annuity(x + 1, 5%, {DUE}, since_selection=1)",
        "select.insurance(x, 5%, since_selection=2) - life.insurance(x, 5%)",
        "older.premium(x, 5%, since_selection=2) - rated.premium(x + 3, 5%)",
        "unrated.expectation(x) - sult.expectation(x)",
        "sult.N(x, 5%) - sult.N(x + 1, 5%) - sult.D(x, 5%)",
        "sult.M(x + 1, 5%) - sult.M(x, 5%) + sult.C(x, 5%)",
        f"sult.annuity(x, 5%, term=2, {DUE}) - 1 - sult.survival(x) / 1.05",
        f"JointLife(af, mr).insurance((x, 60), 5%, term=1, {DUE}) - JointLife(af, mr).q((x, 60)) / 1.05",
        "sult.reserve(x, 5%, 10) - 1 + sult.annuity(x + 10, 5%) / sult.annuity(x, 5%)",
        f"sult.reserve(x, 5%, 10, premium_term=5, {DUE}) - sult.insurance(x + 10, 5%, {DUE})",
        f"sult.annuity(x, 5%, growth=5%, {DUE}) - 1 - sult.expectation(x, curtate=True)",
        f"sult.annuity(x, 5%, growth=2%, {LATE}) - sult.annuity(x, 1.05 / 1.02 - 1, {LATE}) / 1.02",
        f"sult.annuity(x, 5%, guarantee=10, {DUE}) - sult.annuity(x, 5%, deferred=10, {DUE}) - 21 * (1 - 1.05^-10)",
        "sult.annuity(x, 5%, guarantee=3, term=2) - (1 - 1.05^-2) / ln(1.05)",
        "flat.annuity(x, 5%) - 1 / (0.02 + ln(1.05))",
        f"flat.annuity(x, 5%, term=9, per_year=4, {DUE}) - flat.annuity(20, 5%, term=9, per_year=4, {DUE})",
        "steady.insurance(x, 5%) - ln(0.9) / ln(0.9 / 1.05)",
        f"life.insurance(x, 5%) - 0.05 / ln(1.05) * life.insurance(x, 5%, {DUE})",
        f"improved.insurance(x, 5%, per_year=2, {DUE}) * 2 * (sqrt(1.05) - 1) - improved.insurance(x, 5%, {DUE}) / 20",
        "improved.annuity(x, 5%) - improved.annuity(x, 5%, term=1.5) - improved.annuity(x, 5%, deferred=1.5)",
    ],
)
def test_an_identity_gives_an_exact_zero(proved, zero):
    assert proved(zero, {"x": "70"}, BASES, SIGNIFICANT) == ["0"]


@pytest.mark.parametrize(
    "small",
    [
        f"sssm.annuity(x, 5%, since_selection=2 - 1e-25, {DUE}) - sult.annuity(x, 5%, {DUE})",
        f"sult.annuity(x + 1e-40, 5%, {DUE}) - sult.annuity(x, 5%, {DUE})",
        "barely.annuity(x, 5%, deferred=1) - barely.pure_endowment(x, 5%, 1) * barely.annuity(x + 1, 5%)",
        f"life.insurance(x + 1e-40, 5%) - 0.05 / ln(1.05) * life.insurance(x + 1e-40, 5%, {DUE})",
    ],
)
def test_what_misses_an_identity_by_a_hair_is_not_zero(declare, small):
    table = declare(small, {"x": "70"}, BASES, SIGNIFICANT)
    (fault,) = verify.faults(table, [["70", "0"]])
    assert "undecided" not in fault.problem
