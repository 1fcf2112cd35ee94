import math
from fractions import Fraction

import numpy as np
import pytest
from flint import ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mp

import prym
from prym.actuarial import friedli
from prym.proof.papers.friedli.derivatives import Annuities

AF, AGES = prym.basis("af"), np.array([25.0, 50, 75, 95])
GOMPERTZ = prym.Makeham(A=0, B=1e-4, c=1.1)


def enclosed(law, age, interest, term):
    def exact(number):
        return None if number is None else fmpq(*Fraction(number).as_integer_ratio())

    with ctx.workprec(200):
        balls = Annuities(law.as_mapping(), exact(interest)).derivatives(exact(age), exact(term))
    assert all(ball.rel_accuracy_bits() > 60 for ball in balls.values())
    return {name: float(ball) for name, ball in balls.items()}


@settings(max_examples=60)
@given(
    st.sampled_from([AF, GOMPERTZ, prym.basis("sult"), prym.basis("fr")]),
    st.floats(0, 110).map(lambda age: round(age, 3)),
    st.sampled_from([0, 0.1, 0.21, -1 / 11]) | st.floats(-0.1, 0.3).map(lambda rate: round(rate, 6)),
    st.none() | st.floats(1, 80),
)
def test_derivatives_are_those_of_the_integral_at_whole_alpha_too(law, age, interest, term):
    found = friedli.annuity_sensitivities(law, age, interest, term=term)
    assert found._asdict() == pytest.approx(enclosed(law, age, interest, term), rel=5e-12, abs=0)


@pytest.mark.parametrize(
    ("basis", "age", "interest", "term"),
    [
        ("sult", 200, 0.05, None),
        ("sult", 0, -0.5, 3),
        ("sult", 0, 0.9, None),
        ("af", 40, 0.03, 1e-3),
        ("af", 40, 0.03, 1e-7),
        ("af", 40, 0.03, 1000),
        ("A=0.001,B=0.001,c=1.001", 40, 0.06, None),
        ("A=-0.0001,B=0.0002,c=3", 5, 0, 2),
    ],
)
def test_ten_digits_remain_at_the_extremes(basis, age, interest, term):
    found = friedli.annuity_sensitivities(basis, age, interest, term=term)
    assert found._asdict() == pytest.approx(enclosed(prym.basis(basis), age, interest, term), rel=1e-10, abs=0)


def moved(name, step, value):
    """`value(law, age, interest)` with one constant of the A.F. basis at 3 % changed."""
    old, new = {"s": AF.s, "g": AF.g, "c": AF.c}, {"A": AF.A, "B": AF.B, "c": AF.c}
    law, key = AF, name.removesuffix("_with_B")
    if name in old:
        law = prym.Makeham.from_sgc(**old | {name: old[name] + step})
    elif key in new:
        law = prym.Makeham(**new | {key: new[key] + step})
    return value(law, AGES + step * (name == "age"), 1.03 * math.exp(step * (name == "delta")) - 1)


@pytest.mark.parametrize("term", [None, 12])
@pytest.mark.parametrize("name", friedli.Sensitivities._fields[1:])
def test_derivatives_match_differences_of_the_values_on_changed_bases(name, term):
    step = {"B": 1e-8, "g": 1e-7, "age": 1e-3}.get(name, 1e-6)
    for found, value in (
        (friedli.annuity_sensitivities(AF, AGES, 0.03, term=term), lambda law, x, i: law.annuity(x, i, term=term)),
        (
            friedli.reserve_sensitivities(AF, AGES, 0.03, 5, term=term),
            lambda law, x, i: law.reserve(x, i, 5, term=term, endowment=bool(term)),
        ),
    ):
        np.testing.assert_allclose(found.value, value(AF, AGES, 0.03), rtol=1e-12)
        difference = (moved(name, step, value) - moved(name, -step, value)) / (2 * step)
        np.testing.assert_allclose(getattr(found, name), difference, rtol=1e-6)


def test_friedlis_closed_forms_hold():
    d, delta, log_c, gamma = friedli.annuity_sensitivities("af", AGES, "3%"), math.log(1.03), math.log(AF.c), AF.B
    gamma /= log_c
    lam, k, slack = gamma * AF.c**AGES, -(AF.A + delta) / log_c, 1 - (AF.A + AF.B * AF.c**AGES + delta) * d.value
    for ours, his in (
        (d.age, -slack),
        (d.g, slack / (AF.g * gamma * log_c)),
        (d.s, np.exp(lam) * friedli.S(lam, k) / (AF.s * lam**k * log_c**2)),
        (d.delta, -AF.s * d.s),
        (AF.c * log_c * d.c, AF.s * (AF.A + delta) * d.s - AGES * AF.g * gamma * log_c * d.g - d.value),
    ):
        np.testing.assert_allclose(ours, his, rtol=1e-12)


def test_S_at_k_1_is_E1_and_at_k_0_its_integral():
    lam = np.geomspace(1e-9, 50, 40)
    np.testing.assert_allclose(friedli.S(lam, 1), prym.E1(lam), rtol=3e-14)
    assert friedli.S(0.5, 0) == pytest.approx(float(mp.quad(lambda u: mp.e1(u) / u, [0.5, 2, 10, 50])), 1e-13)


def test_S_stays_finite_as_lambda_nears_0_and_vanishes_far_out():
    lam, k = np.array([1e-300, 1e-9])[:, None], np.array([3.0, 50])
    limit = [[float(mp.gamma(order) * (mp.digamma(order) - mp.log(start))) for order in k] for start in lam.flat]
    np.testing.assert_allclose(friedli.S(lam, k), limit, rtol=2e-13)
    assert friedli.S([1e4, 1e300], [[-50], [50]]).tolist() == [[0, 0], [0, 0]]


@given(st.sampled_from(["af", "sult", "ilt", "g82k"]), st.floats(0, 80), st.floats(-0.02, 0.15), st.floats(0.1, 30))
def test_whole_life_reserves_fall_with_g_and_the_rate_and_rise_with_s_and_c(basis, age, interest, duration):
    d = friedli.reserve_sensitivities(basis, age, interest, duration)
    assert max(d.g, d.delta) < 0 < min(d.s, d.c)


def test_nothing_moves_a_reserve_at_the_start_or_at_maturity():
    found = friedli.reserve_sensitivities("af", 40, 0.03, [0, 20], term=20)
    assert found.value.tolist() == [0, 1]
    assert not np.any(found[1:])


def test_an_array_gives_what_its_elements_give_alone():
    rates, terms = np.array([-0.3, 0, 0.05])[:, None, None], np.array([0, 0.01, 30, math.inf])[:, None]
    together = np.array(friedli.annuity_sensitivities("sult", AGES, rates, term=terms))
    for i, n, x in np.ndindex(3, 4, 4):
        alone = friedli.annuity_sensitivities("sult", AGES[x], rates.flat[i], term=terms.flat[n])
        np.testing.assert_allclose(together[:, i, n, x], alone, rtol=1e-11)
    assert friedli.annuity_sensitivities("af", [], 0.03).g.shape == (0,)


def test_relative_variations_add_up_and_are_friedlis_for_g():
    found = friedli.annuity_sensitivities("af", [25, 50], 0.03)
    by_g, by_c = friedli.relative_variation(found, g=0.001), friedli.relative_variation(found, c=-0.002)
    assert by_g.round(4).tolist() == [0.0775, 0.1871]
    np.testing.assert_allclose(friedli.relative_variation(found, g=0.001, c=-0.002), by_g + by_c)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: friedli.S(0, 1), "lam must be"),
        (lambda: friedli.S(1, [0, 51]), "k must be from -50 to 50, not 51"),
        (lambda: friedli.annuity_sensitivities("af", -1, 0.03), "age must be"),
        (lambda: friedli.annuity_sensitivities("af", 40, 3), "write 3%"),
        (lambda: friedli.annuity_sensitivities("af", 40, 0.03, term=-1), "term must be"),
        (lambda: friedli.annuity_sensitivities("af", [1, 2], [0, 0.01, 0.02]), "do not broadcast"),
        (lambda: friedli.annuity_sensitivities("A=0.02,B=0", 40, 0.03), "need B above 0"),
        (lambda: friedli.annuity_sensitivities({"q": [0.5, 1]}, 0, 0.03), "one Makeham law"),
        (lambda: friedli.annuity_sensitivities("A=0,B=1e-50,c=1.05", 0, -0.5), "too large for a double"),
        (lambda: friedli.reserve_sensitivities("af", 40, 0.03, 21, term=20), "past the end"),
        (lambda: friedli.relative_variation(friedli.annuity_sensitivities("af", 40, 0.03), i=0.01), "this has i"),
        (lambda: friedli.relative_variation("af", g=0.01), "first argument"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(prym.InputError, match=message):
        call()
