from fractions import Fraction

import pytest

from prym.actuarial.rates import parse_rate
from prym.errors import InputError


@pytest.mark.parametrize(
    ("text", "percent"), [("5%", 5), ("0.05", 5), (" 5 % ", 5), ("5e-2", 5), ("−50%", -50), ("100%", 100), ("0", 0)]
)
def test_a_rate_is_read_exactly(text, percent):
    assert parse_rate(text) == Fraction(percent, 100)


@pytest.mark.parametrize(
    ("text", "message"),
    [("5", "write 5% or 0.05"), ("1", "write 1% or 0.01"), ("101%", "range"), ("-0.51", "range"), ("2,5%", "comma")],
)
def test_a_doubtful_rate_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_rate(text)
