"""Where the workflow's own files are: beside the package in a checkout, inside it once installed."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = PACKAGE.parents[1]
WORKFLOW = _CHECKOUT if PACKAGE.parent.name == "pipeline" else PACKAGE / "_workflow"
TEMPLATES = WORKFLOW / "templates"
CONFIG_VARIABLE = "PRYM_BUILD_CONFIG"  # by which `prym build` names its config to the Snakefile
