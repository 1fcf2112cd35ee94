"""The tables on one's own basis, against plain sums and integrals of l."""

from fractions import Fraction

import pytest
from mpmath import mp, mpf

from prym.errors import InputError
from prym.proof import cells
from prym.tables import compute, config

TABLE = {"first_age": "90", "q": ["0.125", "0", *["0.3"] * 9, "1"]}


def sult(x):
    return 100000 * mp.exp(
        -mpf("0.00022") * (x - 20) - mpf("2.7e-6") * (mpf("1.124") ** x - mpf("1.124") ** 20) / mp.log("1.124")
    )


def table(x):
    rates = [*map(mpf, TABLE["q"]), *[0] * 200]
    return 100000 * mp.fprod(1 - q for q in rates[: int(x) - 90]) * (1 - (x - int(x)) * rates[int(x) - 90])


def definitions(living, x, v):
    years, lx = range(140 - x), [living(x + t) for t in range(170 - x)]
    p, later = [each / lx[0] for each in lx], [each / (lx[10] or 1) for each in lx[10:]]
    D = [v ** (x + t) * lx[t] for t in years]
    C = [v ** (x + t + 1) * (lx[t] - lx[t + 1]) for t in years]

    def due(chance):
        return sum(v**t * chance(t) for t in years)

    def integral(discount):
        knots = range(103 - x) if living is table else mp.linspace(0, 140 - x, 9)
        return mp.quad(lambda t: discount**t * living(x + t), knots, method="gauss-legendre") / lx[0]

    return {
        "l": lx[0],
        "d": lx[0] - lx[1],
        "q": 1 - p[1],
        "expectation": integral(1),
        "D": D[0],
        "N": sum(D),
        "S": sum(sum(D[t:]) for t in years),
        "C": C[0],
        "M": sum(C),
        "R": sum(sum(C[t:]) for t in years),
        "annuity_due": sum(D) / D[0],
        "annuity_continuous": integral(v),
        "insurance": sum(C) / D[0],
        "premium": sum(C) / sum(D),
        **{f"annuity_due_{n}": sum(D[:n]) / D[0] for n in (10, 20)},
        **{f"pure_endowment_{n}": v**n * p[n] for n in (10, 20)},
        "joint_equal": due(lambda t: p[t] ** 2),
        "last_equal": due(lambda t: 1 - (1 - p[t]) ** 2),
        "joint_10": due(lambda t: p[t] * later[t]) if lx[10] else None,
        "last_10": due(lambda t: 1 - (1 - p[t]) * (1 - later[t])) if lx[10] else None,
        "insurance_equal": due(lambda t: v * (p[t] ** 2 - p[t + 1] ** 2)),
    }


@pytest.mark.parametrize(
    ("basis", "living", "age"), [("sult", sult, 20), ("sult", sult, 108), (TABLE, table, 91), (TABLE, table, 92)]
)
def test_the_cells_are_the_rounded_definitions(basis, living, age):
    with mp.workdps(25):
        truth = definitions(living, age, 1 / mpf("1.03"))
        for name in ("life_table", "commutation", "single_life", "joint_life"):
            declared = config.declare(name, {"basis": basis, "age": str(age), "interest": "0.03", "digits": "15"})
            (row,) = compute.rows(declared)
            for column, cell in zip(declared.columns, row[len(declared.axes) :], strict=True):
                value = truth.pop(column.name)
                if value is None or not value:
                    assert cell == "" if value is None else mpf(cell) == 0
                else:
                    unit = 10 ** (mp.floor(mp.log10(value)) - 14) if column.digits.significant else 1e-15
                    assert abs(mpf(cell) - value) <= unit / 2, (name, column.name)
    assert not truth


def test_the_ages_run_to_the_end_of_the_table_or_to_the_last_life():
    assert config.declare("life_table", {"basis": TABLE}).axis("age").keys.text == "90(1)101"
    assert config.declare("life_table", {}).axis("age").keys.text == "20(1)112"
    assert sult(112) >= 1 > sult(113)


def test_exact_ties_go_to_even():
    declared = config.declare("life_table", {"basis": {"q": ["0.375", "1"]}, "digits": "2"})
    assert next(compute.rows(declared)) == ["0", "100000.00", "37500.00", "0.38", "1.12"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"age": "19(1)30"}, "age: 19 is before"),
        ({"basis": TABLE, "age": "90(1)102"}, "age: 102 is past"),
        ({"basis": "A=0.01,B=0", "interest": "-0.02"}, "interest: the value is infinite"),
    ],
)
def test_settings_that_the_basis_cannot_meet_are_refused(settings, message):
    with pytest.raises(InputError, match=f"tables.single_life.{message}"):
        config.declare("single_life", settings)


SELECT = TABLE | {"select": {age: ["0.05", f"0.{age - 80}"] for age in range(89, 101)}}
IMPROVING = {"improvement": "2%", "base_year": "2000", "year": "2005"}


@pytest.mark.parametrize(
    ("basis", "ages"),
    [
        ("sssm", "105, 110"),
        (SELECT | IMPROVING, None),
        (TABLE | {"multiplier": "4", "age_shift": "1.5"}, None),
        ({"basis": "A=0.5,B=0", "age_shift": "10"} | IMPROVING, "185"),
    ],
)
@pytest.mark.parametrize("name", ["life_table", "commutation", "single_life", "joint_life", "monthly"])
def test_the_recurrences_give_what_the_proof_sums_on_select_rated_and_improved_bases(name, basis, ages):
    declared = config.declare(name, {"basis": basis, "age": ages})
    prove, keys = cells.prover(declared), len(declared.axes)
    for row in compute.rows(declared):
        assert list(prove(list(map(Fraction, row[:keys])))) == row[keys:]


def test_the_monthly_table_has_the_sums_of_its_definition():
    (row,) = compute.rows(config.declare("monthly", {"basis": "sult", "age": "65"}))
    v, alive = 1 / mpf("1.05"), [sult(65 + mpf(k) / 12) / sult(65) for k in range(800)]
    chances = [alive, [0, *alive[1:]], alive[:120], alive[:240], [1] * 60 + alive[60:], [1] * 120 + alive[120:]]
    sums = [sum(v ** (mpf(k) / 12) * chance for k, chance in enumerate(each)) / 12 for each in chances]
    assert row[2:] == [f"{float(total):.5f}" for total in sums]
