"""Grids of exact decimals, written as in Abramowitz and Stegun: `0.01(0.01)1.00(0.1)10.0`, or `25, 50, 75(5)95`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import chain

from prym.digits import decimals
from prym.errors import InputError
from prym.expressions import exact_decimal

_MAX_PLACES = 50
_MAX_POINTS = 10**15  # far past any table; keeps len() within a machine word


@dataclass(frozen=True)
class Grid:
    """Rising keys, all written with the same number of decimals."""

    text: str
    places: int = field(compare=False)
    runs: tuple[range, ...] = field(compare=False)  # in units of 10^−places

    @classmethod
    def parse(cls, text: str, name: str = "grid") -> "Grid":
        """Read a grid; `name` is what a message calls it."""
        pieces = [[word.strip().replace("−", "-") for word in re.split(r"[()]", piece)] for piece in text.split(",")]
        for piece in text.split(","):
            if not re.fullmatch(r"[^()]+(\([^()]+\)[^()]+)*", piece):
                raise InputError(f"{name}: {text[:60]!r} is not a grid such as 0.01(0.01)3.00, that is first(step)last")
        values = [[exact_decimal(word, name) for word in piece] for piece in pieces]
        places = max(0, *(-int(Decimal(word).as_tuple().exponent) for piece in pieces for word in piece))
        if places > _MAX_PLACES:
            raise InputError(f"{name}: a grid has at most {_MAX_PLACES} decimals")
        runs: list[range] = []
        for words, numbers in zip(pieces, values, strict=True):
            units = [int(number * 10**places) for number in numbers]
            if runs and units[0] <= runs[-1][-1]:
                raise InputError(f"{name}: the values must rise, and {words[0]} does not")
            runs.append(range(units[0], units[0] + 1))
            for at in range(0, len(units) - 1, 2):
                runs.append(_run(units[at : at + 3], "{}({}){}".format(*words[at : at + 3]), name))
        spelled = (piece[0] + "".join(map("({}){}".format, piece[1::2], piece[2::2])) for piece in pieces)
        return cls(", ".join(spelled), places, tuple(run for run in runs if run))

    def __len__(self) -> int:
        return sum(map(len, self.runs))

    def __iter__(self) -> Iterator[str]:
        return map(self._write, chain(*self.runs))

    def __getitem__(self, position: int) -> str:
        if position < 0:
            position += len(self)
        for run in self.runs:
            if 0 <= position < len(run):
                return self._write(run[position])
            position -= len(run)
        raise IndexError(position)

    @property
    def first(self) -> Fraction:
        return Fraction(self[0])

    @property
    def last(self) -> Fraction:
        return Fraction(self[-1])

    def _write(self, units: int) -> str:
        return decimals(self.places).write(units, -self.places)


def _run(units: list[int], text: str, name: str) -> range:
    """The values after the first, up to the last."""
    first, step, last = units
    if step <= 0:
        raise InputError(f"{name}: the step of {text} must be above 0")
    if last < first:
        raise InputError(f"{name}: the range {text} is reversed; write the smaller end first")
    if (last - first) % step:
        raise InputError(f"{name}: the steps of {text} do not land on its last value")
    if (last - first) // step > _MAX_POINTS:
        raise InputError(f"{name}: {text} has far more values than the 5 million cells that a table may hold")
    return range(first + step, last + 1, step)
