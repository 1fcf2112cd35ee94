"""Within the limits, a value in doubles is a number, infinity or a refusal, and never NaN."""

import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prym


def test_a_quotient_of_two_values_that_overflow_is_right():
    assert prym.Makeham(A=0, B=1e-5, c=1.01).premium(40, -0.5) == pytest.approx(math.log(2), rel=1e-10)


def test_a_sum_whose_discount_overflows_is_right():
    law = prym.Makeham(A=5.75e-4, B=3.01e-7, c=1.000329)
    t, log_c = np.arange(60_000), math.log(law.c)
    terms = np.exp(-(law.A + math.log(0.98)) * t - law.B * law.c**40 / log_c * np.expm1(t * log_c))
    assert law.annuity(40, [0.05, -0.02], timing="due")[1] == pytest.approx(terms.sum(), rel=1e-9)


def test_a_value_beyond_doubles_is_infinite():
    assert prym.Makeham(A=0.001, B=0).annuity(0, -0.5, term=1000, deferred=100, timing="due") == math.inf


def test_a_chance_that_underflows_still_counts_at_negative_interest():
    expected = math.exp(1000 * (math.log(2) - 0.8))
    assert prym.Makeham(A=0.8, B=0).pure_endowment(0, -0.5, 1000) == pytest.approx(expected, rel=1e-12, abs=0)


def test_a_reserve_keeps_its_digits_when_the_benefit_is_worth_far_more():
    sult = prym.basis("sult")
    expected = 1 - sult.annuity(41, -0.5, timing="due") / sult.annuity(40, -0.5, timing="due")
    assert sult.reserve(40, -0.5, 1, timing="due") == pytest.approx(expected, rel=1e-12)


def test_a_select_l_that_is_a_quotient_of_two_vanishing_chances_is_0():
    steep = prym.basis({"A": 0, "B": 1e-7, "c": 10, "select_period": 1, "select_factor": 0.999})
    assert steep.commutation(0.05, [200]).to_numpy().tolist() == [[0] * 8]


SIZES = st.sampled_from([1e-50, 1e-9, 1e-3, 0.7, 1000])
LAWS = st.fixed_dictionaries({"A": SIZES | st.just(0), "B": SIZES | st.just(0), "c": st.sampled_from([1.2, 2, 10])})
TABLES = st.sampled_from(["0", "1e-90", "0.9"]).map(lambda q: {"first_age": 140, "q": [q] * 60 + [1]})
ADJUSTMENTS = st.sampled_from(
    [{}, {}, {"multiplier": 50}, {"multiplier": 0.01}, {"improvement": "-50%", "base_year": 1700, "year": 2300}]
)
YEARS = st.sampled_from([1e-9, 1, 150, 1000])
QUANTITIES = st.one_of(
    st.tuples(st.just("annuity"), st.fixed_dictionaries({}, optional={"deferred": YEARS, "growth": st.just(0.99)})),
    st.tuples(st.just("insurance"), st.fixed_dictionaries({}, optional={"deferred": YEARS, "term": YEARS})),
    st.tuples(st.just("premium"), st.fixed_dictionaries({}, optional={"term": YEARS})),
    st.tuples(st.just("reserve"), st.just({"duration": 0.5})),
)


@settings(max_examples=80)
@given(LAWS | TABLES, ADJUSTMENTS, st.sampled_from([0, 140, 199]), st.sampled_from([-0.5, 0, 0.99]), QUANTITIES)
def test_no_value_is_nan(start, adjustment, age, interest, quantity):
    name, options = quantity
    with suppress(prym.InputError):
        assert not np.isnan(getattr(prym.basis(start | adjustment), name)(age, interest, timing="due", **options))
