"""Imports point one way, and the public modules offer what the manual says."""

import ast
import re
from importlib import import_module

import pytest

from prym.resources import PACKAGE, WORKFLOW

# A package may import those before it. The modules at the top of prym come first of all.
LAYERS = ["reading", "special", "arithmetic", "actuarial", "lifetables", "formulas", "tables", "proof"]
LAYERS += ["audit", "diff", "book", "papers", "workflow", "cli"]
ENTRANCES = {PACKAGE / "__init__.py", PACKAGE / "__main__.py", PACKAGE / "special/approximations.py"}
ENTRANCES |= {
    PACKAGE / f"actuarial/{name}.py" for name in ("de_moivre", "equivalent", "friedli", "lah", "lerch", "woolhouse")
}


def manual(page):
    return (WORKFLOW / "docs" / page).read_text(encoding="utf-8")


PUBLIC = {"prym": "python.md"} | {
    module: page
    for modules, page in re.findall(r"^\| (`prym\..*) \| \[(.*?)\]", manual("python.md"), re.MULTILINE)
    for module in re.findall("`(.*?)`", modules)
}


def imported(place, source):
    """The dotted names that the module at `place` within prym imports, anywhere in its text."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = ["prym", *place][: -node.level] if node.level else []
            yield from (".".join(filter(None, [*home, node.module, alias.name])) for alias in node.names)


def backward(place, source):
    later = LAYERS[LAYERS.index(place[0]) + 1 :] if place[1:] else LAYERS
    return [name for name in imported(place, source) if name.startswith("prym.") and name.split(".")[1] in later]


def test_imports_between_the_packages_point_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    paths = [path for path in PACKAGE.rglob("*.py") if path not in ENTRANCES]
    found = {path: backward(path.relative_to(PACKAGE).parts, path.read_bytes()) for path in paths}
    assert {path: names for path, names in found.items() if names} == {}


@pytest.mark.parametrize(
    ("place", "source"),
    [
        ("special/gamma.py", "from prym.arithmetic import Number"),
        ("tables/catalog/prym.py", "def late():\n    import prym.proof.laws"),
        ("actuarial/laws.py", "from .. import tables"),
        ("digits.py", "from prym import special"),
    ],
)
def test_a_backward_import_is_found(place, source):
    assert backward(place.split("/"), source)


@pytest.mark.parametrize("module", PUBLIC)
def test_a_public_module_offers_only_what_its_page_names(module):
    code = " ".join(re.findall(r"`+([^`]+)`+", manual(PUBLIC[module])))
    offered = import_module(module)
    assert [name for name in offered.__all__ if not (hasattr(offered, name) and re.search(rf"\b{name}\b", code))] == []
