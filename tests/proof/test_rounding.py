from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from prym.digits import decimals, significant
from prym.proof import Undecided
from prym.proof.rounding import text


@pytest.mark.parametrize(
    ("value", "digits", "cell"),
    [
        ("0.125", decimals(2), "0.12"),
        ("0.375", decimals(2), "0.38"),
        ("-0.125", decimals(2), "-0.12"),
        ("-0.0005", decimals(3), "0.000"),
        ("2.5", decimals(0), "2"),
        ("9.95", significant(2), "10"),
        ("9.949", significant(2), "9.9"),
        ("-0.95", significant(1), "-1"),
        ("250", significant(1), "2e2"),
        ("1000", significant(5), "1000.0"),
        ("0.001", significant(2, scientific=True), "1.0e-3"),
        ("0", significant(3), "0"),
    ],
)
def test_exact_numbers_round_to_nearest_and_ties_to_even(value, digits, cell):
    assert text(Fraction(value), digits) == cell


@given(st.integers(-(10**7), 10**7).filter(bool), st.integers(-40, 40), st.integers(1, 8))
def test_significant_digits_are_those_of_the_decimal_module(units, power, count):
    number = Decimal(units).scaleb(power)
    cell = text(Fraction(number), significant(count))
    assert Decimal(cell) == Context(count, ROUND_HALF_EVEN).plus(number)
    assert len(Decimal(cell).as_tuple().digits) == count


@given(st.integers(-20_000, 20_000), st.integers(0, 30), st.sampled_from([decimals(1), significant(1), significant(3)]))
def test_a_ball_is_decided_just_when_both_its_ends_round_alike(middle, radius, digits):
    with ctx.workprec(200):
        ball = arb(fmpq(middle, 1024), fmpq(radius, 1024))
        ends = {text(end.fmpq(), digits) for end in (ball.lower(), ball.upper())}
        if len(ends) == 1:
            assert text(ball, digits) == ends.pop()
        else:
            with pytest.raises(Undecided):
                text(ball, digits)


@pytest.mark.parametrize("ball", [arb("nan"), arb("inf"), arb(0.25, 1e-30), arb(0, 1e30)])
def test_a_ball_that_is_not_finite_or_holds_a_tie_is_undecided(ball):
    with pytest.raises(Undecided):
        text(ball, decimals(1))


def test_a_ball_about_zero_has_decimals_but_no_significant_digits():
    assert text(arb(0, 1e-9), decimals(3)) == "0.000"
    with pytest.raises(Undecided):
        text(arb(0, 1e-9), significant(3))


def test_a_ball_about_a_power_of_ten_is_decided():
    assert text(arb(1000, 1e-9), significant(5)) == "1000.0"
