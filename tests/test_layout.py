"""The layout of docs/architecture.md: imports point one way, the proof stands apart, and a name means one thing."""

import ast
import graphlib
import re
from collections import defaultdict
from functools import cache

import pytest

from prym.resources import PACKAGE, WORKFLOW

# A package may import those before it. The modules at the top of prym come first of all.
LAYERS = ["reading", "special", "arithmetic", "actuarial", "lifetables", "formulas", "tables", "proof"]
LAYERS += ["audit", "diff", "book", "papers", "workflow", "cli"]
PAPERS = {"tauber", "lerch", "friedli", "lah", "errata"}
# Released import paths. They only pass names on, and nothing within prym imports them.
RE_EXPORTS = {"prym.special.approximations"}
RE_EXPORTS |= {f"prym.actuarial.{name}" for name in ("de_moivre", "equivalent", "friedli", "lah", "lerch", "woolhouse")}
ENTRANCES = {"prym", "prym.__main__", *RE_EXPORTS}
# All that the proof may share with the code that computes: the statement of the task, and the writing of digits.
STATEMENTS = {"prym.actuarial.contract", "prym.digits", "prym.errors", "prym.expressions", "prym.resources"}
STATEMENTS |= {"prym.actuarial.limits", "prym.tables.own_formulas"}
STATEMENTS |= {"prym.wording", *(f"prym.tables.{name}" for name in ("model", "grid", "column_formulas", "selection"))}


def name_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


TREES = {name_of(path): ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")}


@cache
def nodes(tree):
    return list(ast.walk(tree))


def imported(tree):
    """The dotted names that a module imports, anywhere in its text."""
    for node in nodes(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are written in full"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def graph(trees):
    """For each module the modules that it imports, and the libraries by their first name."""

    def module(name):
        if not name.startswith("prym"):
            return name.partition(".")[0]
        return name if name in trees else name.rpartition(".")[0]

    return {name: set(map(module, imported(tree))) - {"prym"} for name, tree in trees.items()}


def package(module):
    return [*module.split("."), ""][1]


def backward(trees):
    def layer(module):
        return LAYERS.index(package(module)) if module.startswith("prym.") and package(module) in LAYERS else -1

    pairs = ((name, other) for name, others in graph(trees).items() for other in others if name not in ENTRANCES)
    return [(name, other) for name, other in pairs if layer(other) > layer(name) or other in RE_EXPORTS]


def circle(trees):
    try:
        graphlib.TopologicalSorter(graph(trees)).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def computing_in_the_proof(trees):
    """What the proof reaches, directly or not, that is neither the proof nor a statement of the task."""
    imports = graph(trees)
    reached, waiting = set(), {name for name in trees if package(name) == "proof"}
    found = [(name, library) for name in waiting for library in imports[name] & {"numpy", "scipy"}]
    while waiting:
        reached.add(name := waiting.pop())
        for other in imports[name] - reached:
            if other in STATEMENTS or (other in trees and package(other) in ("proof", "formulas")):
                waiting.add(other)
            elif other in trees or other == "mpmath":
                found.append((name, other))
    return found


def proof_in_the_computing(trees):
    """A cell is never patched with the prover's value."""
    computing = [name for name in trees if package(name) in (*LAYERS[: LAYERS.index("proof")], "papers")]
    imports = graph(trees)
    return [(name, other) for name in computing for other in imports[name] if other.startswith("prym.proof")]


def doubled_classes(trees):
    homes = defaultdict(list)
    for name, tree in trees.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(name)
    return {name: places for name, places in homes.items() if places[1:]}


def borrowed_private_names(trees):
    """Names with an underscore that a package uses, though only another package defines them."""
    defined, used = defaultdict(set), set()
    for name, tree in trees.items():
        defined[name.rpartition(".")[2]].add(package(name))
        for node in nodes(tree):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                defined[node.name].add(package(name))
            elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
                defined[getattr(node, "attr", None) or node.id].add(package(name))
            elif isinstance(node, ast.Attribute):
                used.add((name, node.attr))
        used |= {(name, dotted.rpartition(".")[2]) for dotted in imported(tree)}
    private = ((name, word) for name, word in used if re.match("_[^_]", word) and defined[word])
    return [(name, word) for name, word in private if package(name) not in defined[word]]


CHECKS = [backward, circle, computing_in_the_proof, proof_in_the_computing, doubled_classes, borrowed_private_names]


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
def test_the_code_is_free_of(check):
    assert not check(TREES)


@pytest.mark.parametrize(
    ("check", "module", "line"),
    [
        (backward, "prym.special.gamma", "from prym.arithmetic import Number"),
        (backward, "prym.tables.model", "def late():\n    import prym.proof.cells"),
        (backward, "prym.workflow.plan", "from prym import cli"),
        (backward, "prym.digits", "from prym import special"),
        (backward, "prym.cli.value", "from prym.actuarial import lah"),
        (circle, "prym.tables.model", "def late():\n    from prym.tables import config"),
        (computing_in_the_proof, "prym.proof.functions", "from prym.special import precise"),
        (computing_in_the_proof, "prym.proof.functions", "import numpy as np"),
        (computing_in_the_proof, "prym.tables.model", "from mpmath import mp"),
        (proof_in_the_computing, "prym.papers.lah.library", "from prym.proof import cells"),
        (doubled_classes, "prym.diff.cells", "class Column: ..."),
        (borrowed_private_names, "prym.book.layout", "from prym.special.precise import _series"),
    ],
)
def test_a_planted_fault_is_found(check, module, line):
    assert module in TREES
    planted = ast.Module([*TREES[module].body, *ast.parse(line).body], [])
    assert check(TREES | {module: planted})


def test_the_packages_are_those_that_the_manual_lists():
    page = (WORKFLOW / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `(\w+)/` \|", page, re.MULTILINE) == LAYERS
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("home", [PACKAGE / "papers", PACKAGE / "proof" / "papers", WORKFLOW / "tests" / "papers"])
def test_each_paper_has_one_home(home):
    assert {path.name for path in home.iterdir() if path.is_dir() and path.name[0] not in "_."} == PAPERS


def test_nothing_elsewhere_is_named_after_a_paper():
    named = {name for name in TREES if re.search("tauber|lerch|friedli|lah|moivre|woolhouse", name)}
    assert {name for name in named if ".papers." not in name} <= RE_EXPORTS
    for name in RE_EXPORTS:
        assert not [node for node in ast.walk(TREES[name]) if isinstance(node, ast.FunctionDef | ast.ClassDef)]
