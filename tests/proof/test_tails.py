"""Sums and integrals are cut at a coarse tolerance here, so that a ball misses the truth if a bound is missing."""

from fractions import Fraction

import pytest
from flint import arb, ctx, fmpq

from prym.actuarial.contract import CONTINUOUS
from prym.proof.mortality import cutoff
from prym.proof.mortality.bases import basis
from prym.proof.mortality.quadrature import Quadrature
from prym.proof.valuation.payments import present_value
from prym.proof.valuation.streams import Flow, Tail

# Under a force that is all but constant, the bounds are all but reached.
SLOW = {"A": "0.1", "B": "1e-9", "c": "1.01"}
BASES = {
    "law": SLOW,
    "deadly": {"A": "1.2", "B": "1e-9", "c": "1.01"},
    "select": {"kind": "select_law", "A": "1", "B": "1e-9", "c": "1.01", "select_period": "50", "select_factor": "0.9"},
    "raised": {"kind": "rated", "multiplier": "0.5", "basis": {"parts": [SLOW | {"A": "0.9"}, SLOW | {"A": "0.2"}]}},
    "table": {"first_age": "0", "q": ["0.001"] * 150 + ["1"]},
}
FOR_LIFE = Flow(fmpq(0), None, 1)
CASES = {
    "level": ("law", FOR_LIFE, "1"),
    "monthly": ("law", FOR_LIFE._replace(per_year=12), "0.95"),
    "continuous": ("law", FOR_LIFE._replace(per_year=CONTINUOUS, start=fmpq(1, 2)), "0.95"),
    "increasing": ("law", FOR_LIFE._replace(increasing=True), "0.95"),
    "a higher sum": ("law", FOR_LIFE._replace(order=3), "0.9"),
    "growing": ("law", FOR_LIFE._replace(growth=fmpq(21, 20)), "0.95"),
    "shrinking": ("law", Flow(fmpq(0), None, CONTINUOUS, growth=fmpq(1, 2)), "1"),
    "deaths at negative interest": ("deadly", FOR_LIFE._replace(on_death=True), "2"),
    "select": ("select", FOR_LIFE, "0.95"),
    "raised": ("raised", FOR_LIFE, "1"),
    "table": ("table", FOR_LIFE._replace(per_year=12), "0.95"),
}


def made(case):
    name, flow, v = CASES[case]
    ((_, life),) = basis(BASES[name]).life(fmpq(0))
    return (life,), flow, fmpq(*Fraction(v).as_integer_ratio())


@pytest.mark.parametrize("case", CASES)
def test_a_sum_or_integral_that_is_cut_early_still_holds_the_value(case, monkeypatch):
    with ctx.workprec(100):
        monkeypatch.setattr(cutoff, "bits", lambda: 60)
        fine = present_value(*made(case))
        monkeypatch.setattr(cutoff, "bits", lambda: 1)
        coarse = present_value(*made(case))
    assert coarse.rel_accuracy_bits() < 25 < 50 < fine.rel_accuracy_bits()
    assert coarse.contains(fine)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("years", [0, 5, fmpq(81, 8)])
def test_the_bound_of_a_tail_is_above_the_tail(case, years):
    with ctx.workprec(64):
        group, flow, v = made(case)
        t = flow.start + (years if flow.per_year == CONTINUOUS else fmpq(years).floor())
        tail = present_value(group, flow, v) - present_value(group, flow._replace(end=t), v)
        assert arb(0) < tail < Tail(group, flow, t).if_negligible(arb(v), arb("1e99"))


@pytest.mark.parametrize(("rate", "xi", "end"), [("0.5", "1e-9", None), ("-1", "0.01", None), ("3", "2", fmpq(1, 2))])
def test_quadrature_with_few_nodes_and_an_early_end_still_holds_the_integral(rate, xi, end, monkeypatch):
    with ctx.workprec(100):
        fine = Quadrature(fmpq(1)).integral(arb(rate), arb(xi), end)
        for bits in range(8, 40, 2):
            monkeypatch.setattr(cutoff, "bits", lambda bits=bits: bits)
            coarse = Quadrature(fmpq(1)).integral(arb(rate), arb(xi), end)
            assert coarse.contains(fine)
            assert coarse.rel_accuracy_bits() < 60 < fine.rel_accuracy_bits()
