"""What `prym build` asks of the Snakefile. It does not go by --configfile, since Snakemake would parse that file too,
and reads fewer encodings than we do."""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path

VARIABLE = "PRYM_BUILD_REQUEST"  # names the file that holds it


@dataclass(frozen=True)
class Request:
    directory: str  # as the user calls it
    config: str | None
    own_book: bool  # the config is a draft of own-book.yaml
    paper: str | None
    quiet: bool  # Snakemake's own messages are being hidden

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self)))


def received() -> Request | None:
    """None under a bare `snakemake`."""
    path = os.getenv(VARIABLE)
    return Request(**json.loads(Path(path).read_bytes())) if path else None


def acknowledge() -> None:
    """Tell `prym build`, by removing its file, that Snakemake has set out to run jobs."""
    Path(os.environ[VARIABLE]).unlink()
