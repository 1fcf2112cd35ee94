"""`prym.basis`: a basis from whatever a user gives, with the files that it names read into it."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from prym import lifetables
from prym.actuarial.mortality import bases
from prym.actuarial.mortality.improved import Scale
from prym.actuarial.mortality.interface import Basis
from prym.actuarial.mortality.keys import known_keys
from prym.actuarial.mortality.life_table import LifeTable
from prym.actuarial.mortality.select_table import SelectTable
from prym.errors import InputError

_SCALE_KEYS = ("file", "table", "column", "unit")
_FILE_KEYS = ("life_table", *lifetables.OPTIONS)
_LIFE_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".xml")
_RATE = re.compile(r"[-+−]?[\d.,]+([eE][-+]?\d+)?\s*%?")


def basis(
    given: Any,
    directory: str | os.PathLike[str] = "",
    *,
    named: Mapping[str, Basis] | None = None,
    on_note: Callable[[str], None] | None = None,
) -> Basis:
    """A basis from a built-in name, text such as "A=0.0007,B=5e-5,c=10^0.04", a YAML file's path, or its mapping.

    Paths start from `directory`. `named` holds further bases that go by a name. `on_note` is called with each note on
    how a file was read.
    """
    return _Reader(Path(directory), named or {}, on_note or (lambda note: None)).basis(given)


def from_reading(reading: lifetables.Reading) -> Basis:
    table = LifeTable(reading.first_age, reading.q, name=reading.name)
    found = SelectTable(table, reading.select) if reading.select else table
    return found.labelled(origin=reading.provenance if reading.file else {})


@dataclass(frozen=True)
class _Reader:
    directory: Path
    named: Mapping[str, Basis]
    on_note: Callable[[str], None]
    depth: int = 0

    def basis(self, given: Any) -> Basis:
        if self.depth > bases.MAX_NESTING:
            raise InputError(f"the bases start from each other in a circle, or more than {bases.MAX_NESTING} deep")
        if isinstance(given, Mapping):
            return self._from_mapping(given)
        if isinstance(given, str) and given in self.named:
            return self.named[given]
        is_name = isinstance(given, str) and given.strip().lower() in bases.BUILT_IN
        is_file = isinstance(given, str) and given and not is_name and os.path.exists(self.directory / given)
        if is_file or isinstance(given, os.PathLike):
            return self._from_file(self.directory / given)
        return bases.basis(given)

    def _from_file(self, path: Path) -> Basis:
        from prym.reading import yaml_files

        if path.suffix.lower() in _LIFE_TABLE_SUFFIXES:
            raise InputError(f"{path}: a basis file is YAML; a life table goes with --life-table, or life_table:")
        mapping = yaml_files.load(path)
        try:
            found = replace(self, directory=path.parent, named={})._from_mapping(mapping, path.stem)
        except InputError as error:
            raise InputError(str(error) if str(error).startswith(f"{path}: ") else f"{path}: {error}") from None
        given = {str(key).lower() for key, value in mapping.items() if value not in (None, "")}
        if "q" in given and "first_age" not in given:
            raise InputError(f"{path}: first_age is missing; it is the age of the first q")
        return found.labelled(files=(path, *found.files))

    def _from_mapping(self, given: Mapping[str, Any], name: str = "") -> Basis:
        mapping = bases.usual_keys(given, _FILE_KEYS)
        if "life_table" in mapping:
            if "basis" in mapping:
                raise InputError("give either basis or life_table, not both")
            mapping["basis"] = self._life_table(mapping)
        elif "basis" in mapping:
            mapping["basis"] = replace(self, depth=self.depth + 1).basis(mapping["basis"])
        if stray := [key for key in mapping if key in _FILE_KEYS]:
            raise InputError(f"{stray[0]} says how to read a file, but life_table names none")
        scale = mapping.get("improvement")
        if isinstance(scale, os.PathLike) or (isinstance(scale, str) and not _RATE.fullmatch(scale.strip())):
            scale = {"file": scale}
        if not (isinstance(scale, Mapping) and "file" in scale):
            return bases.basis(mapping, name)
        path = self._path(scale["file"], "improvement")
        found = bases.basis(mapping | {"improvement": self._scale(path, known_keys(scale, _SCALE_KEYS))}, name)
        return found.labelled(files=(*found.files, path))

    def _life_table(self, mapping: dict[str, Any]) -> Basis:
        path = self._path(mapping.pop("life_table"), "life_table")
        options = {key: _words(value) for key in lifetables.OPTIONS if (value := mapping.pop(key, None)) is not None}
        reading = lifetables.read(path, **options)
        for note in reading.notes:
            self.on_note(note)
        return from_reading(reading).labelled(files=(path,))

    def _scale(self, path: Path, options: dict[str, Any]) -> Scale:
        from prym.lifetables.scales import read_scale

        reading = read_scale(path, **{key: _words(value) for key, value in options.items() if key != "file"})
        for note in reading.notes:
            self.on_note(note)
        rates = tuple(map(tuple, reading.rates))
        return Scale(rates, reading.first_age, reading.first_year, reading.name, reading.provenance)

    def _path(self, given: Any, key: str) -> Path:
        if not isinstance(given, str | os.PathLike) or not str(given) or "\0" in str(given):
            raise InputError(f"{key} must be the path of a file")
        path = self.directory / os.path.expanduser(given)
        if not os.path.exists(path):
            raise InputError(f"{key}: there is no file {path}")
        return path


def _words(option: Any) -> str:
    """`[2017, female]` is the same as `2017,female`."""
    return ",".join(map(str, option)) if isinstance(option, list | tuple) else str(option)
