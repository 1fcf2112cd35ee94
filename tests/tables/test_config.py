import pytest

from prym.errors import InputError
from prym.proof import cells
from prym.reading import yaml_files
from prym.resources import WORKFLOW
from prym.tables import catalog, config, package
from prym.tables.own_formulas import FORMULAS


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"tables": {"prym": {"digts": "8"}}}, "tables.prym.digts: unknown key; did you mean digits"),
        ({"tables": {"prim": None}}, "tables.prim: unknown key; did you mean prym"),
        ({"tables": {"prym": None}, "papre": "A4"}, "papre: unknown key"),
        ({"tables": {"prym": {"xi": "1(0)2"}}}, "tables.prym.xi: the step"),
        ({"tables": {"prym": {"alpha": "2(0.1)1"}}}, "tables.prym.alpha: .* reversed"),
        ({"tables": {"prym": {"xi": "-1(1)2"}}}, "tables.prym.xi: -1 is too small"),
        ({"tables": {"prym": {"xi": "0(1e-9)3"}}}, "tables.prym: .* values of xi .* 5 million"),
        ({"tables": {"prym": {"digits": "51"}}}, "tables.prym.digits: 51 .* 1 to 50"),
        ({"tables": {"prym": {"digits": "2.5"}}}, "tables.prym.digits"),
        ({"tables": {"prym": {"xi": {"from": "1"}}}}, "tables.prym.xi: expected a grid"),
        ({"tables": {"prym": {"printed": "perhaps"}}}, "tables.prym.printed: expected true or false"),
        ({"tables": {"blaschke": {"basis": "hm"}}}, "tables.blaschke.basis: the basis 'hm'"),
        ({"tables": {"blaschke": {"basis": "A=0.01,B=0,c=1.1"}}}, "tables.blaschke.basis: .* B above 0"),
        ({"tables": {}}, "tables: expected"),
        ({"tables": ["prym"]}, "tables: expected"),
        ({}, "tables: this key is missing"),
        ({"tables": {"prym": None}, "paper": "A3"}, "paper: 'A3'"),
        ({"tables": {"prym": None}, "shard_cells": "0"}, "shard_cells: 0 is too small"),
        ({"format": "2", "novelty": 1}, "format: .* newer prym"),
    ],
)
def test_a_bad_config_is_refused_with_its_key(given, message):
    with pytest.raises(InputError, match=f"^{message}"):
        config.edition(given)


def test_five_million_cells_are_allowed():
    assert config.declare("prym", {"xi": "0.001(0.001)25", "alpha": "1(0.01)1.99"}).cell_count == 5_000_000


def test_the_committed_edition_is_the_configured_one():
    configured = config.edition(yaml_files.load(WORKFLOW / "config.yaml"))
    assert tuple(package.load(WORKFLOW / "tables").tables.values()) == configured.tables


def test_every_table_has_a_proof_and_all_but_two_of_an_own_book_are_in_the_edition():
    assert sorted([*cells.homes(), *FORMULAS]) == catalog.names()
    assert set(catalog.names()) - set(package.load(WORKFLOW / "tables").tables) == {"fitted_law", "monthly"}
