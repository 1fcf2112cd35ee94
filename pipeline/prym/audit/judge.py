"""Holding a printed value against the true one, at the digits printed."""

from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from prym.audit.entries import Claim
from prym.audit.subjects import Subject
from prym.digits import significant
from prym.errors import InputError
from prym.proof import Undecided
from prym.proof.domain import OutsideDomain

RIGHT, LAST_PLACE, WRONG = "right", "off in the last place", "wrong"

_LIMITS = {"xi": 10**6, "alpha": 1000, "x": 10**6}
_SMALLEST_POWER = -1000
_GUARDS = (10, 40, 200)  # further digits, tried in turn while the true value looks like a tie
_EXACT = Context(prec=30_000, rounding=ROUND_HALF_EVEN, Emax=MAX_EMAX, Emin=MIN_EMIN)


@dataclass(frozen=True)
class Judgement:
    claim: Claim
    verdict: str
    true: Decimal | None  # at the digits printed; None where the function has no finite value
    units: Decimal | None  # printed − true, in units of the last place
    error: Decimal | None = None  # of a double: its distance from the unrounded value, in ulps

    @property
    def is_gap(self) -> bool:
        """No number is printed, and there is none to print."""
        return self.true is None and not self.claim.printed.is_finite()


def check_range(subject: Subject, names: tuple[str, ...], claim: Claim) -> None:
    """Refuse arguments at which the proof would take too long."""
    most = -_SMALLEST_POWER if subject.name == "li" else 6
    if claim.log10 and not _SMALLEST_POWER <= claim.arguments[0] <= most:
        raise InputError(f"line {claim.line}: {names[0]} must be from {_SMALLEST_POWER} to {most}")
    limits = {} if subject.is_formula or subject.name == "li" else _LIMITS
    for name, value in zip(names, claim.arguments, strict=True):
        if value and abs(value.adjusted()) > -_SMALLEST_POWER:
            raise InputError(f"line {claim.line}: {name} has a power of ten beyond ±{-_SMALLEST_POWER}")
        if name in limits and value.copy_abs() > limits[name]:
            raise InputError(f"line {claim.line}: {name} = {value} is beyond ±{limits[name]:,}")


def true_value(subject: Subject, claim: Claim, digits: int) -> Decimal | None:
    """The proved value to so many significant digits; None where there is no finite one."""
    try:
        text = subject.rounded(tuple(map(Fraction, claim.arguments)), significant(digits), claim.log10)
    except (Undecided, OutsideDomain, InputError) as error:
        raise InputError(f"line {claim.line}: {error}") from None
    return Decimal(text) if text else None


def verdict_on(units: Decimal) -> str:
    return RIGHT if not units else LAST_PLACE if units.copy_abs() < 10 else WRONG


def judge(subject: Subject, claim: Claim) -> Judgement:
    printed = claim.printed
    if not printed.is_finite():
        return Judgement(claim, WRONG, true_value(subject, claim, _GUARDS[0]), None)
    _, figures, exponent = printed.as_tuple()
    place = int(exponent)
    for guard in _GUARDS:
        if (found := true_value(subject, claim, len(figures) + guard)) is None:
            return Judgement(claim, WRONG, None, None)
        true = found
        if true and true.adjusted() - place >= len(figures) + _GUARDS[0] // 2:  # far larger than what is printed
            shown = true_value(subject, claim, max(len(figures), _GUARDS[0])) or true
            return Judgement(claim, WRONG, shown, _EXACT.subtract(printed, shown).scaleb(-place, _EXACT))
        # Rounding twice errs only if the first rounding lands on a tie of the second.
        nearest = true.quantize(printed, context=_EXACT)
        tie = _EXACT.multiply(_EXACT.subtract(true, nearest).copy_abs(), 2).scaleb(-place, _EXACT) == 1
        if not tie:
            break
    if tie and _EXACT.subtract(printed, true).copy_abs() == _EXACT.subtract(nearest, true).copy_abs():
        nearest = printed  # an author may round a tie either way
    units = _EXACT.subtract(printed, nearest).scaleb(-place, _EXACT)
    return Judgement(claim, verdict_on(units), nearest if nearest else nearest.copy_abs(), units)
