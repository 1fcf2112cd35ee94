import pytest

from prym.digits import decimals, significant


@pytest.mark.parametrize(
    ("digits", "units", "place", "text"),
    [
        (decimals(3), 5, -3, "0.005"),
        (decimals(3), -1500, -3, "-1.500"),
        (decimals(2), 0, -2, "0.00"),
        (decimals(0), 12, 0, "12"),
        (significant(3), 0, 0, "0"),
        (significant(3), 120, 0, "120"),
        (significant(3), 120, 1, "1.20e3"),
        (significant(3), 120, -8, "0.00000120"),
        (significant(3), -120, -9, "-1.20e-7"),
        (significant(1, scientific=True), 5, -1, "5e-1"),
    ],
)
def test_a_number_is_written_with_just_its_digits(digits, units, place, text):
    assert digits.write(units, place) == text
