"""What the chapters say in words holds in numbers."""

import numpy as np
import pytest

import prym
from prym.book.chapters import blaschke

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
