"""Where a table came from, as a book records it."""

from dataclasses import KW_ONLY, dataclass, field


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
