import math
from fractions import Fraction

import pytest

from prym.errors import InputError
from prym.expressions import evaluate, exact_decimal, exact_ratio


def value(text):
    return evaluate(text, Fraction, pow, math.log, math.exp)


def test_decimals_are_exact():
    assert exact_decimal(" −0.07 ", "x") == Fraction(-7, 100)
    assert exact_decimal("1E-400", "x") == Fraction(1, 10**400)
    assert exact_ratio("1/12", "x") == Fraction(1, 12)
    assert value("1/1.006615 - 2^-2 * (0.1 + 0.2)") == Fraction(10**6, 1006615) - Fraction(3, 40)
    assert value("ln(exp(2))") == 2


@pytest.mark.parametrize("text", ["", "nan", "inf", "1_0", "0x10", "1/2", "٣", "1e1001", "1e" + "9" * 30, "1" * 3000])
def test_what_is_not_a_modest_decimal_is_refused_by_name(text):
    with pytest.raises(InputError, match=r"^age: "):
        exact_decimal(text, "age")


@pytest.mark.parametrize(
    "text",
    ["", "x", "open('f')", "1 # note", "1/0", "9^9^9", "exp(1e9)", "ln(0)", "(-8)^(1/3)", "1)+(2", "(" * 900, "2//1"],
)
def test_an_expression_is_arithmetic_and_nothing_else(text):
    with pytest.raises(InputError):
        value(text)
