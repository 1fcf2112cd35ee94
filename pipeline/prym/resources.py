"""Where the workflow's own files are: beside the package in a checkout, inside it once installed."""

from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = PACKAGE.parents[1]
WORKFLOW = _CHECKOUT if PACKAGE.parent.name == "pipeline" else PACKAGE / "_workflow"
TEMPLATES = WORKFLOW / "templates"


@cache
def modules(*patterns: str) -> dict[str, str]:
    """The full names of the modules whose paths in the package match a pattern, by their own names."""
    paths = sorted(path.relative_to(PACKAGE.parent) for pattern in patterns for path in PACKAGE.glob(pattern))
    return {path.stem: ".".join(path.with_suffix("").parts) for path in paths}
