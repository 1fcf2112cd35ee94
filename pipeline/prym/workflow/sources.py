"""Which config a build follows."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from prym import files
from prym.errors import InputError
from prym.reading import yaml_files
from prym.resources import WORKFLOW
from prym.tables.config import edition
from prym.tables.model import Edition
from prym.workflow import ownership, places
from prym.workflow.request import Request

_STANDARD = WORKFLOW / "config.yaml"
_LOCAL = Path("config.yaml")


@dataclass(frozen=True)
class Source:
    config: dict[str, Any]
    paths: list[Path]  # the files that it was read from
    name: str  # what a message calls it

    def edition(self) -> Edition:
        try:
            return edition(self.config, self.paths[-1].resolve().parent if self.paths else Path())
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None


def of_command_line(request: Request | None, config_files: Sequence[Path], overrides: Mapping[str, Any]) -> Source:
    """Later files and --config replace whole top-level keys."""
    paths = [Path(request.config)] if request and request.config else []
    paths += map(Path, config_files)
    config = _merged(paths)
    if "tables" not in config:
        default = _default(request)
        config, paths = _merged(default) | config, default + paths
    config |= _as_written(overrides) | ({"paper": request.paper} if request and request.paper else {})
    name = "the standard config" if paths[-1] == _STANDARD != _LOCAL.resolve() else _short(paths[-1])
    return Source(config, paths, places.OWN_BOOK if request and request.own_book else name)


def of_module(config: Mapping[str, Any]) -> Source:
    """A config.yaml in the directory is the other workflow's, and is not read."""
    standard = {} if "tables" in config else yaml_files.load(_STANDARD)
    return Source(standard | _as_written(config), [], "the config of the module")


def remember(paths: Sequence[Path]) -> None:
    """So that the next build in this directory makes the same book."""
    configs = [] if list(paths) in ([_STANDARD], [_LOCAL]) else [_short(path) for path in paths if path != _STANDARD]
    files.write(Path(places.SOURCE), json.dumps({"configs": configs}))


def _default(request: Request | None) -> list[Path]:
    last, own_book = places.record(Path(places.SOURCE)).get("configs"), Path(places.OWN_BOOK)
    if request and last == [places.OWN_BOOK] and own_book.exists():
        return [own_book]
    if os.path.lexists(_LOCAL):
        return [_LOCAL]
    if last is None:
        return [own_book if ownership.claims(Path(), "own-book") else _STANDARD]
    if lost := [name for name in last if not os.path.isfile(name)]:
        raise InputError(f"{Path.cwd()} was last built from {lost[0]}, which is gone; use prym build --config FILE")
    paths = list(map(Path, last))
    return paths if "tables" in _merged(paths) else [_STANDARD, *paths]


def _merged(paths: Sequence[Path]) -> dict[str, Any]:
    return {key: value for path in paths for key, value in yaml_files.load(path).items()}


def _short(path: Path) -> str:
    """A file inside the directory is named from there, so that the directory can be moved."""
    whole = path.absolute()
    return str(whole.relative_to(Path.cwd()) if whole.is_relative_to(Path.cwd()) else whole)


def _as_written(value: Any) -> Any:
    """Snakemake has parsed numbers, which prym keeps as text."""
    if isinstance(value, Mapping):
        return {str(key): _as_written(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_written, value))
    return value if value is None or isinstance(value, bool) else str(value)
