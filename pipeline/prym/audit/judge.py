"""Holding a printed value against the true one, at the digits printed."""

from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from prym.audit.entries import Entry
from prym.digits import significant
from prym.errors import InputError
from prym.proof import Undecided
from prym.proof.functions import rounded

RIGHT, LAST_PLACE, WRONG = "right", "off in the last place", "wrong"

_LIMITS = {"xi": 10**6, "alpha": 1000, "x": 10**6}
_SMALLEST_POWER = -1000
_GUARDS = (10, 40, 200)  # further digits, tried in turn while the true value looks like a tie
_EXACT = Context(prec=30_000, rounding=ROUND_HALF_EVEN, Emax=MAX_EMAX, Emin=MIN_EMIN)


@dataclass(frozen=True)
class Judgement:
    entry: Entry
    verdict: str
    true: Decimal | None  # at the digits printed; None where the function has no finite value
    units: Decimal | None  # printed − true, in units of the last place


def check_range(function: str, names: tuple[str, ...], entry: Entry) -> None:
    """Refuse arguments at which the proof would take too long."""
    if entry.log10 and not _SMALLEST_POWER <= entry.arguments[0] <= (
        most := -_SMALLEST_POWER if function == "li" else 6
    ):
        raise InputError(f"line {entry.line}: {names[0]} must be from {_SMALLEST_POWER} to {most}")
    for name, value in zip(names, entry.arguments, strict=True):
        if value and abs(value.adjusted()) > -_SMALLEST_POWER:
            raise InputError(f"line {entry.line}: {name} has a power of ten beyond ±{-_SMALLEST_POWER}")
        if function != "li" and name in _LIMITS and value.copy_abs() > _LIMITS[name]:
            raise InputError(f"line {entry.line}: {name} = {value} is beyond ±{_LIMITS[name]:,}")


def judge(function: str, entry: Entry) -> Judgement:
    printed = entry.printed
    _, figures, exponent = printed.as_tuple()
    place, arguments = int(exponent), tuple(map(Fraction, entry.arguments))
    for guard in _GUARDS:
        try:
            text = rounded(function, arguments, significant(len(figures) + guard), entry.log10)
        except Undecided as error:
            raise InputError(f"line {entry.line}: {error}") from None
        if not text:
            return Judgement(entry, WRONG, None, None)
        true = Decimal(text)
        if true and true.adjusted() - place >= len(figures) + _GUARDS[0] // 2:  # far larger than what is printed
            shown = Decimal(rounded(function, arguments, significant(max(len(figures), _GUARDS[0])), entry.log10))
            return Judgement(entry, WRONG, shown, _EXACT.subtract(printed, shown).scaleb(-place, _EXACT))
        # Rounding twice errs only if the first rounding lands on a tie of the second.
        nearest = true.quantize(printed, context=_EXACT)
        tie = _EXACT.multiply(_EXACT.subtract(true, nearest).copy_abs(), 2).scaleb(-place, _EXACT) == 1
        if not tie:
            break
    if tie and _EXACT.subtract(printed, true).copy_abs() == _EXACT.subtract(nearest, true).copy_abs():
        nearest = printed  # an author may round a tie either way
    units = _EXACT.subtract(printed, nearest).scaleb(-place, _EXACT)
    verdict = RIGHT if not units else LAST_PLACE if units.copy_abs() < 10 else WRONG
    return Judgement(entry, verdict, nearest if nearest else nearest.copy_abs(), units)
