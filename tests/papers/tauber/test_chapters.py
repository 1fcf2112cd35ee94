"""The worked examples on Tauber and joint lives come out right from the printed cells."""

import mpmath
import numpy as np
import pytest

from prym import phi
from prym.book.printed import NotPrinted
from prym.papers.tauber import joint_lives_chapter, stransky_chapter, tauber_chapter
from prym.special.approximations import Tauber, least_sigma, quadratic_tau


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


def test_stranskys_true_values_do_not_rest_on_the_digits_of_the_table(printed):
    for entry in stransky_chapter.facts(printed(stransky={"digits": 6}))["entries"]:
        assert entry["true"] == pytest.approx(float(mpmath.e1(entry["x"])), abs=1e-16)


def test_stranskys_example_is_left_out_when_the_table_is_too_rough_to_show_the_errors(printed):
    with pytest.raises(NotPrinted):
        stransky_chapter.facts(printed(stransky={"digits": 2}))


@pytest.mark.parametrize(("alpha", "p", "q"), [(1, 1, 2), (1.5, 1, 2), (2, 0.5, 3)])
def test_the_cubic_as_the_chapter_prints_it_has_the_fitted_tau_as_a_root(alpha, p, q):
    sigma1, rho = Tauber.matching(alpha, (p, q)).sigma1, 2 * alpha + 2
    tau = sigma1 - alpha**2 + alpha + 2
    u_p, u_q = ((x * x + rho * x + sigma1) * ((x + alpha) * phi(x, alpha) - 1) / alpha - 1 for x in (p, q))
    assert tau**2 * (u_p - u_q) == pytest.approx((q - p) * u_p * u_q * ((p + q + rho) * tau + 4 * rho), rel=1e-10)


@pytest.mark.parametrize("alpha", [1, 1.4, 2])
def test_the_two_shorter_rules_as_the_chapter_prints_them_are_the_librarys(alpha):
    roots = np.roots([1, 5 + 3 * alpha - alpha**2, 2 + alpha - 3 * alpha**2 - 2 * alpha**3])
    assert least_sigma(alpha) == pytest.approx(max(roots))
    assert quadratic_tau(alpha) == pytest.approx(8 / 3 + (alpha - 1) * (14 * alpha - 11) / 150)


def test_the_chapters_comparison_of_the_rules_agrees_with_the_proved_tables(printed):
    tables = printed(tauber_minimax={"alpha": "1(0.5)2"}, tauber_cubic={"alpha": "1.5"})
    rules = tauber_chapter.facts(tables)["rules"]
    proved = [*tables["tauber_cubic"].rows(), list(tables["tauber_minimax"].rows())[1]]
    for rule, row in zip(rules[2:], proved, strict=True):
        assert [str(rule["sigma1"]), str(rule["sigma2"])] == [row["sigma1"], row["sigma2"]]
        assert rule["error"] == pytest.approx(float(row["largest_error"]), rel=1e-3)
    assert [rule["error"] for rule in rules] == sorted((rule["error"] for rule in rules), reverse=True)
