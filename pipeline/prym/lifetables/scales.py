"""Reading a scale of mortality improvement: a yearly rate for each age, or for each age and calendar year."""

import os
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from statistics import median

from prym.errors import InputError
from prym.lifetables import request
from prym.lifetables.candidates import single_ages, table_name
from prym.lifetables.choice import Menu, by_column, column_list
from prym.lifetables.offers import Offer
from prym.lifetables.results import FromFile
from prym.lifetables.sources import offers_in
from prym.lifetables.values import ByAge, by_age
from prym.lifetables.words import folded
from prym.reading.numbers import decimal_text
from prym.reading.sheets import excerpt

_YEAR = re.compile(r"(?:^|(?<= ))((?:1[89]|2[0-2])[0-9]{2})\+?(?= |$)")
_LARGEST = Fraction(1, 4)  # no published scale comes near so great a change in one year


@dataclass(frozen=True)
class ScaleReading(FromFile):
    """`rates[age - first_age][year - first_year]`. A scale by age alone has no `first_year`, and one rate an age."""

    first_age: int
    first_year: int | None
    rates: tuple[tuple[Fraction, ...], ...]
    notes: tuple[str, ...]


def read_scale(
    path: str | os.PathLike[str],
    table: str | int | None = None,
    *,
    column: str | int | None = None,
    unit: str | int | None = None,
) -> ScaleReading:
    """The keywords are as for a life table. In a basis they stand under `improvement`, beside `file`."""
    file = Path(path)
    says = replace(request.parsed(table, column), unit=request.parsed_unit(unit, "the scale's unit"))
    offers, sha256 = offers_in(file)
    scales = _candidates(offers, says, str(file))
    models = [model for model, _ in scales]
    model = Menu(models, str(file), "table:", "improvement scale").choose(says.table)
    by_year = next(years for each, years in scales if each is model)
    columns = [by_age(replace(offer.series, kind="scale"), open_start=True) for offer in by_year.values()]
    _check_shape(list(by_year), columns)
    series = columns[0].series
    per = says.unit or series.per or series.title_per or 1
    rates = tuple(zip(*(column.divided(per) for column in columns), strict=True))
    _check_rates(model, columns, rates, trusted=says.unit is not None)
    ages, years = columns[0].ages, [year for year in by_year if year]
    span = f"for the years {years[0]} to {years[-1]}" if years else f"from {series.origin}"
    note = f"Read yearly rates of improvement{f' per {per}' * (per > 1)} at ages {ages[0]} to {ages[-1]} {span}."
    return ScaleReading(
        table_name(model, file),
        ages[0],
        years[0] if years else None,
        rates,
        (note, *columns[0].notes),
        file=file.name,
        identity=model.identity,
        sha256=sha256,
        options=says.given(),
    )


def _candidates(offers: list[Offer], says: request.UserSays, source: str) -> list[tuple[Offer, dict[int, Offer]]]:
    """The scales whose columns say that they are a scale; else those that do not say that they are anything else."""
    if not offers:
        raise InputError(f"{source} is not an improvement scale: found no column of ages with rates beside it")
    if says.column is not None:
        return _scales(single_ages(by_column(offers, says.column, source, "column:")))
    scales = _scales(single_ages(offers))
    named = [scale for scale in scales if any(offer.series.kind == "scale" for offer in scale[1].values())]
    if found := named or [scale for scale in scales if any(map(_may_be_scale, scale[1].values()))]:
        return found
    raise InputError(
        f"{source} seems to hold mortality or the like, not an improvement scale. "
        f"If it is one, name it with column: under improvement. The file has {column_list(offers)}"
    )


def _may_be_scale(offer: Offer) -> bool:
    """Rates of improvement may happen to rise with age, but never as far as rates of mortality do."""
    small = (abs(float(decimal_text(value.text) or 0)) < 0.1 for value in offer.series.values)
    return not offer.series.kind or offer.doubt.endswith("an improvement scale") or (offer.guessed and all(small))


def _scales(offers: list[Offer]) -> list[tuple[Offer, dict[int, Offer]]]:
    """Each scale, with its columns by year; under 0 if it has one column. Those alike but for a year are one scale."""
    alike: dict[tuple[str, ...], list[tuple[int, Offer]]] = {}
    for at, offer in enumerate(offers):
        years = [found[1] for label in offer.labels if (found := _YEAR.search(label))]
        rest = tuple(re.sub(rf"\b{years[-1]}\+?", "", label).strip() for label in offer.labels) if years else (str(at),)
        alike.setdefault((offer.series.source, *rest), []).append((int(years[-1]) if years else 0, offer))
    scales = []
    for (_, *labels), columns in alike.items():
        by_year = dict(sorted(columns, key=lambda pair: pair[0]))
        if 1 < len(by_year) == len(columns):
            scales.append((replace(columns[0][1], labels=tuple(filter(None, labels))), by_year))
        else:
            scales += [(offer, {0: offer}) for _, offer in columns]
    if len(scales) > 20 and all(0 in by_year and "".join(model.labels).isdigit() for model, by_year in scales):
        raise InputError(f"{offers[0].series.source}: the columns of a scale must be headed by calendar years")
    return scales


def _check_shape(years: list[int], columns: list[ByAge]) -> None:
    source = columns[0].series.source
    for (year, column), (following, next_column) in pairwise(zip(years, columns, strict=True)):
        if following != year + 1:
            raise InputError(f"{source}: a scale needs each single year, but {following} follows {year}")
        if next_column.ages != column.ages:
            raise InputError(f"{source}: the year {following} has rates at other ages than {year} has")


def _check_rates(model: Offer, columns: list[ByAge], rates: tuple[tuple[Fraction, ...], ...], trusted: bool) -> None:
    """With `trusted`, the user has given the unit, and only what is impossible is refused."""
    series, insist = columns[0].series, "If they are such rates all the same, give unit: 1 under improvement"
    for at, row in enumerate(rates):
        for column, rate in zip(columns, row, strict=True):
            if abs(rate) >= (1 if trusted else _LARGEST):
                cell = column.cells[at]
                raise series.refusal(
                    cell,
                    f"{excerpt(cell.text)} at age {excerpt(cell.age)} is no yearly rate of improvement. "
                    "If the rates are per cent, give unit: 100 under improvement",
                )
    if trusted:
        return
    if re.search(r"\btrend|lamb?da", folded(" ".join([model.title, *series.headings[:2]]))):
        raise InputError(f"{series.source} holds a trend λ, for exp(−λt), not rates r, for (1 − r)^t. {insist}")
    every = [rate for row in rates for rate in row]
    if max(every) <= 0 and median(every) < 0:
        raise InputError(
            f"{series.source}: no rate is above 0, so these seem to be changes in mortality; "
            f"a rate of improvement is positive when mortality falls. {insist}"
        )
    last = [row[-1] for row in rates]
    if (
        len(last) > 20
        and last[-1] > 20 * abs(min(last)) > 0
        and sum(a < b for a, b in pairwise(last)) > 0.7 * len(last)
    ):
        raise InputError(f"{series.source}: the rates rise with age as mortality does, not as improvement. {insist}")
