"""The methods of bases in a formula: on arrays of doubles, and precisely for one row."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np
from mpmath import mp

from prym.actuarial.contract import SPANS, Contract
from prym.actuarial.limits import check_rate
from prym.actuarial.mortality import bases as stored_bases
from prym.actuarial.mortality.lives import JointLife, LastSurvivor
from prym.actuarial.status import Status
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.double import DOUBLE
from prym.arithmetic.precise import Exact, Precise
from prym.arithmetic.shaken import shaken_at
from prym.errors import InputError
from prym.formulas.tree import Valuation
from prym.tables.evaluation import doubles, estimates
from prym.tables.evaluation.doubles import Bounded
from prym.tables.evaluation.estimates import Estimate, Quantity, Unsettled
from prym.tables.evaluation.recurrences import Recurrences

_GUARD_BITS = 48  # doubles lose about ten bits in a value
_MAX_HIDDEN_BITS = 2**12  # the proof sees no deeper
_RATES = ("interest", "growth")
_FINEST_GRAIN = 10**4  # of an age or a span: doubles then know on which side of a payment or a birthday it lies
# Relative errors: ten times that of the library, and with what the rounding of such an age can add near a table's end.
_ERROR, _ERROR_BETWEEN_YEARS = 1e-12, 1e-9
_RESERVE_ERROR = 1e-9  # a reserve is a difference, so this is absolute too


class Valuations:
    def __init__(self, bases: Mapping[str, Mapping[str, Any]]) -> None:
        self.bases = bases
        self._basis = cache(lambda name: stored_bases.basis(bases[name]))
        self._recurrences = lru_cache(8)(lambda name, ar: Recurrences(ar, self._basis(name)))
        self.precisely = lru_cache(4096)(self._precisely)
        self._rarity = lru_cache(4096)(self._new_rarity)

    def in_doubles(self, node: Valuation, operands: Sequence[Bounded]) -> Bounded:
        roles = list(zip(node.keywords, operands, strict=True))
        if not all(keyword == "interest" or _is_plain(keyword, operand) for keyword, operand in roles):
            return doubles.UNKNOWN
        whole = all(keyword in _RATES or operand.grain == 1 for keyword, operand in roles)
        steady = [operand if keyword in _RATES else Bounded(operand.value, 0) for keyword, operand in roles]
        relative = _ERROR if whole else _ERROR_BETWEEN_YEARS
        value, error, _ = doubles.smooth(partial(self._on_rows, node), relative)(*steady)
        error = error * (1 + np.abs(np.frexp(value)[1]) / 32)  # the error of e^y grows with y
        return Bounded(value, error + _RESERVE_ERROR * (1 + np.abs(value)) if node.quantity == "reserve" else error)

    def suspects(self, node: Valuation, operands: Sequence[Bounded]) -> np.ndarray:
        """Marks rows whose arguments may be refused, among them the first that doubles refuse. Nothing is valued."""
        columns = np.array(np.broadcast_arrays(*(np.atleast_1d(operand.value) for operand in operands)))
        marks = np.zeros(columns.shape[1], dtype=bool)
        known = np.isfinite(columns).all(axis=0)
        if any(keyword != "interest" and not each.grain for keyword, each in zip(node.keywords, operands, strict=True)):
            marks |= known  # an argument may be no fraction
        for rows in _by_frequency(node, columns, np.flatnonzero(known)):
            while len(rows) and self._refuses(node, columns[:, rows]):
                if len(rows) == 1:
                    return np.arange(len(marks)) == rows[0]
                first, second = np.array_split(rows, 2)
                rows = first if self._refuses(node, columns[:, first]) else second
        return marks

    def hidden_bits(self, node: Valuation, operands: Sequence[Quantity]) -> int:
        """How many bits below 1 the chance lies that all outlive the call's first year, or its longest span.

        So closely can the value mimic another, as a temporary annuity at a great age does the whole one.
        """
        if any(
            key != "interest" and isinstance(each, Estimate) for key, each in zip(node.keywords, operands, strict=True)
        ):
            return 0
        ages, since, named = node.sorted_out(operands)
        self._checked(node, [each if isinstance(each, Fraction) else Fraction(0) for each in operands])
        wait = named.pop("deferred", 0)
        spans = {Fraction(1), wait, *(wait + named[name] for name in SPANS if name in named)}
        lives = list(zip(node.lives, ages, since, strict=True))
        rarities = (sum(self._rarity(*life, years) for life in lives) for years in spans)
        return max((bits for bits in rarities if bits <= _MAX_HIDDEN_BITS), default=0)

    def _new_rarity(self, name: str, age: Fraction, since: Fraction, years: Fraction) -> int:
        basis = self._basis(name)
        if basis.end is not None and age + years >= basis.end:
            return 0
        with mp.workprec(64):
            ar = _arithmetic(Precise, mp.prec)
            chance = basis.curve(ar, ar.number(age), ar.number(since)).alive(ar.number(years))
            return max(0, -mp.mag(chance)) if chance else 0

    def _refuses(self, node: Valuation, columns: np.ndarray) -> bool:
        try:
            self._checked(node, list(columns))
        except InputError:
            return True
        return False

    def _on_rows(self, node: Valuation, *arguments: Any) -> np.ndarray:
        """NaN where doubles give no value."""
        columns = np.array(np.broadcast_arrays(*map(np.atleast_1d, arguments)))
        result = np.full(columns.shape[1], np.nan)
        waiting = _by_frequency(node, columns, np.flatnonzero(np.isfinite(columns).all(axis=0)))
        while waiting:
            rows = waiting.pop()
            try:
                result[rows] = self._on_grid(node, columns[:, rows])
            except InputError:  # the rows that are refused, or infinite, are left to exact arithmetic
                waiting += np.array_split(rows, 2) if len(rows) > 1 else []
        return result

    def _on_grid(self, node: Valuation, columns: np.ndarray) -> np.ndarray:
        """Each distinct call is valued once. Where lives and rates form a grid, the sums are a product of matrices."""
        if "interest" in node.keywords:
            at = node.keywords.index("interest")
            rates, of_rate = np.unique(columns[at], return_inverse=True)
            lives, of_life = _distinct(np.delete(columns, at, axis=0))
            if len(rates) * lives.shape[1] <= 8 * columns.shape[1]:
                arguments = [*lives[:at, :, None], rates[None, :], *lives[at:, :, None]]
                grid = np.broadcast_to(self._value(DOUBLE, node, arguments), (lives.shape[1], len(rates)))
                return grid[of_life, of_rate]
        calls, of_call = _distinct(columns)
        return np.broadcast_to(self._value(DOUBLE, node, list(calls)), calls.shape[1])[of_call]

    def _precisely(self, node: Valuation, operands: tuple[Quantity, ...], bits: int, exact: bool) -> Quantity | None:
        """With `exact`, the value is a fraction if it plainly is one. None stands for an infinite value."""
        for keyword, operand in zip(node.keywords, operands, strict=True):
            if keyword != "interest" and isinstance(operand, Estimate):
                if not exact:
                    raise Unsettled
                raise InputError(f"{keyword} must be an exact fraction; round it, as in round(…, 10)")
            if isinstance(operand, Estimate) and operand.error > 1e-9 * max(1, abs(operand.value)):
                raise Unsettled
        middles = [each if isinstance(each, Fraction) else _fraction(each.value) for each in operands]
        moved = [each if isinstance(each, Fraction) else _fraction(_inward(each)) for each in operands]
        # An age beside the end of a table can cancel as many bits as it has.
        bits += 32 * (max(estimates.height(each) for each in operands if isinstance(each, Fraction)) // 16)
        try:
            if exact and middles == moved:
                with mp.workprec(bits):
                    if isinstance(value := self._value(_arithmetic(Exact, bits), node, middles), Fraction | int):
                        return Fraction(value)
            with mp.workprec(bits + _GUARD_BITS):
                value = mp.mpf(self._value(_arithmetic(Precise, mp.prec), node, middles))
                # The error of e^y grows with y. A reserve is a difference, and may even hide all its digits.
                error = mp.ldexp(abs(value) * (1 + abs(mp.mag(value))), -bits) if value else mp.zero
            if middles != moved or node.quantity == "reserve":
                with shaken_at(bits) as ar:
                    error += 2 * abs(value - self._value(ar, node, moved))
        except values.Infinite:
            return None
        return estimates.rounded_once(+value, error)

    def _value(self, ar: Arithmetic, node: Valuation, arguments: Sequence[Any]) -> Number:
        status, age, since, interest, contract = self._checked(node, arguments)
        if type(ar) is Precise and len(set(node.lives)) == 1 and not node.last_survivor and not np.any(since):
            ages = age if node.lives[1:] else (age,)
            if (value := self._recurrences(node.lives[0], ar).value(contract, ages, interest)) is not None:
                return value
        number: Callable[[Any], Any] = (lambda array: array) if ar.on_arrays else ar.number
        age, since = (tuple(map(number, each)) if node.lives[1:] else number(each) for each in (age, since))
        rate = None if interest is None else number(interest)
        return values.value(ar, status, age, rate, contract.converted(number), since)

    def _checked(self, node: Valuation, arguments: Sequence[Any]) -> tuple[Status, Any, Any, Any, Contract]:
        """The status, its age, the years since selection, the rate and the contract."""
        ages, since, named = node.sorted_out(arguments)
        if (interest := named.pop("interest", None)) is not None:
            check_rate(interest)
        if "per_year" in named:
            count = np.ravel(named["per_year"])[0]
            named["per_year"] = int(count) if count == int(count) else float(count)
        contract = Contract.of(node.quantity, **named, **dict(node.choices))
        lives = [self._basis(name) for name in node.lives]
        status = (LastSurvivor if node.last_survivor else JointLife)(*lives) if lives[1:] else lives[0]
        age, selected = (ages, since) if lives[1:] else (ages[0], since[0])
        status.check(age, contract, selected)
        return status, age, selected, interest, contract


@lru_cache(64)
def _arithmetic(kind: Callable[[int], Any], bits: int) -> Arithmetic:
    """Always the same object, since a life table keeps its columns by it."""
    arithmetic: Arithmetic = kind(bits)
    return arithmetic


def _is_plain(keyword: str, operand: Bounded) -> bool:
    return operand.grain > 0 and (keyword in _RATES or operand.grain <= _FINEST_GRAIN)


def _by_frequency(node: Valuation, columns: np.ndarray, rows: np.ndarray) -> list[np.ndarray]:
    """The rows in groups, since one contract has one number of payments a year."""
    if "per_year" not in node.keywords:
        return [rows] if len(rows) else []
    counts = columns[node.keywords.index("per_year"), rows]
    order = np.argsort(counts, kind="stable")
    return [group for group in np.split(rows[order], np.flatnonzero(np.diff(counts[order])) + 1) if len(group)]


def _distinct(columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct rows, as columns again, and for each row which of them it is."""
    order = np.lexsort(columns)
    new = np.concatenate([[True], np.diff(columns[:, order]).any(axis=0)])
    which = np.empty(len(order), dtype=int)
    which[order] = np.cumsum(new) - 1
    return columns[:, order[new]], which


def _inward(rate: Estimate) -> Any:
    """The rate moved by its error, away from the nearer end of its range."""
    return rate.value + (rate.error if rate.value < 0.25 else -rate.error)


def _fraction(number: Any) -> Fraction:
    """A rate that is too small to matter at any precision counts as 0, and one too large is cut to be refused."""
    if abs(number) > 1e300:
        return Fraction(10**301)
    return Fraction(*number.as_integer_ratio()) if mp.mag(number) > -4 * mp.prec else Fraction(0)
