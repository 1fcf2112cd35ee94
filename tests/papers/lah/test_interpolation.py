"""Lah's eqs. 50 and 51, for the level and the increasing annuity."""

import numpy as np
import pytest

import prym
from prym.actuarial import lah

TABLE = prym.LifeTable(60, ["0.1", "0.15", "0.3", "0.45", "0.7", "1"])


def means(first, last, share):
    """Linear, geometric and harmonic."""
    return first + share * (last - first), first ** (1 - share) * last**share, 1 / ((1 - share) / first + share / last)


@pytest.mark.parametrize(("basis", "age"), [("af", 39), ("sult", 80), (TABLE, 61)])
@pytest.mark.parametrize("increasing", [False, True])
@pytest.mark.parametrize(("refined", "power"), [(False, 3), (True, 4)])
def test_halving_the_distances_divides_the_error_by_8_and_refined_by_16(basis, age, increasing, refined, power):
    width = np.array([0.004, 0.002])
    rate = 0.03 + 0.2 * width
    found = lah.interpolate(basis, age, 0.03, 0.03 + width, rate, refined=refined, increasing=increasing)
    far, near = found - lah.higher_sum(basis, age, rate, int(increasing))
    assert far / near == pytest.approx(2**power, rel=0.06)


def test_eq_51_is_the_mean_of_two_pairs_with_the_weight_that_the_manual_gives():
    linear, geometric, harmonic = means(*lah.higher_sum("af", 39, [0.03, 0.05], 0), share=0.25)
    k1, k2 = (lah.poukka("af", 39, 0.035, n) for n in (1, 2))
    first_pair, second_pair = k1 * harmonic + (1 - k1) * linear, (2 * k1 - 1) * harmonic + (2 - 2 * k1) * geometric
    f2 = (1 - 4 * k1 + 6 * k1**2 - 3 * k1**2 * k2) / (1 - k1)
    found = lah.interpolate("af", 39, 0.03, 0.05, 0.035, order=8, refined=True)
    assert found == pytest.approx(f2 * first_pair + (1 - f2) * second_pair, rel=1e-11)


def test_the_increasing_annuity_is_interpolated_with_its_discount_factor_and_three_quarters_of_k2():
    linear, _, harmonic = means(*lah.higher_sum("af", 39, [0.03, 0.05], 1) / [1.03, 1.05], share=0.25)
    weight = 0.75 * lah.poukka("af", 39, 0.035, 2)
    found = lah.interpolate("af", 39, 0.03, 0.05, 0.035, order=8, increasing=True)
    assert found == pytest.approx(1.035 * (weight * harmonic + (1 - weight) * linear), rel=1e-11)


def test_eq_51_is_exact_under_a_constant_force_where_its_weight_is_0_over_0():
    found = lah.interpolate("A=0.02,B=0", 30, 0.03, 0.05, 0.04, refined=True)
    assert found == pytest.approx(lah.higher_sum("A=0.02,B=0", 30, 0.04, 0), rel=1e-13)


@pytest.mark.parametrize("flag", ["refined", "increasing"])
def test_the_known_values_come_back_and_a_flag_is_true_or_false(flag):
    true = lah.higher_sum("af", 39, [0.03, 0.05], int(flag == "increasing"))
    assert lah.interpolate("af", 39, 0.03, 0.05, [0.03, 0.05], **{flag: True}) == pytest.approx(true, rel=1e-14)
    assert np.isnan(lah.interpolate("af", 39, 0.03, 0.05, -0.2, **{flag: True}))
    with pytest.raises(prym.InputError, match=f"{flag} must be True or False"):
        lah.interpolate("af", 39, 0.03, 0.05, 0.04, **{flag: "yes"})
