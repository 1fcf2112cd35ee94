"""The values against their definitions, worked out here from l alone: plain sums and mpmath's quadrature."""

import math
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from mpmath import mp, mpf

import prym
from prym.actuarial.valuation import values
from prym.arithmetic.precise import working_at

Q = ["0.0001", "0", "0.02", "1/7", "0.6", "0.35", "1"]  # from age 60


def makeham(A, B, c):
    return lambda x: mp.exp(-mpf(A) * x - mpf(B) * mpf(c) ** x / mp.log(mpf(c)))


def table(x):
    whole = int(x)
    rates = [mpf(Fraction(q)) for q in Q] + [0] * 400
    return mp.fprod(1 - q for q in rates[: whole - 60]) * (1 - (x - whole) * rates[whole - 60])


SULT, STEEP = makeham("0.00022", "2.7e-6", "1.124"), makeham("0.01", "1e-8", "1.25")
sult, steep, short = prym.basis("sult"), prym.Makeham(A=0.01, B=1e-8, c=1.25), prym.LifeTable(60, Q)
mixed = prym.Superposed([(3, sult), (0.5, steep)])
LIVING = {sult: SULT, steep: STEEP, short: table, mixed: lambda x: 3 * SULT(x) + STEEP(x) / 2}
CASES = {  # status, age, and years by which nobody is left
    "law": (sult, 70.25, 62),
    "superposed": (mixed, 72.5, 60),
    "table": (short, 60.375, 7),
    "joint": (prym.JointLife(sult, sult), (80, 84.5), 48),
    "joint, two c": (prym.JointLife(sult, steep), (70, 65.5), 32),
    "joint, tables": (prym.JointLife(short, short), (60.25, 61.875), 6),
    "last": (prym.LastSurvivor(steep, mixed), (40, 75), 60),
    "last, table": (prym.LastSurvivor(short, steep), (60.5, 75), 24),
}


@pytest.fixture(autouse=True)
def _digits():
    with mp.workdps(45):
        yield


def chance_alive(status, age):
    if not isinstance(age, tuple):
        living, now = LIVING[status], LIVING[status](mpf(age))
        return cache(lambda t: living(age + t) / now)
    x, y = chance_alive(status.first, age[0]), chance_alive(status.second, age[1])
    return lambda t: x(t) * y(t) if isinstance(status, prym.JointLife) else 1 - (1 - x(t)) * (1 - y(t))


def integral(integrand, case, start, end):
    status, age, _ = CASES[case]
    kinks = [short is life and x for life, x in zip(vars(status).values(), np.ravel(age), strict=False)]
    kinks = [age] if status is short else [x for x in kinks if x]
    knots = {mpf(year) - x for x in kinks for year in range(60, 68)} | set(range(0, 70, 8))
    points = [start, *sorted(knot for knot in knots if start < knot < end), end]
    with mp.workdps(18):
        return mp.quad(mp.workdps(45)(integrand), points, method="gauss-legendre")


def close(value, truth, tolerance=1e-13):
    return abs(value - truth) <= tolerance * abs(truth)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize(("rate", "term", "wait"), [(0.05, None, 0), (-0.02, 2.75, 1.5), (0.3, 2**-20, 0)])
def test_continuous_values_are_their_integrals(case, rate, term, wait):
    status, age, horizon = CASES[case]
    alive, v, end = chance_alive(status, age), 1 / (1 + mpf(rate)), mpf(wait + term if term else horizon)
    annuity = integral(lambda t: v**t * alive(t), case, wait, end)
    rising = integral(lambda t: (t - wait) * v**t * alive(t), case, wait, end)
    # By parts, from the chance of having died since the start, so that nothing cancels for a short term.
    dead = integral(lambda t: v**t * (alive(mpf(wait)) - alive(t)), case, wait, end)
    insurance = v**end * (alive(mpf(wait)) - alive(end)) - mp.log(v) * dead
    options = {"term": term, "deferred": wait}
    for interest in (rate, [rate, 0.1]):  # alone by φ, in an array by quadrature
        assert close(np.ravel(status.annuity(age, interest, **options))[0], annuity)
        assert close(np.ravel(status.annuity(age, interest, increasing=True, **options))[0], rising)
        assert close(np.ravel(status.insurance(age, interest, **options))[0], insurance)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize(("rate", "term", "wait", "m"), [(0.05, None, 0, 1), (-0.02, 2.6, 1.5, 12), (0, 3, 0, 4)])
@pytest.mark.parametrize("increasing", [False, True, "yearly"])
def test_discrete_values_are_their_sums(case, rate, term, wait, m, increasing):
    status, age, horizon = CASES[case]
    alive, v, n = chance_alive(status, age), 1 / (1 + mpf(rate)), mpf(term or horizon)
    due = immediate = insurance = 0
    for k in range(math.ceil(n * m)):
        amount = {False: 1, True: mpf(k + 1) / m, "yearly": k // m + 1}[increasing]
        start, end = wait + mpf(k) / m, wait + mpf(k + 1) / m
        due += amount * v**start * alive(start) / m
        immediate += amount * v**end * alive(end) / m * (k + 1 <= n * m)
        insurance += amount * v**end * (alive(start) - alive(min(end, wait + n)))
    options = {"term": term, "deferred": wait, "per_year": m, "increasing": increasing}
    assert close(status.annuity(age, rate, timing="due", **options), due)
    assert close(status.annuity(age, rate, timing="immediate", **options), immediate)
    assert close(status.insurance(age, rate, timing="due", **options), insurance)
    if term:
        endowment = insurance + amount * v ** (wait + n) * alive(wait + n)
        assert close(status.insurance(age, rate, timing="due", endowment=True, **options), endowment)


@pytest.mark.parametrize("case", CASES)
def test_probabilities_and_the_force_follow_from_l(case):
    status, age, _ = CASES[case]
    alive, instant = chance_alive(status, age), mpf(10) ** -20
    assert close(status.survival(age, 3.5), alive(mpf(3.5)))
    assert close(status.pure_endowment(age, 0.25, 2), alive(mpf(2)) * 16 / 25)
    for years in (1e-9, 1, 4.25):
        assert close(status.q(age, years), 1 - alive(mpf(years)))
    assert status.force(age) == pytest.approx(float((1 - alive(instant)) / instant), rel=1e-13, abs=1e-20)


def test_a_continuous_annuity_in_yearly_steps_is_a_sum_of_deferred_ones():
    for status, age, horizon in CASES.values():
        steps = status.annuity(age, 0.04, deferred=np.arange(horizon)).sum()
        assert close(status.annuity(age, 0.04, increasing="yearly"), steps)


@pytest.mark.parametrize("quantity", ["annuity", "insurance"])
@pytest.mark.parametrize("increasing", [False, True, "yearly"])
@pytest.mark.parametrize(("timing", "m"), [("continuous", 1), ("due", 1), ("immediate", 4)])
def test_the_closed_forms_of_a_constant_force_are_the_limits_of_long_terms(quantity, increasing, timing, m):
    constant = prym.Makeham(A=0.08, B=0)
    options = {"timing": timing, "per_year": m, "increasing": increasing, "deferred": 2.5}
    for status, age in ((constant, 30), (prym.LastSurvivor(constant, sult), (30, 60))):
        value = getattr(status, quantity)
        long, endless = value(age, -0.01, term=[1000, np.inf], **options)
        assert close(endless, long)
        assert close(value(age, -0.01, **options), long)


def test_the_second_death_keeps_its_digits_when_it_is_unlikely_to_come_soon():
    rare = prym.Makeham(A=1e-6, B=0)
    mu, delta = 1e-6, math.log(1.5)
    assert close(prym.LastSurvivor(rare, rare).insurance((0, 0), 0.5), 2 * mu**2 / (mu + delta) / (2 * mu + delta))


def test_a_constant_force_has_the_textbook_values():
    constant = prym.Makeham(A=0.02, B=0)
    assert close(constant.annuity(50, 0.05), 1 / (0.02 + math.log(1.05)))
    assert close(constant.premium(50, 0.05), 0.02)
    assert constant.reserve(50, 0.05, 7) == 0


@pytest.mark.parametrize("case", ["law", "superposed", "table", "joint"])
@pytest.mark.parametrize(("duration", "m"), [(0, 1), (2, 1), (1.3, 1), (2.5, 12), (3.3, 4), (4, 2)])
def test_a_reserve_is_the_premiums_less_the_claims_so_far(case, duration, m):
    status, age, _ = CASES[case]
    alive, v, t = chance_alive(status, age), 1 / (1 + mpf(0.05)), mpf(duration)
    policy = {"term": 4, "premium_term": 3, "timing": "due", "per_year": m, "endowment": True}
    premium, fund = status.premium(age, 0.05, **policy), 0
    for k in range(math.ceil(duration * m)):
        start, end = mpf(k) / m, mpf(k + 1) / m
        fund += (start < 3) * premium / m * v**start * alive(start) - v**end * (alive(start) - alive(min(end, t)))
    assert status.reserve(age, 0.05, duration, **policy) == pytest.approx(float(fund / v**t / alive(t)), abs=1e-13)


def test_a_continuous_reserve_is_one_less_the_ratio_of_annuities():
    durations = np.array([0, 0.5, 10, 45.25])
    expected = 1 - sult.annuity(40 + durations, 0.03) / sult.annuity(40, 0.03)
    assert sult.reserve(40, 0.03, durations) == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize("term", [None, Fraction(1, 100), 30])
def test_precise_arithmetic_gives_thirty_digits(term):
    alive, v = chance_alive(sult, 90), mpf(20) / 21
    with mp.workdps(34):
        truth = mp.quad(lambda t: v**t * alive(t), mp.linspace(0, mpf(term or 48), 5), method="gauss-legendre")
    with working_at(120) as ar:
        value = values.annuity(ar, sult, ar.number(90), ar.number(Fraction(1, 20)), term=term and ar.number(term))
    assert close(value, truth, 1e-30)


def test_commutation_columns_are_sums_from_the_end():
    frame = short.commutation("4%")
    living = np.array([float(100000 * table(mpf(age))) for age in range(60, 68)])
    discount = 1.04 ** -np.arange(60.0, 68)
    expected = {"l": living[:-1], "d": -np.diff(living), "D": (discount * living)[:-1]}
    expected["C"] = discount[1:] * expected["d"]
    for name, summed in ("ND", "SN", "MC", "RM"):
        expected[name] = expected[summed][::-1].cumsum()[::-1]
    assert list(frame.index) == list(range(60, 67))
    for name, column in expected.items():
        assert frame[name].to_numpy() == pytest.approx(column, rel=1e-11)  # np.diff loses four digits
