from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from prym.arithmetic.rounding import bits_for, round_exactly, settle
from prym.digits import decimals, significant
from prym.errors import InputError


def settled(formula, digits, bits=64):
    return settle(lambda ar: {"x": formula(ar)}, {"x": digits}, bits)["x"]


@given(st.integers(-(10**6), 10**6), st.sampled_from([1, 3, 8, 2000, 7 * 10**12]), st.integers(1, 8))
def test_rounding_agrees_with_the_decimal_module(numerator, denominator, count):
    value, digits = Fraction(numerator, denominator), significant(count)
    text = round_exactly(value, digits)
    assert Decimal(text) == Context(count, ROUND_HALF_EVEN).divide(numerator, denominator)
    assert settled(lambda ar: ar.number(value), digits) == text


@pytest.mark.parametrize(
    ("value", "text"), [("0.125", "0.12"), ("0.135", "0.14"), ("-0.005", "0.00"), ("9.995", "10.00")]
)
def test_ties_go_to_even(value, text):
    assert settled(lambda ar: ar.number(Fraction(value)), decimals(2)) == text


def test_a_value_just_past_a_tie_raises_the_precision():
    assert settled(lambda ar: ar.number(Fraction(1, 8)) + ar.exp(ar.number(-200)), decimals(2)) == "0.13"


def test_cancellation_raises_the_precision():
    assert settled(lambda ar: ar.exp(ar.number(Fraction(1, 10**25))) - 1, significant(5)) == "1.0000e-25"


def test_the_starting_precision_holds_the_arguments():
    x = 1 + Fraction(1, 10**80)
    assert settled(lambda ar: ar.log(ar.number(x)), significant(3), bits_for(3, [x])) == "1.00e-80"


@pytest.mark.parametrize("digits", [decimals(2), significant(2)])
@pytest.mark.parametrize(("tie", "text"), [("0.125", "0.12"), ("0.375", "0.38")])
def test_a_tie_that_fractions_cannot_show_goes_to_even_too(tie, text, digits):
    assert settled(lambda ar: ar.exp(ar.log(ar.number(Fraction(tie)))), digits) == text


@pytest.mark.parametrize("rest", [0, 5])
def test_a_term_that_is_lost_beside_a_huge_one_at_both_precisions_is_found(rest):
    def formula(ar):
        return (ar.exp(ar.number(300)) + ar.number(Fraction(1, 4))) - ar.exp(ar.number(300)) + rest

    assert settled(formula, decimals(2)) == f"{rest}.25"


@pytest.mark.parametrize("exp", [lambda ar, x: ar.exp(x), lambda ar, x: mp.exp(x)], ids=["shaken", "steady"])
def test_a_value_that_cancels_to_0_at_both_precisions_is_not_taken_for_0(exp):
    assert settled(lambda ar: exp(ar, ar.number(Fraction(1, 10**90))) - 1, significant(3)) == "1.00e-90"


def test_a_true_0_is_0():
    assert settled(lambda ar: ar.log(ar.exp(ar.number(3))) - 3, significant(3)) == "0"


def test_a_value_that_cancels_past_every_precision_is_refused():
    with pytest.raises(InputError, match="too many of its digits cancel"):
        settled(lambda ar: ar.exp(ar.number(10**5)) + 1 - ar.exp(ar.number(10**5)), decimals(2))


def test_what_has_no_value_is_empty():
    assert [settled(lambda ar, x=x: x, decimals(2)) for x in (None, mp.inf, "text")] == ["", "", "text"]
