from fractions import Fraction

import pytest

from made_up_tables import SAMPLES, written
from prym.errors import InputError
from prym.lifetables.scales import read_scale

BY_AGE = ((Fraction("0.015"),), (Fraction("0.012"),), (Fraction(0),))
BY_YEAR = ((Fraction("-0.002"), Fraction("0.01")), (Fraction("0.003"), Fraction("0.012")))
YEAR_BY_AGE = (SAMPLES / "misread" / "year-by-age.xml").read_text()


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("age,G2\n60,0.015\n61,0.012\n62,0\n", {}),
        ("60;0,015\n61;0,012\n62;0\n", {}),
        ("age,rate\n60,1.5%\n61,1.2%\n62,0.0%\n", {}),
        ("age,Improvement (%)\n60,1.5\n61,1.2\n62,0\n", {}),
        ("age,rate\n60,1.5\n61,1.2\n62,0\n", {"unit": 100}),
        ("Scale G2\nage,Male,Female\n60,0.02,0.015\n61,0.02,0.012\n62,0,0\n", {"table": "female"}),
        ("age,qx,AA\n60,0.1,0.015\n61,0.2,0.012\n62,0.3,0\n", {}),
        (
            ",Rates,,Projection Scale,\nANB,qx,qy,G2x,G2y\n60,.1,.1,.02,.015\n61,.2,.2,.02,.012\n62,.3,.3,0,0\n",
            {"column": "G2y"},
        ),
    ],
)
def test_a_scale_by_age_has_one_rate_for_each(saved, text, options):
    scale = read_scale(saved(text), **options)
    assert (scale.first_age, scale.first_year, scale.rates) == (60, None, BY_AGE)


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ('"Scale MP, Males",,\n,2020,2021+\n"<= 20",-0.002,0.01\n21,0.003,0.012\n', None),
        ("Age,2020,2021\n≤ 20,-0.002,0.01\n21,0.003,0.012\n", None),
        ("age,year,rate\n20,2020,-0.002\n20,2021,0.01\n21,2020,0.003\n21,2021,0.012\n", None),
        ("Male\nAge,2020,2021\n20,0,0\n21,0,0\nFemale\nAge,2020,2021\n20,-0.002,0.01\n21,0.003,0.012\n", "female"),
    ],
)
def test_a_scale_by_age_and_year_is_one_table(saved, text, table):
    scale = read_scale(saved(text), table)
    assert (scale.first_age, scale.first_year, scale.rates) == (20, 2020, BY_YEAR)


def test_rates_that_happen_to_rise_with_age_are_still_a_scale(saved):
    scale = read_scale(saved("age,2020,2021\n" + "".join(f"{60 + x},0.01{x},0.02\n" for x in range(6))))
    assert scale.rates[5] == (Fraction("0.015"), Fraction("0.02"))


def test_a_scale_is_read_from_xtbml(saved):
    scale = read_scale(saved(YEAR_BY_AGE.replace("Generational Mortality", "Projection Scale")))
    assert (scale.first_age, scale.first_year, scale.rates[1]) == (60, 1950, (Fraction("0.011"),) * 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (YEAR_BY_AGE, "not an improvement scale"),
        (written("age,Male", "{x},{m.q:.6f}"), "not an improvement scale"),
        ("age,Male,Female\n60,0.02,0.015\n61,0.02,0.012\n", "holds 2 improvement scales"),
        ("age,rate\n60,1.5\n61,1.2\n", "line 2: 1.5 at age 60 .* unit: 100"),
        ("age,rate\n60,-0.015\n61,-0.012\n", "changes in mortality"),
        ("age,Trend\n60,0.015\n61,0.012\n", "trend"),
        ("Age,2020,2025\n20,0.01,0.01\n21,0.01,0.01\n", "2025 follows 2020"),
        ("Age,2020,2021\n20,0.01,0.01\n21,0.01,0.01\n22,0.01,\n", "other ages"),
        ("age,2020,2021\n20,x,0.01\n21,0.2,0.01\n22,0.21,0.01\n23,0.22,0.01\n", '"x", which is not a number'),
        ("age,rate\n60,0.015\n62,0.012\n", "age 61 is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_what_may_not_be_a_scale_is_refused(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_scale(saved(text))
