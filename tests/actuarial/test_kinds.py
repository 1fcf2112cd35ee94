"""Select, improved and rated mortality, guarantees and growth, against published values and sums made by hand."""

import math
import pickle

import numpy as np
import pytest

import prym

Q = [0.1, 0.2, 0.3, 0.5, 1]  # from age 60
TABLE = {"first_age": 60, "q": Q}
SELECT = TABLE | {"select": {58: [0.01, 0.02], 59: [0.03, 0.04], 60: [0.05, 0.06], 61: [0.07]}}
SCALE = {"first_age": 61, "first_year": 2001, "rates": [[0.01, 0.02, 0.03], [0.04, 0.05, -0.06]]}
YEARS = {"base_year": 2000, "year": 2001}
sult, sssm, cm = prym.basis("sult"), prym.basis("sssm"), prym.basis("2010cm")


def same(value):
    return pytest.approx(value, rel=1e-13)


def due(rates, interest=0.05):
    return sum(math.prod(1 - q for q in rates[:k]) / (1 + interest) ** k for k in range(len(rates)))


def test_the_select_model_has_the_values_of_dickson_hardy_and_waters():
    assert list(sssm.annuity([40, 60], 0.05, timing="due").round(5)) == [18.45956, 14.91340]
    assert round(sssm.insurance(40, 0.05, timing="due"), 5) == 0.12097
    living = [sssm.commutation(0.05, [20 + years], since_selection=years)["l"].item() for years in range(3)]
    assert np.round(living, 2).tolist() == [99995.08, 99973.75, round(1e5 * sult.survival(20, 2), 2)]


def test_the_select_force_runs_into_the_ultimate_one():
    since = np.array([0, 0.5, 2, 7])
    assert sssm.force(50, since_selection=since) == same(sult.force(50) * 0.9 ** np.maximum(2 - since, 0))
    assert sssm.annuity(50, 0.05, since_selection=since)[2:] == same(sult.annuity(50, 0.05))


@pytest.mark.parametrize(
    ("age", "interest", "annuity", "remainder"),
    [
        (31, 0.032, 23.8334, 0.23733),
        (46, 0.032, 20.0146, 0.35953),
        (75, 0.032, 9.4053, 0.69903),
        (65, 0.046, 11.7691, 0.45862),
        (109, 0.05, 0.4762, 0.97619),
    ],
)
def test_2010cm_gives_table_s_of_the_irs(age, interest, annuity, remainder):
    found = (1 + interest / 2) * cm.insurance(age, interest, timing="due")
    assert (round((1 - found) / interest, 4), round(found, 5)) == (annuity, remainder)


def test_2010cm_gives_tables_r2_and_h_of_the_irs():
    rates = np.array([0.042, 0.08])
    second_death = prym.LastSurvivor(cm, cm).insurance((68, [5, 12]), rates, timing="due")
    assert list(((1 + rates / 2) * second_death).round(5)) == [0.06018, 0.01430]
    D, M = cm.commutation(0.05).loc[50, ["D", "M"]] * [1, 1.025]
    assert [f"{each:.7g}" for each in (D, (D - M) / 0.05, M)] == ["8216.815", "122114.9", "2111.071"]


@pytest.mark.parametrize(
    ("given", "age", "since", "rates"),
    [
        (SELECT, 58, 0, [0.01, 0.02, *Q]),
        (SELECT, 61, 1, [0.06, *Q[2:]]),
        (SELECT, 61, 0, [0.07, *Q[2:]]),
        (SELECT, 61, 9, Q[1:]),
        (TABLE | {"multiplier": 0.5}, 62, 0, [0.15, 0.25, 1]),
        (TABLE | {"multiplier": "400%"}, 60, 0, [0.4, 0.8, 1]),
        (TABLE | {"multiplier": 4}, 63, 0, [1]),
        (TABLE | {"age_shift": -3}, 64, 0, Q[1:]),
        (SELECT | {"age_shift": 2, "multiplier": 2}, 58, 1, [0.08, 0.4, 0.6, 1]),
        (TABLE | YEARS | {"improvement": "10%"}, 62, 0, [0.3 * 0.9, 0.5 * 0.9**2, 1]),
        (TABLE | {"improvement": 0.1, "base_year": 2000, "year": 2000}, 62, 0, [0.3, 0.5 * 0.9, 1]),
        (SELECT | YEARS | {"improvement": 0.1}, 61, 1, [0.06 * 0.9, 0.3 * 0.9**2, 0.5 * 0.9**3, 1]),
        (
            TABLE | YEARS | {"improvement": SCALE},
            60,
            0,
            [0.1 * 0.99, 0.2 * 0.99 * 0.98, 0.3 * 0.96 * 0.95 * 1.06, 0.5 * 0.96 * 0.95 * 1.06**2, 1],
        ),
        # The order matters: the scale is read at the shifted age, and q is capped only after it has improved.
        (
            TABLE | YEARS | {"improvement": SCALE, "multiplier": 2, "age_shift": 2},
            60,
            0,
            [2 * 0.3 * 0.96, 2 * 0.5 * 0.96 * 0.95, 1],
        ),
    ],
)
def test_a_life_meets_the_rates_that_the_manual_gives_it(given, age, since, rates):
    basis, plain = prym.basis(given), prym.LifeTable(age, rates)
    assert basis.annuity(age, 0.05, timing="due", since_selection=since) == same(due(rates))
    assert basis.annuity([age, age], [0.05, 0.1], since_selection=since)[0] == same(plain.annuity(age, 0.05))
    if len(rates) > 2:  # the reserve follows the same life
        assert basis.reserve(age, 0.05, 1.5, since_selection=since) == same(plain.reserve(age, 0.05, 1.5))
    assert prym.basis(basis.as_mapping()) == basis == pickle.loads(pickle.dumps(basis))


def test_many_lives_at_once_are_as_one_at_a_time():
    basis, ages = prym.basis(SELECT | YEARS | {"improvement": SCALE}), np.array([60, 61])
    together = basis.insurance(ages[:, None], 0.03, since_selection=[0, 1, 2])
    assert together == same(np.array([[basis.insurance(x, 0.03, since_selection=s) for s in range(3)] for x in ages]))


def test_a_multiplier_multiplies_the_force_of_any_law():
    for law in (sult, sssm, prym.Superposed([(3, sult), (1, prym.basis("af"))])):
        rated = prym.basis({"basis": law, "multiplier": 1.5, "age_shift": 2.5})
        assert rated.force(60) == same(1.5 * law.force(62.5))
        assert rated.survival(60, 20) == same(law.survival(62.5, 20) ** 1.5)


def test_an_improved_law_has_the_laws_q_at_whole_ages():
    improved = prym.basis({"basis": "sult", "improvement": "1%", "base_year": 2010, "year": 2020})
    rates = [sult.q(65 + t) * 0.99 ** (10 + t) for t in range(135)]
    assert improved.annuity(65, 0.05, timing="due") == same(due([*rates, 1]))
    assert improved.commutation(0.05)["l"][22] == same(1e5 * (1 - improved.q(20)) * (1 - improved.q(21)))


def test_each_of_two_lives_has_its_own_years_since_selection():
    couple = prym.JointLife(sssm, sssm)
    expected = sssm.survival(60, 3, since_selection=1) * sssm.survival(50, 3)
    assert couple.survival((60, 50), 3, since_selection=(1, 0)) == same(expected)
    assert prym.JointLife(sssm, sult).survival((60, 50), 3, since_selection=2) == same(
        sult.survival(60, 3) * sult.survival(50, 3)
    )


@pytest.mark.parametrize(("timing", "m"), [("continuous", 1), ("due", 12), ("immediate", 4)])
@pytest.mark.parametrize("wait", [0, 5])
def test_a_guaranteed_annuity_is_an_annuity_certain_and_a_deferred_one(timing, m, wait):
    v, options = 1 / 1.05, {"timing": timing, "per_year": m}
    divisor = {"continuous": math.log(1.05), "due": m * (1 - v ** (1 / m)), "immediate": m * (1.05 ** (1 / m) - 1)}
    certain = sult.pure_endowment(65, 0.05, wait) * (1 - v**10) / divisor[timing]
    later = sult.annuity(65, 0.05, deferred=wait + 10, **options)
    assert sult.annuity(65, 0.05, guarantee=10, deferred=wait, **options) == same(certain + later)
    assert sult.annuity(65, 0.05, guarantee=20, term=10, deferred=wait, **options) == same(certain)


@pytest.mark.parametrize(("timing", "m"), [("continuous", 1), ("due", 12), ("immediate", 4)])
@pytest.mark.parametrize("basis", [sult, cm, prym.Makeham(A=0.5, B=0)])
def test_a_growing_annuity_is_a_sum_of_years(timing, m, basis):
    years, options = np.arange(120), {"timing": timing, "per_year": m}
    each = basis.annuity(65, 0.05, term=1, deferred=years + 2.5, **options)
    grown = basis.annuity(65, 0.05, growth=["3%", -0.2], deferred=2.5, **options)
    assert grown == same([each @ 1.03**years, each @ 0.8**years])


def test_a_basis_file_finds_its_files_beside_itself_and_is_stored_in_full(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/t.csv").write_text("age,qx\n" + "".join(f"{60 + k},{q}\n" for k, q in enumerate(Q)))
    (tmp_path / "data/g.csv").write_text("age,improvement\n62,0.02\n63,0.01\n")
    (tmp_path / "data/base.yaml").write_text("life_table: t.csv\nimprovement: g.csv\nbase_year: 2000\nyear: 2001\n")
    (tmp_path / "rated.yaml").write_text("basis: data/base.yaml\nmultiplier: 0.5\n")
    basis = prym.basis(tmp_path / "rated.yaml")
    assert [path.name for path in basis.files] == ["rated.yaml", "base.yaml", "t.csv", "g.csv"]
    assert [origin["file"] for origin in basis.provenance] == ["t.csv", "g.csv"]
    for path in basis.files:
        path.unlink()
    rates = [0.1 * 0.98, 0.15 * 0.98**2, 0.25 * 0.99**3, 1]
    assert prym.basis(basis.as_mapping()).annuity(61, 0.05, timing="due") == same(due(rates))


def test_a_file_that_starts_from_itself_is_refused(tmp_path):
    (tmp_path / "loop.yaml").write_text("basis: loop.yaml\nmultiplier: 2\n")
    with pytest.raises(prym.InputError, match="in a circle"):
        prym.basis(tmp_path / "loop.yaml")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"basis": "sult", "multiplyer": 2}, "did you mean multiplier"),
        ({"basis": "sult", "multiplier": 150}, "150 % of the mortality is 1.5"),
        ({"basis": "sult", "A": 1}, "A does not go with it"),
        ({"basis": "sult", "table": "male"}, "life_table names none"),
        ({"basis": "sult", "first_age": 30}, "first_age cannot be changed"),
        ({"life_table": "missing.csv"}, "there is no file missing.csv"),
        ({"basis": "sult", "improvement": 0.01, "year": 2020}, "needs base_year"),
        ({"basis": "sult", **YEARS}, "go with improvement"),
        ({"basis": "sult", "improvement": 1.5, **YEARS}, "write 1.5%"),
        ({"basis": "sult", "improvement": 0.01, "base_year": 2020, "year": 2019}, "before base_year"),
        ({"basis": "sult", "improvement": SCALE, "base_year": 1990, "year": 2020}, "the scale starts in 2001"),
        (TABLE | {"age_shift": 70}, "leaves no age"),
        (SELECT | {"age_shift": 0.5}, "must be whole on a select table"),
        (TABLE | {"select": {50: [0.1]}}, "the ultimate ones start only at 60"),
        (TABLE | {"select": {60: [0.1], 62: [0.1]}}, "one row for each age"),
        (TABLE | {"kind": "makeham"}, "the keys are those of the kind life_table"),
    ],
)
def test_a_bad_basis_is_refused_with_its_cause(given, message):
    with pytest.raises(prym.InputError, match=message):
        prym.basis(given)


@pytest.mark.parametrize(
    ("given", "age", "options", "message"),
    [
        ("sult", 60, {"since_selection": 1}, "not a select one"),
        ("sssm", 60, {"since_selection": -1}, "since_selection must be from 0"),
        (SELECT, 62, {}, "whole ages 58 to 61 at selection, but age less since_selection is 62"),
        (SELECT, 60.5, {}, "since_selection is 60.5"),
        (SELECT, 59, {"since_selection": 2}, "the ultimate rates start at 60"),
        (TABLE | {"age_shift": 2}, 63, {}, "age plus age_shift 65 is outside the table"),
        ("sult", 60, {"guarantee": -1}, "guarantee must be from 0"),
        ("sult", 60, {"growth": 3}, "growth: a bare 3"),
        ("A=0.02,B=0", 60, {"growth": 0.08}, "infinite"),
    ],
)
def test_a_life_or_a_contract_outside_the_basis_is_refused(given, age, options, message):
    with pytest.raises(prym.InputError, match=message):
        prym.basis(given).annuity(age, 0.05, **options)
