import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import quad

from prym.errors import InputError
from prym.lifetables.fit import fit

# (s, g, c) and the decimals to which each table is published
BELGIAN_MR = (0.999441703848, 0.999733441115, 1.101077536030), 6
DANISH_G82M = (math.exp(-0.0005), math.exp(-(10**-4.12) / math.log(10**0.038)), 10**0.038), 8
FRENCH_AF = (0.9949930, 0.9984400, 1.0916817), 5


def rates(constants, decimals, ages=range(104)):
    s, g, c = constants
    return [round(Fraction(1 - s * g ** (c ** (x + 1) - c**x)), decimals) for x in ages]


@pytest.mark.parametrize(("constants", "decimals"), [BELGIAN_MR, DANISH_G82M, FRENCH_AF])
def test_published_laws_come_back_from_their_rounded_rates(constants, decimals):
    law = fit(0, rates(constants, decimals))
    assert (law.basis.s, law.basis.g, law.c) == pytest.approx(constants, abs=1e-5)
    assert (law.ages, law.outliers, law.warnings) == ((30, 90), (), ())


def test_the_fitted_q_is_that_of_the_force_integrated_over_the_year():
    law = fit(0, rates(*FRENCH_AF))
    assert law.q_law[-1] == pytest.approx(1 - math.exp(-quad(lambda x: law.A + law.B * law.c**x, [90, 91])), rel=1e-13)


def test_the_two_misprints_of_the_french_table_are_named_and_do_no_harm():
    q = rates(*FRENCH_AF)
    q[37], q[92] = Fraction("0.00856"), Fraction("0.37943")  # as in the Society of Actuaries' table 2818
    law = fit(0, q, (30, 95))
    assert (law.outliers, law.warnings) == ((37, 92), ())
    assert law.c == pytest.approx(1.0916817, abs=1e-5)


@settings(max_examples=20)
@given(
    st.sampled_from([0, 0.0002, 0.005]),
    st.floats(1.07, 1.12),
    st.dictionaries(st.integers(30, 90), st.sampled_from([0, 0.1, 0.9, 1.05, 2]), max_size=8),
)
def test_misprints_at_any_ages_are_found(A, c, factors):
    q = rates((math.exp(-A), math.exp(-0.05 / c**80 / math.log(c)), c), 8)
    for age, factor in factors.items():
        q[age] = round(q[age] * Fraction(factor), 8)
    law = fit(0, q)
    assert law.outliers == tuple(sorted(factors))
    assert law.c == pytest.approx(c, abs=1e-5)


def test_a_misprint_is_found_in_a_table_that_wanders_about_the_law():
    q = [float(rate) * (1 + 0.04 * math.sin(age / 5)) for age, rate in enumerate(rates(*BELGIAN_MR))]
    assert fit(0, q).outliers == ()
    q[55] *= 1.1
    assert fit(0, q).outliers == (55,)


def test_the_rounding_of_few_lives_is_no_misprint():
    lives = [round(10000 * share) for share in np.cumprod([1, *(1 - float(q) for q in rates(*FRENCH_AF)[:99])])]
    law = fit(0, [1 - Fraction(later, now) for now, later in pairwise([*filter(None, lives), 0])], (30, 97))
    assert law.outliers == ()
    assert law.c == pytest.approx(1.0916817, abs=5e-4)


def test_no_small_change_of_a_constant_fits_noisy_rates_better():
    x = np.arange(30, 91)
    q = np.array(rates(*BELGIAN_MR), dtype=float)[x] * np.exp(np.random.default_rng(1).normal(0, 0.03, len(x)))
    law = fit(30, q.tolist())

    def misfit(A, B, c):
        return np.sum(np.log(-np.log1p(-q) / (A + B * (c ** (x + 1) - c**x) / np.log(c))) ** 2)

    best = np.array([law.A, law.B, law.c])
    assert law.outliers == ()
    assert all(misfit(*best * (1 + step)) > misfit(*best) for step in np.vstack([np.eye(3), -np.eye(3)]) * 1e-4)


def test_a_is_never_negative():
    assert fit(0, [rate - Fraction("0.0008") for rate in rates(*BELGIAN_MR, range(30, 91))]).A == 0


def test_a_short_range_a_wavy_table_and_a_hump_each_bring_a_warning():
    q = rates(*BELGIAN_MR)
    wavy = [float(rate) * (1 + 0.2 * math.sin(age / 4)) for age, rate in enumerate(q)]
    humped = [rate * 2 if 18 <= age <= 24 else rate for age, rate in enumerate(q)]
    assert "too short" in fit(0, q, (60, 65)).warnings[0]
    assert "fits badly" in fit(0, wavy).warnings[0]
    assert "fits badly over part" in fit(0, humped, (10, 90)).warnings[0]


@pytest.mark.parametrize(("ages", "fitted"), [(range(50, 81), (50, 80)), (range(85, 115), (85, 104))])
def test_the_usual_range_gives_way_to_the_ages_of_the_table(ages, fitted):
    assert fit(ages[0], [*rates(*BELGIAN_MR, ages), 1]).ages == fitted


@pytest.mark.parametrize(
    ("ages", "message"), [((60, 61), "too short"), ((90, 30), "reversed"), ((30, 120), "only at ages 0 to 103")]
)
def test_a_range_that_cannot_be_fitted_is_refused(ages, message):
    with pytest.raises(InputError, match=message):
        fit(0, rates(*BELGIAN_MR), ages)


@pytest.mark.parametrize("q", [[0.01] * 100, [0.5 / (1 + age) for age in range(100)]], ids=["level", "falling"])
def test_mortality_that_does_not_rise_is_refused(q):
    with pytest.raises(InputError, match="does not rise"):
        fit(0, q)


@given(st.lists(st.fractions(0, 1, max_denominator=10**6), min_size=1, max_size=40), st.integers(0, 150))
def test_any_rates_give_a_usable_law_or_a_refusal(q, first_age):
    try:
        law = fit(first_age, q)
    except InputError as error:
        assert str(error).startswith("ages ")
    else:
        assert law.basis.c > 1 and math.isfinite(law.rms_residual)
