"""What reading a file gives: the table, and where it came from."""

from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction

OPTIONS = ("table", "column", "holds", "unit", "close")


@dataclass(frozen=True)
class FromFile:
    name: str
    _: KW_ONLY
    file: str = field(default="", compare=False)
    identity: str = field(default="", compare=False)  # with its publisher, such as "SOA table 2360"
    sha256: str = field(default="", compare=False)
    options: dict[str, str] = field(default_factory=dict, compare=False)

    @property
    def provenance(self) -> dict[str, str]:
        """The file's name, the table's identity or else its name, the file's SHA-256, and the options given."""
        return {"file": self.file, "identity": self.identity or self.name, "sha256": self.sha256, **self.options}


@dataclass(frozen=True)
class Reading(FromFile):
    """A life table: exact q for each age from `first_age`, the last being 1. `notes` say how it was read.

    For a whole select table these are the ultimate rates, and `select` has the select ones by age at selection.
    """

    first_age: int
    q: tuple[Fraction, ...]
    notes: tuple[str, ...]
    select: dict[int, tuple[Fraction, ...]] = field(default_factory=dict, hash=False)
