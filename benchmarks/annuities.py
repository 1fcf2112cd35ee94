"""Makeham annuities on grids of ages and rates, beside actuarialmath and pyliferisk."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import actuarialmath  # type: ignore[import-untyped]
import numpy as np
import pyliferisk  # type: ignore[import-untyped]

import prym
from benchmarks import page, timing

_A, _B, _C = 0.00022, 2.7e-6, 1.124  # the Standard Ultimate Life Table
_LAW = prym.Makeham(A=_A, B=_B, c=_C)
_LAST_AGE = 130  # where the peers may stop; left alone, actuarialmath integrates to age 1000
_AGES = np.arange(25, 101)
_RATES = {"small": np.arange(1, 11) / 100, "book": np.arange(1, 56) / 1000, "large": np.arange(1, 501) / 5000}
_SAMPLED_RATES = 5  # that actuarialmath is given; its time for a value does not depend on the size of the grid
_ROUNDS = 9

_Peer = Callable[[actuarialmath.Makeham, int], float]
_ACTUARIALMATH: dict[str, _Peer] = {
    "a_x": lambda life, age: life.a_x(age, t=_LAST_AGE - age, discrete=False),
    "whole_life_annuity": lambda life, age: life.whole_life_annuity(age, discrete=False),
}


def measure() -> page.Section:
    continuous = {name: _continuous(rates) for name, rates in _RATES.items()}
    annual = {name: _annual(rates) for name, rates in _RATES.items()}
    single, route = _single()
    sizes = {name: f"{_AGES.size} × {rates.size}" for name, rates in _RATES.items()}
    rows = [[sizes[name], f"{page.figure(continuous[name])}×", f"{page.figure(annual[name])}×"] for name in _RATES]
    return page.Section(
        "Annuities",
        [
            page.faster(f"Continuous annuities, {sizes['book']} grid", "actuarialmath", continuous["book"]),
            page.faster("One continuous annuity", "actuarialmath", single),
            page.faster(f"Annual annuities, {sizes['book']} grid", "pyliferisk", annual["book"]),
        ],
        [
            f"Whole-life annuities under the law of the Standard Ultimate Life Table, at ages {_AGES[0]} to "
            f"{_AGES[-1]}. The summary is for the grid of Blaschke's table. actuarialmath is tried by "
            f"`whole_life_annuity` and by `a_x` cut off at age {_LAST_AGE}, and `{route}` is the faster. "
            f"It is timed at {_SAMPLED_RATES} of each grid's rates, and single calls are averaged over the "
            "ages. pyliferisk is handed l and q ready made, builds its columns for each rate, and is read by `aax`.",
            page.table(["Ages × rates", "Continuous, beside actuarialmath", "Annual, beside pyliferisk"], rows),
            "On a grid, prym works out one factor for each age and one for each rate, and a product of matrices joins "
            "them. What remains is the fixed cost of a call, some hundred small numpy operations that check and shape "
            "the arguments, so a small grid gains less. A single call spends most of its time summing φ in the "
            "interpreter.",
        ],
    )


def _lives(rates: Sequence[float]) -> list[actuarialmath.Makeham]:
    return [actuarialmath.Makeham(A=_A, B=_B, c=_C).set_interest(i=rate) for rate in rates]


def _peer_calls(rates: Sequence[float]) -> dict[str, Callable[[], list[list[float]]]]:
    lives, ages = _lives(rates), _AGES.tolist()

    def grid(route: _Peer) -> list[list[float]]:
        return [[route(life, age) for life in lives] for age in ages]

    calls = {name: partial(grid, route) for name, route in _ACTUARIALMATH.items()}
    for name, call in calls.items():
        _agree(call(), _LAW.annuity(_AGES[:, None], rates), name)
    return dict(calls)


def _continuous(rates: np.ndarray) -> float:
    peers = _peer_calls(rates[:: rates.size // _SAMPLED_RATES].tolist())
    seconds = timing.race(peers | {"prym": lambda: _LAW.annuity(_AGES[:, None], rates)}, _ROUNDS)
    return min(seconds[name] for name in peers) / _SAMPLED_RATES / (seconds["prym"] / rates.size)


def _single() -> tuple[float, str]:
    peers, ages = _peer_calls([0.05]), _AGES.tolist()

    def ours() -> list[list[float]]:
        return [[_LAW.annuity(age, 0.05)] for age in ages]

    _agree(peers["a_x"](), ours(), "a_x")
    seconds = timing.race(peers | {"prym": ours}, 2 * _ROUNDS)
    route = min(peers, key=seconds.__getitem__)
    return seconds[route] / seconds["prym"], route


def _annual(rates: np.ndarray) -> float:
    living = [1e5 * math.exp(-_A * age - _B * (_C**age - 1) / math.log(_C)) for age in range(_LAST_AGE)] + [0.0]
    per_mille = [1000 * (1 - living[age + 1] / living[age]) for age in range(_LAST_AGE)]
    ages = _AGES.tolist()

    def theirs() -> list[list[float]]:
        tables = (pyliferisk.Actuarial(lx=living, qx=per_mille, i=rate) for rate in rates.tolist())
        return [[pyliferisk.aax(table, age) for age in ages] for table in tables]

    def ours() -> np.ndarray:
        return _LAW.annuity(_AGES, rates[:, None], timing="due")

    _agree(theirs(), ours(), "pyliferisk")
    seconds = timing.race({"pyliferisk": theirs, "prym": ours}, _ROUNDS)
    return seconds["pyliferisk"] / seconds["prym"]


def _agree(theirs: object, ours: object, peer: str) -> None:
    timing.require(np.allclose(np.array(theirs), np.array(ours), rtol=1e-7, atol=0), f"{peer} gives other annuities")
