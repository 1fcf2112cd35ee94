from fractions import Fraction

import pytest

import prym
from prym.actuarial.valuation import values
from prym.arithmetic.precise import working_at


def test_a_last_q_below_one_drops_no_one_silently():
    with pytest.warns(UserWarning, match="closed with q = 1 at age 100"):
        table = prym.LifeTable(98, [0.25, 0.5])
    assert table.as_mapping()["q"] == ["0.25", "0.5", "1"]
    assert table.insurance(98, 0, timing="due") == 1
    assert table.commutation(0)["d"].sum() == 100000


def test_the_table_ends_at_its_first_certain_death():
    assert prym.LifeTable(98, [0.5, 1.0, 1, 1]).last_age == 99


def test_deaths_are_spread_evenly_over_a_year():
    table = prym.LifeTable(0, ["1/4", 1])
    assert table.survival(0, [0.5, 1.5, 2, 50]).tolist() == [0.875, 0.375, 0, 0]
    assert table.expectation(0) == pytest.approx(table.expectation(0, curtate=True) + 0.5, rel=1e-15)


def test_rational_values_are_exact_so_that_ties_can_be_settled():
    table = prym.LifeTable(0, ["0.375", 1])
    with working_at(64, exact=True) as ar:
        assert values.annuity(ar, table, Fraction(0), Fraction(0)) == Fraction(9, 8)
        assert values.annuity(ar, prym.JointLife(table, table), (Fraction(1), Fraction(1)), Fraction(0)) == Fraction(
            1, 3
        )
        assert values.annuity(ar, table, Fraction(0), Fraction(1, 4), timing="due") == Fraction(3, 2)


@pytest.mark.parametrize(
    ("q", "message"),
    [
        ([0.1, 1.2], "q at age 61 is 1.2, outside 0 to 1"),
        ([-0.1, 1], "q at age 60"),
        ([float("nan"), 1], "not a decimal number"),
        (["1/0", 1], "divides by zero"),
        ([1, 0.5, 1], "q is 1 at age 60"),
        ([], "a number for each age"),
        ([0.1] * 200, "at most 200"),
    ],
)
def test_bad_rates_are_refused_with_their_age(q, message):
    with pytest.raises(prym.InputError, match=message):
        prym.LifeTable(60, q)


@pytest.mark.parametrize("age", [59.9, 62])
def test_an_age_outside_the_table_is_refused(age):
    with pytest.raises(prym.InputError, match="outside the table, of ages 60 to 61"):
        prym.LifeTable(60, [0.5, 1]).annuity(age, 0.05)
