"""The worked examples on Tauber, joint lives and Lerch come out right from the printed cells."""

import pytest

from prym.book.printed import NotPrinted
from prym.papers.lerch import lerch_chapter as lerch
from prym.papers.tauber import joint_lives_chapter as joint_lives
from prym.papers.tauber import tauber_chapter as tauber


def test_taubers_example_keeps_within_the_printed_error(printed):
    facts = tauber.facts(printed(tauber_minimax={"alpha": "1(0.5)2"}))
    assert 0 < abs(facts["error"]) < facts["largest"]
    by_hand = (1 + facts["alpha"] / facts["T1"] * (1 + facts["tau"] / facts["T2"])) / (facts["x"] + facts["alpha"])
    assert by_hand == pytest.approx(facts["result"], rel=1e-12)
    assert all(end["least"] < end["his"] for end in facts["ends"])


def test_interpolating_taubers_formula_costs_little_with_short_steps_and_much_with_long(printed):
    short, long = (tauber.facts(printed(tauber_minimax={"alpha": alpha})) for alpha in ("1(0.25)2", "1(0.5)2"))
    assert short["largest"] < short["between"] < 2e-4 < long["between"]


def test_the_joint_example_does_without_the_universal_table(printed):
    facts = joint_lives.facts(printed(equivalent_ages={"difference": "10"}, superposed={"age": "70"}))
    assert facts["phi"] is None
    assert 1.0916817 ** float(facts["w"]) == pytest.approx(1.0916817**50 + 1.0916817**60, rel=1e-6)


def test_the_joint_and_the_superposed_example_reach_five_decimals(printed):
    universal = {"log10_xi": "-0.5(0.05)-0.2", "alpha": "1.5(0.01)1.6"}
    facts = joint_lives.facts(
        printed(equivalent_ages={"difference": "10"}, superposed={"age": "70"}, universal=universal)
    )
    assert facts["phi"] / facts["entry"].log_c == pytest.approx(facts["true"], abs=5e-6)
    assert abs(facts["mixed"]["result"] - facts["mixed"]["true"]) < 5e-6


def test_lerchs_example_reaches_seven_decimals_on_both_sides_of_the_pole(printed):
    facts = lerch.facts(printed(lerch_constant={}, lerch_sums={"age": "30, 40"}))
    assert facts["result"] == pytest.approx(float(facts["S"]), abs=5e-8)
    assert facts["temporary"] == pytest.approx(float(facts["true_temporary"]), abs=5e-8)
    assert facts["beyond"]["K"] < 0 and abs(facts["beyond"]["result"] - facts["beyond"]["S"]) < 5e-8


def test_lerchs_example_is_left_out_when_the_tables_differ_in_basis(printed):
    with pytest.raises(NotPrinted):
        lerch.facts(printed(lerch_constant={"basis": "af"}, lerch_sums={"age": "30, 40"}))
