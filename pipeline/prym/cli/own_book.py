"""The config of a short book on a user's own basis or life table."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import yaml

from prym import files
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.rates import parse_rate
from prym.arithmetic.rounding import round_exactly
from prym.cli import options
from prym.digits import decimals
from prym.errors import InputError
from prym.lifetables import Reading, bases
from prym.lifetables.fit import fitted_law_settings
from prym.tables import config

FILE_NAME = "own-book.yaml"
HEADER = "# Written anew by each `prym build --basis` or `--life-table`. To change it, copy it and use --config.\n"
_BY_RATE = ("commutation", "single_life", "monthly", "joint_life")
_LAH = ("lah_constants", "lah_poukka", "lah_guettinger", "lah_reciprocal", "lah_interpolation")
_MOST_RATES, _MOST_DECIMALS, _LONGEST_NAME, _LONGEST_DIRECTORY = 20, 20, 120, 60


@dataclass(frozen=True)
class OwnBook:
    config: dict[str, Any]
    directory: Path

    @property
    def path(self) -> Path:
        return self.directory / FILE_NAME

    @property
    def text(self) -> str:
        return HEADER + yaml.safe_dump(self.config, sort_keys=False, allow_unicode=True)


def prepare(arguments: argparse.Namespace) -> OwnBook:
    """Check all that was asked for. Nothing is written."""
    rates = _rates(arguments.interest or [])
    reading = options.read_table(arguments.life_table, arguments) if arguments.life_table else None
    basis = (_from_reading(reading) if reading else _from_name(arguments.basis)).as_mapping()
    tables: dict[str, Any] = {"life_table": {"basis": basis}}
    tables |= {name: {"basis": basis, "interest": sorted(rates, key=Fraction)} for name in _BY_RATE}
    name = _shortened(" ".join(basis["name"].split()), _LONGEST_NAME, "…")
    book = {
        "format": config.FORMAT_VERSION,
        "title": f"Life Tables and Annuities{': ' * bool(name)}{name}",
        **({"paper": arguments.paper} if arguments.paper else {}),
        "tables": tables,
    }
    try:
        config.edition(book)
    except InputError as error:  # name the option, since the user has written no config
        raise InputError(re.sub(r"^(?:tables\.\w+\.)?(interest|paper):", r"--\1:", str(error))) from None
    if reading and not reading.select:
        with _left_out_if_refused("The chapter on the fitted law is"):
            tables |= _declarable({"fitted_law": fitted_law_settings(reading, rates[0]) | {"basis": basis}})
    with _left_out_if_refused("Lah's tables on a change of interest are"):
        lah = {"basis": basis, "base_interest": rates[0], "printed": arguments.print_lah}
        tables |= _declarable({table: dict(lah) for table in _LAH})
    words = re.findall(r"[^\W_]+", (name or arguments.basis).lower())
    out = arguments.out or Path(f"prym-{_shortened('-'.join(words), _LONGEST_DIRECTORY, '-') or 'book'}")
    return OwnBook(book, out)


def _from_reading(reading: Reading) -> Basis:
    for note in reading.notes:
        _say(note)
    closing = reading.notes[-1].removesuffix(".")  # the book says it too
    return bases.from_reading(reading).labelled(source=closing)


def _from_name(given: str) -> Basis:
    basis = bases.basis(given, on_note=_say)
    if basis.files and not basis.origin:  # the user's own basis file, which the book records as it does a life table
        return basis.labelled(origin={"file": basis.files[0].name, "sha256": files.sha256(basis.files[0])})
    return basis


def _say(note: str) -> None:
    print(note, file=sys.stderr)


def _shortened(text: str, length: int, gap: str) -> str:
    """Cut in the middle: the year and the sex, which tell two books apart, stand at the end."""
    return text if len(text) <= length else text[: length // 2] + gap + text[-length // 2 :]


def _rates(given: list[str]) -> list[str]:
    """As decimals, in the order given."""
    if not given:
        raise InputError("--interest is missing; give the book's rate, as in --interest 5%")
    # 3,5% is a decimal comma, and is refused as such; 3%,5% and 0.03,0.05 are lists.
    pieces = [piece for text in given for piece in (text.split(",") if re.search(r"[%.].*,|,.*\.", text) else [text])]
    rates = list(dict.fromkeys(parse_rate(piece, "--interest") for piece in pieces))
    places = next((n for n in range(2, _MOST_DECIMALS + 1) if all(10**n % rate.denominator == 0 for rate in rates)), 0)
    if len(rates) > _MOST_RATES or not places:
        raise InputError(
            f"--interest: a short book has at most {_MOST_RATES} rates, of at most {_MOST_DECIMALS} decimals"
        )
    return [round_exactly(rate, decimals(places)) for rate in rates]


def _declarable(tables: dict[str, Any]) -> dict[str, Any]:
    config.edition({"tables": tables})
    return tables


@contextmanager
def _left_out_if_refused(subject: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        _say(f"{subject} left out: {error}")
