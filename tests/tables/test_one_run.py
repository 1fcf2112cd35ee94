from fractions import Fraction

from hypothesis import example, given, settings
from hypothesis import strategies as st
from mpmath import mp

from prym.arithmetic.rounding import round_exactly, round_relative
from prym.digits import decimals, significant
from prym.proof.verify import faults
from prym.tables import compute, config, one_run


@settings(max_examples=30)
@given(st.integers(0, 999).map("{}e-1".format), st.integers(-5000, 5000).map("{}e-2".format), st.integers(15, 50))
@example("999999.9", "-49.99", 50)
@example("0", "1." + "0" * 39 + "3", 50)
@example("1e-40", "2." + "0" * 39 + "3", 50)
def test_one_run_gives_cells_that_the_proof_accepts(xi, alpha, digits):
    table = config.declare("prym", {"xi": xi, "alpha": alpha, "digits": digits})
    assert not list(faults(table, compute.rows(table)))


def test_one_run_decides_ordinary_cells_and_leaves_ties_open():
    cells = one_run.rounding(config.declare("prym", {"digits": 2}))
    assert cells(("1", "1")) == ("0.60", "0.22")
    assert cells(("8", "0")) == (None, "0.00034")


@given(st.fractions(-1000, 1000), st.integers(-40, 40), st.integers(1, 20), st.booleans())
@example(Fraction(9996, 1000), 0, 3, True)
@example(Fraction(-125, 1000), 0, 2, False)
def test_a_rounding_is_given_only_if_the_whole_interval_shares_it(mantissa, power, count, is_significant):
    digits = (significant if is_significant else decimals)(count)
    exact = mantissa * Fraction(10) ** power
    with mp.workprec(256):
        text = round_relative(mp.mpf(exact), 60, digits)
    ends = {round_exactly(exact * (1 + Fraction(sign, 2**60)), digits) for sign in (-1, 1)}
    assert text == (ends.pop() if len(ends) == 1 and (exact or not is_significant) else None)
