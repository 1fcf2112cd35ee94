"""Lerch's tables: samples from the definitions, and the edges of their settings."""

import pytest
from mpmath import mp, mpf

from computed import living, rounds_to, rows
from prym import InputError
from prym.proof.verify import faults
from prym.tables import compute, config


@pytest.fixture(autouse=True)
def thirty_digits():
    with mp.workdps(30):
        yield


def test_lerchs_cells_are_his_defining_sums():
    [constant], [row] = rows("lerch_constant", interest="0.04"), rows("lerch_sums", interest="0.04", age="100")
    rho, c, gamma = 1 / mpf("1.006615") / mpf("1.04"), mpf("1.09648"), -mp.log("0.999052")
    D = living(rho, "0.999052", c)

    def Phi(age):
        return -mp.fsum(rho**n * mp.expm1(-gamma * c**n) for n in range(-900, age))

    total = mp.fsum(map(D, range(100, 160)))
    assert rounds_to(1 / (1 - rho) + Phi(0) - mp.fsum(map(D, range(160))), constant["K"])
    assert rounds_to(Phi(100), row["Phi"]) and rounds_to(total, row["S"]) and row["S"] == row["plain_sum"]
    assert rounds_to(mp.fsum(map(D, range(100, 110))) / D(100), row["temporary"])
    d = list(mp.diffs(D, 100, 3))
    estimate = (d[0] / 2 - d[1] / 12 + d[3] / 720) / D(100)
    assert rounds_to(estimate, row["estimate"])
    assert rounds_to(estimate - (total - mp.quad(D, [100, 110, 140])) / D(100), row["error"])


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("lerch_constant", {"basis": "s=1,g=0.999,c=1.1", "interest": "-0.1, 0, 0.1, 0.21, 0.5"}),
        ("lerch_sums", {"basis": "s=1,g=0.999,c=1.1", "interest": "0, 0.1, 0.21", "age": "0, 110, 160"}),
        ("lerch_sums", {"basis": "A=0.1,B=1e-5,c=exp(0.1)", "interest": "0", "age": "10"}),
    ],
)
def test_tables_at_the_edges_of_their_settings_are_proved(name, settings):
    table = config.declare(name, settings)
    assert list(faults(table, compute.rows(table))) == []


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("lerch_constant", {"basis": "A=0,B=1e-3,c=1.001"}, "basis: Lerch's sums need"),
        ("lerch_sums", {"age": "200"}, "age: on this basis"),
        ("lerch_sums", {"term": "2.5"}, "term: write a whole number"),
    ],
)
def test_settings_out_of_reach_are_refused_by_name(name, settings, message):
    with pytest.raises(InputError, match=f"tables.{name}.{message}"):
        config.declare(name, settings)
