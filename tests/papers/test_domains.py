"""No definition gives a cell outside its assumptions, and no declaration asks for one."""

from dataclasses import replace
from fractions import Fraction

import pytest

from prym import InputError, basis
from prym.proof import cells
from prym.proof.domain import OutsideDomain
from prym.proof.verify import faults
from prym.tables import config
from prym.tables.grid import Grid

LIFE_TABLE = {"first_age": 60, "q": ["0.1", "0.5", "1"]}
CONSTANT_FORCE = {"A": "0.02", "B": "0", "c": "1"}
FALLING_FORCE = {"A": "0.02", "B": "0.001", "c": "0.9"}
SELECT = basis("sssm").as_mapping()
ON_ONE_LAW = ["friedli", "friedli_reserves", "woolhouse", "lerch_constant", "lerch_sums"]
LAH = ["lah_constants", "lah_poukka", "lah_guettinger", "lah_reciprocal", "lah_interpolation"]

# A table, an axis or a parameter of it, a value outside the domain, and words of the assumption that fails.
OUTSIDE = [
    ("de_moivre", "n_lambda", "1.5", "λ ≤ 1/n"),
    ("de_moivre", "n_lambda", "-0.1", "0 ≤ λ"),
    ("de_moivre", "t_over_n", "1.1", "t ≤ n"),
    ("de_moivre", "interest", "-1", "above −1"),
    ("de_moivre", "term", "-20", "term is above 0"),
    ("de_moivre_limit", "t_over_n", "-0.5", "0 ≤ t"),
    ("de_moivre_limit", "term", "0", "term is above 0"),
    ("de_moivre_poles", "term", "-10", "term is above 0"),
    ("de_moivre_crossing", "interest", "-0.1", "not negative"),
    ("de_moivre_crossing", "term", "-20", "term is above 0"),
    ("de_moivre_crossing", "n_lambda", "-0.5", "0 ≤ λ"),
    ("de_moivre_crossing", "n_lambda_other", "1.2", "λ ≤ 1/n"),
    ("friedli", "age", "-5", "age is not negative"),
    ("friedli", "interest", "-1.5", "above −1"),
    ("friedli_reserves", "duration", "-5", "duration is not negative"),
    ("friedli_reserves", "term", "-30", "above 0"),
    ("woolhouse", "per_year", "2.5", "whole number"),
    ("woolhouse", "per_year", "0", "whole number"),
    ("woolhouse", "age", "-1", "age is not negative"),
    ("lerch_sums", "age", "30.5", "whole number"),
    ("lerch_sums", "term", "2.5", "whole number"),
    ("lerch_sums", "term", "-10", "whole number"),
    *((name, "basis", LIFE_TABLE, "one Makeham law") for name in ON_ONE_LAW),
    *((name, "basis", law, "B > 0") for name in ON_ONE_LAW for law in (CONSTANT_FORCE, FALLING_FORCE)),
    *((name, "basis", SELECT, "one Makeham law") for name in ON_ONE_LAW),
    ("stransky", "x", "0", "x > 0"),
    ("tauber_scheme", "x", "-0.1", "x > 0"),
    ("tauber_cubic", "alpha", "0.5", "1 ≤ α"),
    ("tauber_minimax", "alpha", "3", "α ≤ 2"),
    ("tauber_methods", "alpha", "-2", "1 ≤ α"),
    ("tauber_methods", "x", "0.5", "x ≥ 1"),
    ("tauber_methods", "terms", "3.5", "whole number"),
    ("tauber_methods", "terms", "0", "whole number"),
    ("equivalent_ages", "difference", "-5", "not negative"),
    ("equivalent_ages", "bases", {"af": CONSTANT_FORCE}, "B > 0"),
    ("superposed", "age", "-2", "not negative"),
    ("superposed", "basis", CONSTANT_FORCE, "a sum of Makeham laws"),
    *((name, "age", "-1", "not negative") for name in LAH),
    ("lah_interpolation", "second_interest", "0.030", "rates differ"),
]


def first_row(table, **changes):
    """The cells of the first row, with keys or parameters changed behind the declaration's back."""
    keys = [changes.pop(axis.name, axis.keys[0]) for axis in table.axes]
    prove = cells.prover(replace(table, parameters={**table.parameters, **changes}))
    return prove([Fraction(key) if axis.numeric else key for axis, key in zip(table.axes, keys, strict=True)])


@pytest.mark.parametrize(("name", "setting", "value", "assumption"), OUTSIDE)
def test_both_the_definition_and_the_declaration_refuse(name, setting, value, assumption):
    with pytest.raises(OutsideDomain, match=assumption):
        first_row(config.declare(name, {}), **{setting: value})
    with pytest.raises(InputError, match=f"tables.{name}.{setting}"):
        config.declare(name, {setting: value})


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("lah_constants", {"n": "1.5"}),
        ("lah_constants", {"n": "-1"}),
        ("lah_reciprocal", {"basis": LIFE_TABLE, "age": "62"}),
        ("friedli", {"basis": {"A": "0.001", "B": "1e-5", "c": "1.1", "multiplier": "2"}}),
    ],
)
def test_what_no_config_can_ask_for_is_refused_too(name, changes):
    with pytest.raises(OutsideDomain):
        first_row(config.declare(name, {}), **changes)


@pytest.mark.parametrize(
    ("entry", "at"),
    [
        ("friedli_least_reserve_0_5", {"t": "1.5"}),
        ("tauber_tau_2", {"alpha": "0"}),
        ("lah_guettinger_0_03_0", {"i": "-0.2"}),
    ],
)
def test_an_entry_of_the_errata_is_refused_outside_its_formulas_domain(entry, at):
    table = config.declare("errata", {})
    given = table.parameters["entries"][entry]
    with pytest.raises(OutsideDomain):
        first_row(table, entry=entry, entries={entry: given | {"at": given["at"] | at}})


@pytest.mark.parametrize("cell", ["", "0.26397"])
def test_no_cell_passes_where_two_reserves_cross_at_a_negative_rate(cell):
    table = config.declare("de_moivre_crossing", {"n_lambda": "0.6", "n_lambda_other": "1.0"})
    table = replace(table, axes=(replace(table.axes[0], keys=Grid.parse("-0.1")), *table.axes[1:]))
    [fault] = faults(table, [["-0.1", "0.6", "1.0", cell]])
    assert "not negative" in fault.problem
