"""Short hashes of settings, files and code. Snakemake does not notice a change in an imported module; these do."""

import ast
import hashlib
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from prym import files
from prym.resources import PACKAGE

# The first only re-exports. What the second does to a table is all in the table's declaration.
_NOT_FOLLOWED = {PACKAGE / "__init__.py", PACKAGE / "tables" / "settings.py"}


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:16]


def of_files(paths: Iterable[Path]) -> str:
    return fingerprint([(path.name, files.sha256(path)) for path in sorted(paths) if path.is_file()])


def of_code(*modules: str) -> str:
    """Covers the named modules and every module of prym that they import, anywhere in their text."""
    found: set[Path] = set()
    waiting = [path for module in modules for path in _sources(module)]
    while waiting:
        if (path := waiting.pop()) not in found and path not in _NOT_FOLLOWED:
            found.add(path)
            waiting += _imported(path)
    return of_files(found)


def _sources(module: str) -> list[Path]:
    """The files that importing `module` runs."""
    root, *parts = module.split(".")
    stems = [PACKAGE.joinpath(*parts[: end + 1]) for end in range(len(parts))] if root == "prym" else []
    return [path for stem in stems for path in (stem.with_suffix(".py"), stem / "__init__.py") if path.is_file()]


@cache
def _imported(path: Path) -> list[Path]:
    modules: list[str] = []
    for node in ast.walk(ast.parse(path.read_bytes(), path)):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            home = ["prym", *path.relative_to(PACKAGE).parts][: -node.level] if node.level else []
            modules += [".".join(filter(None, [*home, node.module, alias.name])) for alias in node.names]
    return [source for module in modules for source in _sources(module)]
