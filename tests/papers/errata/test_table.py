from collections import Counter
from dataclasses import replace
from decimal import Decimal

import pytest
from mpmath import mp, mpf

from prym.proof.verify import faults
from prym.tables import compute, config
from prym.tables.model import Axis

TABLE = config.declare("errata", {})


@pytest.fixture(scope="module")
def lines():
    return list(compute.rows(TABLE))


@pytest.fixture(scope="module")
def rows(lines):
    return {line[0]: dict(zip(TABLE.header, line, strict=True)) for line in lines}


def alone(name, **changes):
    """The table of one entry, changed."""
    entries = {name: TABLE.parameters["entries"][name] | changes}
    return replace(TABLE, axes=(Axis("entry", "Entry", (name,)),), parameters={"entries": entries})


def test_all_316_figures_are_there_and_are_proved(lines):
    assert len(lines) == 316
    assert not list(faults(TABLE, lines))


@pytest.mark.parametrize(
    ("name", "printed", "true"),
    [
        ("bretschneider_e1_4_9", "0.0012114833", "0.0012914834"),
        ("bretschneider_e1_6_3", "0.0002554914", "0.00025547143"),
        ("friedli_gamma_0_03", "−3.71317", "-3.744405"),
        ("friedli_by_s_0_03_75", "34.835", "23.12963"),
        ("friedli_least_reserve_0_25", "0.20696", "0.212117"),
        ("friedli_bound_iii_0_03_87", "0.001278", "0.0014281"),
        ("friedli_fraction_iv", "0.28598", "0.31452"),
        ("tauber_sigma2_2", "72.37", "66.8319"),
        ("lerch_xi_30", "0.015002", "0.0150327"),
        ("blaschke_k_a_f_0", "−0.05340", "-0.05722"),
    ],
)
def test_the_known_errors_are_found(rows, name, printed, true):
    assert (rows[name]["printed"], rows[name]["verdict"]) == (printed, "wrong")
    assert Decimal(rows[name]["true"]).quantize(Decimal(true)) == Decimal(true)


def test_friedlis_wrong_gamma_spoils_S_and_the_derivatives_by_s_and_c_but_not_by_g(rows):
    for age in (25, 50, 75):
        verdicts = [rows[f"friedli_{quantity}_0_03_{age}"]["verdict"] for quantity in ("s", "by_s", "by_c", "by_g")]
        assert verdicts == ["wrong", "wrong", "wrong", "explained by rounding"]


def test_lah_agrees_with_himself_and_his_annuities_cannot_be_recomputed(rows):
    assert "wrong" not in {row["verdict"] for row in rows.values() if row["source"] == "Lah 1953"}
    assert [rows["lah_unknown_a_0"][column] for column in ("true", "verdict")] == ["", "cannot be recomputed"]


def test_friedlis_fraction_IV_as_scanned_gives_the_figure_in_the_errata_and_with_2_more_the_truth(rows):
    def fraction(more, terms=59, x=2, nu=-0.5):
        tail = 0
        for m in range(terms - 2, 0, -1):
            tail = m * (m + 1 - nu) / (x + 2 * m + more - nu - tail)
        return 1 / (x + (1 - nu) * x / (x + 1 - tail))

    assert f"{fraction(0):.5f}" == rows["friedli_fraction_iv"]["printed"]
    assert fraction(0, terms=100_000) == pytest.approx(2 / 7, abs=1e-7)
    assert f"{fraction(2):.8f}" == rows["friedli_fraction_iv"]["true"]


def test_taubers_constants_meet_his_rule_at_alpha_1_only(rows):
    assert {rows[f"tauber_{name}_1"]["verdict"] for name in ("tau", "sigma2")} <= {"right", "explained by rounding"}
    assert {rows[f"tauber_sigma1_{alpha}"]["verdict"] for alpha in ("1_5", "2")} == {"off in the last place"}


def test_every_legible_error_in_lahs_five_tables_is_judged(rows):
    errors = Counter(row["place"] for row in rows.values() if row["quantity"].startswith("Error of"))
    assert errors == {"table 1": 24, "table 2": 30, "table 3": 11, "table 4": 12, "table 5": 18}
    by_hand = Decimal("0.80288") - Decimal("2.0656") * Decimal("0.03") - Decimal("0.73831")
    assert Decimal(rows["lah_k1_error_1_0"]["true"]) == by_hand


def test_the_allowance_is_what_half_a_unit_in_each_constant_does(rows):
    with mp.workdps(30):
        g, c = mpf("0.999052"), mpf("1.09648")
        true = -mp.log(g) * c**30
        allowance = abs(-mp.log(g + 5e-7) * c**30 - true) + abs(-mp.log(g) * (c + 5e-6) ** 30 - true)
    assert [float(rows["lerch_xi_30"][name]) for name in ("true", "allowance")] == [
        float(mp.nstr(true, 8)),
        float(mp.nstr(allowance, 2)),
    ]


@pytest.mark.parametrize(
    ("name", "printed", "verdict"),
    [
        ("lerch_xi_30", "0.015033", "right"),  # true 0.01503266, allowance 0.0000100
        ("lerch_xi_30", "0.015032", "explained by rounding"),
        ("lerch_xi_30", "0.015043", "explained by rounding"),
        ("lerch_xi_30", "0.015044", "off in the last place"),
        ("lerch_xi_30", "0.015052", "off in the last place"),
        ("lerch_xi_30", "0.015053", "wrong"),
        ("friedli_least_reserve_0_5", "0.437", "right"),  # exactly 0.4375
        ("friedli_least_reserve_0_5", "0.438", "right"),
        ("friedli_least_reserve_0_5", "0.447", "off in the last place"),
        ("friedli_least_reserve_0_5", "0.448", "wrong"),
    ],
)
def test_the_verdict_follows_the_printed_figure(name, printed, verdict):
    table = alone(name, printed=printed)
    (line,) = compute.rows(table)
    assert line[-1] == verdict
    assert not list(faults(table, [line]))


@pytest.mark.parametrize(
    ("column", "planted"), [("printed", "34.836"), ("true", "23.129628"), ("allowance", "9.8e-4"), ("verdict", "right")]
)
def test_the_proof_catches_a_changed_cell(rows, column, planted):
    name = "friedli_by_s_0_03_75"
    assert [fault.column for fault in faults(alone(name), [list((rows[name] | {column: planted}).values())])] == [
        column
    ]
