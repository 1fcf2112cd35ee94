from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prym.digits import significant
from prym.errors import InputError
from prym.proof.verify import faults
from prym.tables import catalog, compute, config


def test_exact_ties_go_to_the_even_digit():
    table = config.declare("prym", {"xi": "0.8, 1.6, 8", "alpha": "0", "digits": 2})
    assert [row[2] for row in compute.rows(table)] == ["1.2", "0.62", "0.12"]


def test_at_zero_a_cell_is_the_limit_or_empty():
    table = config.declare("prym", {"xi": "0", "alpha": "0.5, 1, 1.5", "digits": 4})
    assert [row[2:] for row in compute.rows(table)] == [["", "1.772"], ["", ""], ["2.000", ""]]


def test_any_split_gives_the_same_text():
    table = config.declare("gram", {"log10_xi": "-1(0.5)0", "alpha": "1, 2", "tau": "0(1)3"})
    pieces = (compute.csv_text(table, range(start, min(start + 7, 24))) for start in range(0, 24, 7))
    assert "".join(pieces) == compute.csv_text(table)


@settings(max_examples=25, deadline=None)
@given(st.integers(1, 9999), st.integers(-3, 2), st.integers(-5000, 4900), st.integers(1, 18))
def test_doubles_and_mpmath_together_give_cells_that_the_proof_accepts(xi, power, alpha, digits):
    grids = {"xi": f"{xi}e{power - 3}(1e{power - 3}){xi + 3}e{power - 3}", "alpha": f"{alpha}e-2(0.25){alpha + 100}e-2"}
    table = config.declare("prym", grids | {"digits": digits})
    assert not list(faults(table, compute.rows(table)))


def test_without_its_error_bound_a_double_would_print_wrong_digits(monkeypatch):
    table = config.declare("gram", {"log10_xi": "-4", "alpha": "1", "tau": "0.000001(0.000001)0.0001"})
    table = replace(table, columns=(replace(table.columns[0], digits=significant(10)),))
    assert not list(faults(table, compute.rows(table)))
    monkeypatch.setattr(catalog.module("gram"), "error_bound", lambda values, *keys: {"psi": 0})
    assert list(faults(table, compute.rows(table)))


@pytest.mark.parametrize("digits", [2, 7, 12])
def test_lagrange_coefficients_are_proved_and_sum_to_one(digits):
    table = config.declare("lagrange", {"p": "-1(0.05)2", "digits": digits})
    rows = list(compute.rows(table))
    assert not list(faults(table, rows))
    assert all(abs(sum(map(float, row[1:])) - 2) <= 5 * 10.0**-digits for row in rows)


def test_a_misnamed_column_gets_a_message_from_compute_and_from_the_proof():
    table = config.declare("prym", {"xi": "1", "alpha": "1"})
    misnamed = replace(table, columns=(replace(table.columns[0], name="phy"),))
    message = "gives no value for the column phy, only for phi, Q"
    for digits in (5, 30):
        with pytest.raises(InputError, match=f"catalog.prym {message}"):
            list(compute.rows(replace(misnamed, columns=(replace(misnamed.columns[0], digits=significant(digits)),))))
    (fault,) = faults(misnamed, [["1", "1", "0.5963473623"]])
    assert fault.problem == f"prym.proof.definitions.prym {message}"
