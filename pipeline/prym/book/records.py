"""What a rebuild may skip. Each piece of the book has a record of what it was made from, and of its files."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from prym import files
from prym.book.printed import Printed
from prym.tables import package


def digest(*things: Any) -> str:
    return hashlib.sha256(json.dumps(things, default=str).encode()).hexdigest()


@dataclass(frozen=True)
class Records:
    workshop: Path
    stored: Sequence[Printed]
    setting: str  # a digest of what all the pieces depend on

    def made(
        self, piece: str, make: Callable[[], Mapping[Path, str | bytes]], sources: Iterable[Path] = ()
    ) -> list[Path]:
        """The files of a piece. `make` gives their contents.

        It is called only if the setting, a source or a table that it consulted has changed, or one of the files has.
        """
        path, stamps = self.workshop / f"{piece}.record", self._stamps
        key = digest(self.setting, [files.sha256(source) for source in sources])
        if kept := self._kept(path, key):
            return kept
        for printed in self.stored:
            printed.consulted = False
        contents = make()
        consulted = {
            name: stamp for (name, stamp), printed in zip(stamps.items(), self.stored, strict=True) if printed.consulted
        }
        for file, content in contents.items():
            files.write(file, content)
        hashes = {os.path.relpath(file, self.workshop): files.sha256(file) for file in contents}
        files.write(path, json.dumps({"key": key, "tables": consulted, "files": hashes}))
        return list(contents)

    def _kept(self, path: Path, key: str) -> list[Path]:
        try:
            record = json.loads(path.read_bytes())
            hashes = {Path(os.path.normpath(self.workshop / name)): known for name, known in record["files"].items()}
            holds = record["key"] == key and record["tables"].items() <= self._stamps.items()
            return list(hashes) if holds and all(files.sha256(file) == known for file, known in hashes.items()) else []
        except (OSError, ValueError, LookupError, TypeError, AttributeError):  # no record, or a damaged one
            return []

    @cached_property
    def _stamps(self) -> dict[str, str]:
        return {each.table.name: digest(package.describe(each.table), each.sha256) for each in self.stored}
