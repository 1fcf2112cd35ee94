"""A formula outside any table, as `prym value` and `prym audit` take one."""

from collections.abc import Collection, Mapping
from contextlib import chdir
from fractions import Fraction
from os import PathLike
from pathlib import Path

from prym.digits import Digits
from prym.errors import InputError
from prym.formulas.parser import Scope, parse
from prym.formulas.tree import Formula, valuations_in
from prym.reading import yaml_files
from prym.tables import named_bases
from prym.tables.evaluation import precise
from prym.tables.evaluation.valuations import Valuations


def free_formula(text: str, config: str | PathLike[str] | None = None, names: Collection[str] | None = None) -> Formula:
    """It may use the `bases:` of the file `config`, and the `names`, or any at all if they are not given."""
    own = {}
    if config is not None:
        entries = yaml_files.load(Path(config)).get("bases")
        try:
            with chdir(Path(config).parent):
                own = named_bases.read(entries)
        except InputError as error:
            raise InputError(f"{config}: {error}") from None
    bases = named_bases.with_built_in(own)
    try:
        tree = parse(text, Scope(names, bases))
    except InputError as error:
        raise InputError(f"--formula, {error}") from None
    return Formula(text, tree, {life: bases[life] for node in valuations_in(tree) for life in node.lives})


def computed(formula: Formula, arguments: Mapping[str, Fraction], digits: Digits) -> str:
    """The correctly rounded value, still to be proved; "" if it is infinite or undefined."""
    try:
        return precise.rounded({"": formula.tree}, arguments, {"": digits}, Valuations(formula.bases))[""]
    except precise.Refused as error:
        raise InputError(f"--formula, {error}") from None
