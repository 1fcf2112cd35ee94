"""Short hashes of settings, files and code. Snakemake does not notice a change in an imported module; these do."""

import hashlib
import json
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from prym import files
from prym.resources import PACKAGE

# The first only re-exports. What the second does to a table is all in the table's declaration.
_NOT_FOLLOWED = {PACKAGE / "__init__.py", PACKAGE / "tables" / "settings.py"}
# Parsing the sources would take a second of every build. A test holds this pattern against Python's parser.
_IMPORT = re.compile(r"^[ \t]*(?:from (prym[\w.]*) )?import (\([^)]*\)|.*)", re.MULTILINE)
_DATA = (".csv", ".json", ".xml", ".yaml")

_sha256 = cache(files.sha256)


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:16]


def of_files(paths: Iterable[Path]) -> str:
    return fingerprint(sorted((path.name, _sha256(path)) for path in paths))


@cache
def of_code(*modules: str) -> str:
    """Covers the named modules, every module of prym that they import anywhere in their text, and the data there."""
    found: set[Path] = set()
    waiting = [path for module in modules for path in _sources(module)]
    while waiting:
        if (path := waiting.pop()) not in found and path not in _NOT_FOLLOWED:
            found.add(path)
            waiting += _imported(path)
    return of_files(found.union(*(_data(path.parent) for path in found if path.name == "__init__.py")))


def imported_names(source: str) -> list[str]:
    """The dotted names of prym's that `source` imports."""
    names = (
        ".".join(filter(None, [home, name.split()[0]]))
        for home, listed in _IMPORT.findall(source)
        for name in re.sub(r"#.*|[()]", "", listed).split(",")
        if name.strip()
    )
    return [name for name in names if name.split(".")[0] == "prym"]


@cache
def _sources(module: str) -> list[Path]:
    """The files that importing `module` runs."""
    parent, _, _ = module.rpartition(".")
    if not parent:
        return []
    stem = PACKAGE.joinpath(*module.split(".")[1:])
    return _sources(parent) + [path for path in (stem.with_suffix(".py"), stem / "__init__.py") if path.is_file()]


@cache
def _imported(path: Path) -> set[Path]:
    return {source for name in imported_names(path.read_text(encoding="utf-8")) for source in _sources(name)}


@cache
def _data(directory: Path) -> list[Path]:
    """The data files of a package, without those of the packages within it."""
    below = (path for path in directory.iterdir() if path.is_dir() and not (path / "__init__.py").exists())
    here = [path for path in directory.iterdir() if path.suffix in _DATA]
    return here + [path for folder in below if folder.name != "__pycache__" for path in _data(folder)]
