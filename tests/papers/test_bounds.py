"""Each bound of a tail or a remainder holds at a coarse cut, and the truth is lost when it is taken away."""

import pytest
from flint import arb, ctx, fmpq
from mpmath import mp, mpf

from prym.proof.mortality.laws import Part
from prym.proof.papers.friedli import derivatives, reserves
from prym.proof.papers.lerch import earlier_ages
from prym.proof.papers.tauber import relative_error
from prym.proof.papers.tauber.tables import tauber_methods, tauber_minimax


@pytest.fixture(autouse=True)
def precisions():
    with ctx.workprec(128), mp.workdps(45):
        yield


def holds(ball, true):
    return ball.overlaps(arb(mp.nstr(true, 42), mp.nstr(abs(true) * 1e-38, 3)))


def needs_its_bound(monkeypatch, module, enclose, true):
    with_bound = holds(enclose(), true)
    monkeypatch.setattr(module, "up_to", lambda bound: arb(0))
    return with_bound and not holds(enclose(), true)


@pytest.mark.parametrize("moment", [0, 1])
@pytest.mark.parametrize(("k", "z"), [(-0.5, 0), (3, 3)])
def test_the_tails_of_friedlis_integrals(monkeypatch, moment, k, z):
    monkeypatch.setattr(derivatives, "_REACH", fmpq(1, 64))
    true = mp.diff(lambda order: mp.gammainc(order, mp.exp(z)), mpf(k) + mpf(10) ** -44, moment)
    assert needs_its_bound(monkeypatch, derivatives, lambda: derivatives.Tails(arb(k)).beyond(arb(z))[moment], true)


@pytest.mark.parametrize("cut", [fmpq(1, 10**3), fmpq(1, 10**5), fmpq(1, 10**9)])
def test_the_remainder_of_lerchs_sum_over_the_earlier_ages(monkeypatch, cut):
    monkeypatch.setattr(earlier_ages, "_negligible", lambda: cut)
    law, rho = Part({"s": "1", "g": "0.999", "c": "2.5"}), mpf("0.9")
    true = -mp.fsum(rho**n * mp.expm1(mp.log("0.999") * mpf("2.5") ** n) for n in range(-150, 5))
    assert needs_its_bound(monkeypatch, earlier_ages, lambda: earlier_ages.Phi(law, fmpq(9, 10), 5), true)


@pytest.mark.parametrize("x", [1, 1000])  # at large x the bound is nearly reached
def test_the_tail_of_the_sum_in_lerchs_semiconvergent_series(monkeypatch, x):
    true = mp.fsum(mp.exp(-m) / (1 + mpf(m) / x) for m in range(110)) - 0.5
    assert needs_its_bound(monkeypatch, tauber_methods, lambda: tauber_methods._trapezoids(fmpq(x), fmpq(1), 6), true)


def test_the_bracket_of_a_crossing_holds_it_and_no_point_of_the_bracket_would(monkeypatch):
    def annuity(force, t):
        return mp.quad(lambda u: mp.exp(t - u) * (1 - force * u), [t, 1], method="gauss-legendre") / (1 - force * t)

    low, high = mpf(1) / 2, mpf(4) / 5
    true = mp.findroot(
        lambda t: annuity(low, t) / annuity(low, 0) - annuity(high, t) / annuity(high, 0), (0.7, 0.9), solver="anderson"
    )
    monkeypatch.setattr(reserves, "_SPARE_BITS", ctx.prec - 6)
    ball = reserves.crossing(fmpq(1, 2), fmpq(4, 5), fmpq(1))
    assert holds(ball, true) and not any(holds(point, true) for point in (ball.lower(), ball.mid(), ball.upper()))


def test_the_ball_about_a_turning_point_holds_it_and_its_centre_would_not():
    with ctx.workprec(24):
        ball = relative_error._zero(lambda x: x * x - 2, arb(1), arb(2), rising=True)
    assert holds(ball, mp.sqrt(2)) and not holds(ball.mid(), mp.sqrt(2))


def test_the_doubt_about_the_minimax_constants_covers_a_coarse_search():
    alpha = fmpq(1)
    start = relative_error.matching(alpha, relative_error.OFFSETS["exact_match"])[0]
    (size, sigmas), (fine_size, fine_sigmas) = (
        tauber_minimax._levelled(alpha, start, arb(2) ** -bits) for bits in (6, 56)
    )
    assert size.contains(fine_size)
    for coarse, fine in zip(sigmas, fine_sigmas, strict=True):
        assert coarse.contains(fine) and not fine.contains(coarse.mid())
