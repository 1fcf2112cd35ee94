"""The worked example comes out right from the printed cells."""

import pytest

from prym.book.printed import NotPrinted
from prym.papers.lerch import lerch_chapter


def test_lerchs_example_reaches_seven_decimals_on_both_sides_of_the_pole(printed):
    facts = lerch_chapter.facts(printed(lerch_constant={}, lerch_sums={"age": "30, 40"}))
    assert facts["result"] == pytest.approx(float(facts["S"]), abs=5e-8)
    assert facts["temporary"] == pytest.approx(float(facts["true_temporary"]), abs=5e-8)
    assert facts["beyond"]["K"] < 0 and abs(facts["beyond"]["result"] - facts["beyond"]["S"]) < 5e-8


def test_lerchs_example_is_left_out_when_the_tables_differ_in_basis(printed):
    with pytest.raises(NotPrinted):
        lerch_chapter.facts(printed(lerch_constant={"basis": "af"}, lerch_sums={"age": "30, 40"}))
