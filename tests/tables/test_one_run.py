from hypothesis import example, given, settings
from hypothesis import strategies as st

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
