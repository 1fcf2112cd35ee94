"""What the chapters say in words holds in numbers."""

import math

import mpmath
import numpy as np
import pytest

import prym
from prym.book.chapters import blaschke
from prym.book.printed import NotPrinted
from prym.papers.friedli import de_moivre_chapter as de_moivre
from prym.papers.friedli import friedli_chapter as friedli
from prym.papers.friedli import woolhouse_chapter as woolhouse
from prym.papers.tauber import stransky_chapter as stransky

ALPHAS = np.array([0.01, 0.5, 1.01, 2, 5, 20])


@pytest.mark.parametrize("first", [1e-5, 1e-2, 3])
def test_the_rule_below_the_universal_table_errs_by_less_than_its_first_xi(first):
    xi = first * np.geomspace(1e-4, 0.9, 20)[:, None]
    r = (xi / first) ** (ALPHAS - 1)
    errors = ((1 - r) / (ALPHAS - 1) + r * prym.phi(first, ALPHAS)) / prym.phi(xi, ALPHAS) - 1
    assert 0.9 * first < np.abs(errors).max() < first


def test_the_rule_above_the_universal_table_keeps_its_bound():
    xi = np.geomspace(0.1, 200, 40)[:, None]
    errors = 1 / (xi + ALPHAS - ALPHAS / (xi + ALPHAS + 2)) / prym.phi(xi, ALPHAS) - 1
    assert 0.9 < np.abs(errors / (2 * ALPHAS * (ALPHAS + 1) / xi**4)).max() < 1


def test_blaschkes_rule_misses_a_yearly_annuity_by_the_stated_amount(printed):
    facts = blaschke.facts(printed(blaschke={"age": "36(1)54", "interest": "0.022(0.001)0.028"}))
    ratio, forces = facts["ratio"], 0.00022 + 2.7e-6 * 1.124 ** facts["case"].age + facts["case"].delta
    carried = prym.basis("af").annuity(*(at.argument for at in facts["single"][-1].stencils), timing="immediate")
    error = ratio * (carried + 0.5) - 0.5 - facts["true"]["annual"]
    assert error == pytest.approx((ratio**2 - 1) * forces / 12, rel=0.01)


def test_stranskys_true_values_do_not_rest_on_the_digits_of_the_table(printed):
    for entry in stransky.facts(printed(stransky={"digits": 6}))["entries"]:
        assert entry["true"] == pytest.approx(float(mpmath.e1(entry["x"])), abs=1e-16)


def test_stranskys_example_is_left_out_when_the_table_is_too_rough_to_show_the_errors(printed):
    with pytest.raises(NotPrinted):
        stransky.facts(printed(stransky={"digits": 2}))


def test_friedlis_estimates_are_rounded_as_a_reader_would_round_them(printed):
    one_age = {"age": "45"}
    facts = friedli.facts(printed(friedli=one_age, friedli_reserves=one_age, friedli_s={"k": "-0.5(0.1)-0.2"}))
    by_c = next(change["values"][0] for change in facts["changes"] if change["name"] == "c")
    assert list(map(str, by_c)) == ["-258.850", "15.5484", "15.5488"]  # the estimate is a tie


def test_woolhouses_remainder_falls_as_the_fourth_power_of_m(printed):
    facts = woolhouse.facts(printed(woolhouse={"age": "65", "per_year": "1, 12"}))
    assert 0 < facts["scaling"] < 0.01 * abs(float(facts["remainder"])) / 12**4


@pytest.mark.parametrize("term", ["20", "15"])
def test_de_moivres_formula_gives_both_laws_the_true_reserve_at_the_crossing(printed, term):
    names = ("de_moivre", "de_moivre_limit", "de_moivre_crossing")
    facts = de_moivre.facts(printed(**{name: {"term": term} for name in names}))
    assert facts["by_formula"]["reserves"] == pytest.approx([facts["true"]] * 2, abs=2e-6)
    for read, cells in zip(facts["read"], facts["cells"], strict=True):
        assert math.isclose(np.dot(read.stencils[1].weights, list(map(float, cells))), read.value)
