"""Makeham's law, μ = A + B c^x or l = k s^x g^(c^x)."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from prym.actuarial.limits import MAX_AGE
from prym.actuarial.mortality.curves import MakehamCurve
from prym.actuarial.mortality.interface import Basis
from prym.arithmetic import Arithmetic, Number
from prym.arithmetic.precise import working_at
from prym.errors import InputError
from prym.expressions import as_text, exact_decimal
from prym.special import MAX_ALPHA

Constant: TypeAlias = str | float | Fraction
_MAX_LENGTH = 200
_CHECK_BITS = 128
FORMS = "A, B, c or s, g, c"


class Makeham(Basis):
    """The force of mortality A + B c^x. A = 0 is Gompertz's law; B = 0 is a constant force, and needs no c.

    A constant is exact: a float counts as its shortest decimal, and text may be an expression such as "10^0.04".
    """

    KIND, KEYS = "makeham", ("A", "B", "c", "s", "g")
    A: float
    B: float
    c: float
    s: float
    g: float
    _log_c: float
    _given: dict[str, str]
    _expressions: tuple[str, str, str]  # of A, B and ln c

    def __init__(
        self,
        A: Constant,
        B: Constant,
        c: Constant | None = None,
        *,
        name: str = "",
        source: str = "",
        first_age: int = 0,
    ) -> None:
        self._describe(name, source, first_age)
        if c is None and read_constant("B", B):
            raise InputError("c is missing; only a constant force, with B = 0, does without it")
        self._define({"A": A, "B": B, "c": "1.1" if c is None else c})

    @classmethod
    def from_sgc(
        cls, s: Constant, g: Constant, c: Constant, *, name: str = "", source: str = "", first_age: int = 0
    ) -> "Makeham":
        """The law l = k s^x g^(c^x)."""
        law = cls.__new__(cls)
        law._describe(name, source, first_age)
        law._define({"s": s, "g": g, "c": c})
        return law

    @classmethod
    def from_mapping(cls, mapping: dict[str, Any], **labels: Any) -> "Makeham":
        for name, value in mapping.items():
            if value is None:
                raise InputError(f"{name} has no value")
        if mapping.keys() in ({"A", "B", "c"}, {"A", "B"}):
            return cls(**mapping, **labels)
        if mapping.keys() == {"s", "g", "c"}:
            return cls.from_sgc(**mapping, **labels)
        raise InputError(f"a law needs {FORMS}; this has {', '.join(mapping) or 'none of them'}")

    def makeham(self) -> "Makeham":
        return self

    def summary(self) -> str:
        form = "l = k s^x g^(c^x)" if "s" in self._given else "μ = A + B c^x"
        return f"Makeham's law {form}, with {', '.join(f'{name} = {text}' for name, text in self._given.items())}."

    def _define(self, constants: dict[str, Constant]) -> None:
        given = {name: as_text(value) for name, value in constants.items()}
        read = {name: read_constant(name, text) for name, text in given.items()}
        if read["c"] <= 1:
            raise InputError(f"c must be above 1, not {given['c']}; for a constant force, give B = 0")
        if not 1.000000001 <= float(read["c"]) <= 10:
            raise InputError(f"c must be from 1.000000001 to 10, not {given['c']}")
        log_c = f"ln({given['c']})"
        if "A" in given:
            expressions = (given["A"], given["B"], log_c)
        elif read["s"] > 0 and 0 < read["g"] <= 1:
            expressions = (f"-ln({given['s']})", f"-ln({given['g']})*{log_c}", log_c)
        else:
            raise InputError("s and g must be above 0, and g at most 1 lest the force of mortality turn negative")
        with working_at(_CHECK_BITS) as ar:
            A, B, ln_c = map(ar.constant, expressions)
            _check_force(A, B)
            s, g = (read["s"], read["g"]) if "s" in given else (ar.exp(-A), ar.exp(-B / ln_c))
        floats = {"A": float(A), "B": float(B), "c": float(read["c"]), "s": float(s), "g": float(g)}
        vars(self).update(floats, _log_c=float(ln_c), _given=given, _expressions=expressions)

    def constants(self, ar: Arithmetic) -> tuple[Number, Number, Number]:
        """A, B and ln c in the given arithmetic."""
        A, B, log_c = self._expressions
        return ar.constant(A), ar.constant(B), ar.constant(log_c)

    def curve(self, ar: Arithmetic, age: Number, since: Number = 0, elapsed: Number = 0) -> MakehamCurve:
        A, B, log_c = self.constants(ar)
        age = age + elapsed
        if not self.B:
            return MakehamCurve(ar, A, 0 * age, ar.number(0))
        return MakehamCurve(ar, A, B / log_c * ar.exp(age * log_c), log_c)

    def _shortcut(self, age: Any, interest: Any) -> Any:
        # The general path takes three times as long as φ to reach the same formula (Tauber 1929, eq. 36a).
        if isinstance(age, int | float) and isinstance(interest, float) and 0 <= age <= MAX_AGE and 0 <= interest < 1:
            log_c = self._log_c
            alpha = 1 + (self.A + math.log1p(interest)) / log_c
            if self.B and 1 <= alpha <= MAX_ALPHA:
                return _phi()(self.B / log_c * math.exp(age * log_c), alpha) / log_c
        return None

    def _mortality(self) -> dict[str, Any]:
        return dict(self._given)

    def __repr__(self) -> str:
        constants = ", ".join(f"{name}={text!r}" for name, text in self._given.items())
        return f"Makeham{'.from_sgc' * ('s' in self._given)}({constants})"


@cache
def _phi() -> Callable[[float, float], Any]:
    from prym.special.prym_function import phi  # with numpy, which the commands do without

    return phi


def read_constant(name: str, constant: Constant) -> Number:
    text = as_text(constant)
    if len(text) > _MAX_LENGTH:
        raise InputError(f"{name} has more than {_MAX_LENGTH} characters")
    if "," in text:
        exact_decimal(text, name)  # refuses it, with the hint
    try:
        with working_at(_CHECK_BITS) as ar:
            return ar.constant(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _check_force(A: Number, B: Number) -> None:
    if B < 0:
        raise InputError("B is negative, so the force of mortality A + B c^x would turn negative")
    if A + B < 0:
        raise InputError(f"the force of mortality at age 0, A + B, is negative ({float(A + B):.3g})")
    if not A and not B:
        raise InputError("A and B are both 0, so nobody would die")
    if any(value and not 1e-50 <= abs(float(value)) <= 1000 for value in (A, B)):
        raise InputError("A and B must each be 0, or from 1e-50 to 1000 in size")
