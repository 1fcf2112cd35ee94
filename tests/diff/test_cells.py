from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prym.diff import cells
from prym.digits import decimals, significant
from prym.proof.rounding import text as rounded

DIGITS = st.builds(lambda kind, count: kind(count), st.sampled_from([decimals, significant]), st.integers(1, 6))
# Runs of 9s, 4s and 5s make the ties and the carries.
NUMBERS = st.builds(
    lambda figures, power, sign: sign * int(figures) * Fraction(10) ** power,
    st.text("0459", min_size=1, max_size=9),
    st.integers(-12, 2),
    st.sampled_from([1, -1]),
)


def distance(old, old_digits, new, new_digits):
    was, now = Decimal(old), Decimal(new)
    old_place = cells.last_place(old, was, cells.Precision(old_digits, declared=True), now)
    new_place = cells.last_place(new, now, cells.Precision(new_digits, declared=True), was)
    return None if was == now else cells.distance(was, old_place, now, new_place)


@settings(max_examples=1000)
@given(NUMBERS, DIGITS, DIGITS)
def test_two_roundings_of_one_number_are_no_changed_value(value, first, second):
    assert distance(rounded(value, first), first, rounded(value, second), second) is None


@pytest.mark.parametrize("coarse", [decimals(1), significant(1), significant(2)], ids=str)
@pytest.mark.parametrize("fine", [decimals(1), decimals(2), significant(2), significant(3)], ids=str)
def test_cells_that_no_number_rounds_to_both_are_a_changed_value(coarse, fine):
    numbers = [Fraction(units, 4000) for units in range(3300, 5200)]
    possible = {(rounded(value, coarse), rounded(value, fine)) for value in numbers}
    for old in {old for old, _ in possible}:
        for new in {new for _, new in possible if "0.85" < new < "1.25"}:
            assert (distance(old, coarse, new, fine) is None) == ((old, new) in possible), (old, new)


def test_a_longer_value_that_ends_in_50_fits_both_neighbours():
    for old in ("0.12345677", "0.12345678"):
        assert distance(old, decimals(8), "0.1234567750", decimals(10)) is None
    assert distance("0.12345677", decimals(8), "0.1234567751", decimals(10)) == Decimal("0.51")


def test_a_step_over_a_power_of_ten_is_one_unit():
    assert distance("0.9999", significant(4), "1.000", significant(4)) == 1


def test_a_zero_in_significant_digits_is_exact():
    assert distance("0", significant(4), "0.001", decimals(3)) == 1
    assert distance("0.00", decimals(2), "0.001234", significant(4)) is None


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("1E-05", ".", "0.00001"),
        ("1,5E+03", ",", "1500"),
        ("1.234,5", ",", "1234.5"),
        ("0.25", ",", "0.25"),
        ("−0.5", ".", "-0.5"),
        ("3.2e-434301", ".", "3.2e-434301"),
    ],
)
def test_numbers_are_read_however_they_are_spelt(text, mark, value):
    assert cells.number(text, mark) == Decimal(value)


@pytest.mark.parametrize("text", ["", "nan", "sNaN", "inf", "1_0", "#VALUE!", "1e99999999999999999999", "9" * 3000])
def test_what_is_no_finite_number_is_text(text):
    assert cells.number(text) is None


@pytest.mark.parametrize(
    ("digits", "full", "others"),
    [
        (significant(3), ["1.00", "-12.3", "0.00120"], ["1.0", "1.000", "0.012", "123", "1.20e-7", "0.00"]),
        (decimals(2), ["0.00", "-120.50"], ["1.5", "1.500", "1,50", "01.50"]),
    ],
)
def test_the_quick_way_takes_only_cells_with_just_their_digits(digits, full, others):
    assert list(filter(cells.Precision(digits).is_full, full + others)) == full
