"""The worked examples on Tauber and joint lives come out right from the printed cells."""

import pytest

from prym.papers.tauber import joint_lives_chapter, tauber_chapter


def test_taubers_example_keeps_within_the_printed_error(printed):
    facts = tauber_chapter.facts(printed(tauber_minimax={"alpha": "1(0.5)2"}))
    assert 0 < abs(facts["error"]) < facts["largest"]
    by_hand = (1 + facts["alpha"] / facts["T1"] * (1 + facts["tau"] / facts["T2"])) / (facts["x"] + facts["alpha"])
    assert by_hand == pytest.approx(facts["result"], rel=1e-12)
    assert all(end["least"] < end["his"] for end in facts["ends"])


def test_interpolating_taubers_formula_costs_little_with_short_steps_and_much_with_long(printed):
    short, long = (tauber_chapter.facts(printed(tauber_minimax={"alpha": alpha})) for alpha in ("1(0.25)2", "1(0.5)2"))
    assert short["largest"] < short["between"] < 2e-4 < long["between"]


def test_the_joint_example_does_without_the_universal_table(printed):
    facts = joint_lives_chapter.facts(printed(equivalent_ages={"difference": "10"}, superposed={"age": "70"}))
    assert facts["phi"] is None
    assert 1.0916817 ** float(facts["w"]) == pytest.approx(1.0916817**50 + 1.0916817**60, rel=1e-6)


def test_the_joint_and_the_superposed_example_reach_five_decimals(printed):
    universal = {"log10_xi": "-0.5(0.05)-0.2", "alpha": "1.5(0.01)1.6"}
    facts = joint_lives_chapter.facts(
        printed(equivalent_ages={"difference": "10"}, superposed={"age": "70"}, universal=universal)
    )
    assert facts["phi"] / facts["entry"].log_c == pytest.approx(facts["true"], abs=5e-6)
    assert abs(facts["mixed"]["result"] - facts["mixed"]["true"]) < 5e-6
