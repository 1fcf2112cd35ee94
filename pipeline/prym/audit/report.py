"""An audit as text for people and as JSON for programs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from prym.audit import ulps
from prym.audit.entries import Transcript
from prym.audit.judge import LAST_PLACE, RIGHT, WRONG, Judgement
from prym.audit.subjects import Subject
from prym.wording import aligned, counted, json_units, units

_LISTED_LINES = 10


@dataclass(frozen=True)
class Audit:
    subject: Subject
    table: Transcript
    judgements: list[Judgement]
    gaps: int  # cells with no number: blanks, dashes, and an infinity or NaN where the function has no finite value
    doubles: bool

    @cached_property
    def counts(self) -> dict[str, int]:
        counts = Counter(found.verdict for found in self.judgements)
        return {verdict: counts[verdict] for verdict in (RIGHT, LAST_PLACE, WRONG)}

    def hints(self) -> Iterator[str]:
        if not self.doubles and any(map(ulps.looks_like_a_double, self.judgements)):
            yield "If a program printed these, add --doubles: its arguments were the nearest doubles, not decimals."
        elif self.counts[WRONG] > max(3, len(self.judgements) / 2):
            yield "Most are wrong: is it this function, and was the table read as meant? See the first line above."


def lines(audit: Audit, file: str, every: bool) -> Iterator[str]:
    yield f"{file}: {audit.table.form}{'; as doubles' * audit.doubles}"
    if listed := [found for found in audit.judgements if every or found.verdict != RIGHT]:
        sizes = ("ulps", "error") if audit.doubles else ("units",)
        heading = ["line", *audit.table.names, "printed", "true", *sizes, "verdict"]
        yield ""
        yield from aligned([heading, *(_row(found, audit.doubles) for found in listed)], ">" * (len(heading) - 1) + "<")
        yield ""
    tally = ", ".join(f"{count:,} {verdict}" for verdict, count in audit.counts.items())
    gaps = f" Left out: {counted(audit.gaps, 'cell')} with no number." if audit.gaps else ""
    yield f"{counted(len(audit.judgements), 'entry', 'entries')}: {tally}.{gaps}"
    if errors := [found.error.copy_abs() for found in audit.judgements if found.error is not None]:
        yield f"The largest error is {units(max(errors))} ulp. A correctly rounded double errs by at most 0.5."
    if text := audit.table.text:
        numbers = ", ".join(map(str, text[:_LISTED_LINES]))
        more = f" and {len(text) - _LISTED_LINES:,} more" * (len(text) > _LISTED_LINES)
        yield f"Read as text, and not judged: line{'s' * (len(text) > 1)} {numbers}{more}."
    yield from audit.hints()


def document(audit: Audit) -> dict[str, object]:
    return {
        "format_version": 1,
        "function": audit.subject.name,
        "form": audit.table.form,
        "doubles": audit.doubles,
        "counts": audit.counts,
        "gaps": audit.gaps,
        "text_lines": audit.table.text,
        "hints": list(audit.hints()),
        "entries": [_entry(found, audit) for found in audit.judgements],
    }


def _row(found: Judgement, doubles: bool) -> list[str]:
    claim = found.claim
    true = "no finite value" if found.true is None else _written(found.true)
    sizes = [units(size, signed=True) for size in (found.units or None, *[found.error] * doubles)]
    return [str(claim.line), *map(_written, (*claim.arguments, claim.printed)), true, *sizes, found.verdict]


def _entry(found: Judgement, audit: Audit) -> dict[str, object]:
    return {
        "line": found.claim.line,
        "arguments": dict(zip(audit.table.names, map(_written, found.claim.arguments), strict=True)),
        "printed": _written(found.claim.printed),
        "true": None if found.true is None else _written(found.true),
        "units": json_units(found.units),
        **({"error": json_units(found.error)} if audit.doubles else {}),
        "verdict": found.verdict,
    }


def _written(value: Decimal) -> str:
    if not value.is_finite():
        return str(float(value))
    plain = int(value.as_tuple().exponent) <= 0 and value.adjusted() >= -12
    return f"{value:f}" if plain else f"{value:e}".replace("e+", "e")
