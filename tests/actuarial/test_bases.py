import json
import math
import pickle

import numpy as np
import pytest

import prym
from prym.actuarial.mortality.bases import BUILT_IN

sult = prym.basis("sult")


def printed(values, decimals):
    return [f"{value:.{decimals}f}" for value in np.ravel(values)]


def test_sult_gives_the_tables_of_dickson_hardy_and_waters():
    x, joint = np.array([40, 65]), prym.JointLife(sult, sult)
    assert printed(sult.commutation(0.05, x)["l"], 1) == ["99338.3", "94579.7"]
    assert printed(sult.annuity(x, 0.05, timing="due"), 4) == ["18.4578", "13.5498"]
    assert printed(sult.insurance(x, 0.05, timing="due"), 5) == ["0.12106", "0.35477"]
    assert printed(sult.annuity(x, 0.05, timing="due", term=10), 4) == ["8.0863", "7.8435"]
    assert printed(joint.annuity((x, x), 0.05, timing="due"), 4) == ["17.6283", "11.6831"]
    assert printed(joint.annuity((x, x + 10), 0.05, timing="due"), 4) == ["16.5558", "9.4898"]
    assert printed(sult.annuity([20, 80], 0.05, timing="immediate", per_year=4), 3) == ["19.338", "7.917"]
    assert printed(sult.annuity([20, 80], 0.05, timing="due", per_year=4), 3) == ["19.588", "8.167"]


def test_ilt_gives_the_values_of_bowers_to_one_unit():
    ilt = prym.basis("ilt")
    assert ilt.annuity(65, 0.06, timing="due") == pytest.approx(9.89693, abs=1.5e-5)
    joint = prym.JointLife(ilt, ilt).annuity((40, [40, 50]), 0.06, timing="due")
    assert joint == pytest.approx([13.60357, 12.47840], abs=1.5e-5)


def test_the_belgian_and_danish_bases_give_their_published_rates():
    ages = [40, 60, 80]
    assert printed(prym.basis("mr").q(ages), 6) == ["0.001825", "0.009217", "0.058474"]
    assert printed(prym.basis("fr").q(ages), 6) == ["0.000801", "0.004606", "0.038605"]
    assert prym.basis("g82m").q(ages) == pytest.approx([0.00312018, 0.01548448, 0.08371127], abs=5e-8)
    assert prym.basis("g82k").q(np.add(ages, 4)) == pytest.approx(prym.basis("g82m").q(ages), rel=1e-14)


def test_af_gives_the_annuities_of_friedli_1918():
    annuities = prym.basis("af").annuity([25, 50, 75, 95], 0.03)
    assert printed(annuities, 3) == ["21.550", "14.052", "5.369", "1.473"]


def test_both_forms_of_the_law_agree():
    same = prym.Makeham.from_sgc(s="exp(-0.00022)", g="exp(-2.7e-6/ln(1.124))", c=1.124)
    assert (same.A, same.B, same.s, same.g) == (0.00022, 2.7e-6, sult.s, sult.g)
    assert same.annuity(65, 0.05) == sult.annuity(65, 0.05)
    assert sult.s == math.exp(-0.00022)


@pytest.mark.parametrize(
    "text",
    ["A=0.00022,B=2.7e-6,c=1.124", " c = 1.124; A = .00022; B = 2.7E-06 ", "a=0.00022 b=2.7*10^-6 C=1.124", "SULT"],
)
def test_constants_are_read_however_they_are_spaced(text):
    assert prym.basis(text).annuity(65, 0.05) == sult.annuity(65, 0.05)


@pytest.mark.parametrize(
    "basis",
    [
        *map(prym.basis, BUILT_IN),
        prym.Makeham(A=0.02, B=0),
        prym.Superposed([(1, sult), ("1/3", prym.basis("af"))], name="two"),
        prym.LifeTable(3, [0.1, "1/3", 1], source="mine"),
    ],
)
def test_a_basis_comes_back_from_its_mapping_and_from_a_pickle(basis):
    for again in (prym.basis(json.loads(json.dumps(basis.as_mapping()))), pickle.loads(pickle.dumps(basis))):
        assert again == basis
        assert again.annuity(4, 0.05) == basis.annuity(4, 0.05)


def test_a_basis_cannot_be_changed():
    with pytest.raises(AttributeError):
        sult.A = 0


def test_a_file_keeps_every_digit_and_lends_its_name(tmp_path):
    (path := tmp_path / "our pensioners.yaml").write_text(
        "format: 1\nA: 0.10000000000000000000010\nB: 5e-5\nc: 10^0.04\n"
    )
    assert prym.basis(path).as_mapping() == {
        "name": "our pensioners",
        "source": "",
        "first_age": "0",
        "A": "0.10000000000000000000010",
        "B": "5e-5",
        "c": "10^0.04",
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("format: 2\nlaw: new", "needs a newer prym"),
        ("A: 0.001\nB: 1e-5\ncc: 1.1", "unknown key 'cc'"),
        ("A: 0,001\nB: 1e-5\nc: 1.1", "not a comma"),
        ("A:\nB: 1e-5\nc: 1.1", "A has no value"),
        ("A: [1]\nB: 1e-5\nc: 1.1", "A: "),
        ("A: 0\nB: 1e-5\nc: 1.1\nq: [1]", "this has A, B, c, q"),
        ("first_age: 2.5\nq: [1]", "first_age must be a whole number"),
        ("name: [a]\nq: [1]", "name must be text"),
        ("q: [0.5, 1]", "first_age is missing"),
        ("q: 1", "must be a list"),
        ("q:", "must be a list"),
        ("parts: []", "from 1 to 20 parts"),
        ("parts: [{A: 1, B: 0}]", "part 1: its weight k"),
        ("parts: [{k: 1, A: 1, B: 0}, {k: -1, A: 1, B: 0}]", "part 2: k must be positive"),
        ("", "none of them"),
    ],
)
def test_a_bad_file_is_refused_with_its_name(tmp_path, content, message):
    (path := tmp_path / "bad.yaml").write_text(content)
    with pytest.raises(prym.InputError, match=f"bad.yaml: .*{message}"):
        prym.basis(str(path))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A=0.001,B=1e-5,c=1", "c must be above 1"),
        ("A=0.001,B=1e-5,c=11", "to 10"),
        ("A=0.001,B=-1e-5,c=1.1", "B is negative"),
        ("A=-0.001,B=1e-5,c=1.1", "at age 0, A . B, is negative"),
        ("A=0,B=0,c=1.1", "nobody would die"),
        ("A=0.001,B=1e-5", "c is missing"),
        ("B=1e-5,c=1.1", "this has B, c"),
        ("A=1,A=2,B=0", "each constant once"),
        ("s=0.99,g=1.01,c=1.1", "g at most 1"),
        ("A=0,001,B=0", "not a comma"),
        ("A=(-1)^0.5,B=0", "not positive"),
        ("A=__import__('os'),B=0", "not a number"),
        ("A=1e-60,B=0", "from 1e-50"),
        ("slut", "nor one of af, dormoy, sult"),
    ],
)
def test_bad_constants_are_refused(text, message):
    with pytest.raises(prym.InputError, match=message):
        prym.basis(text)
