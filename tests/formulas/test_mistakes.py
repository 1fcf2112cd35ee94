"""A mistake gets one line that names its place, and gets it when the config is read."""

import pytest

from prym.errors import InputError
from prym.tables import config

AGES = {"age": "60(1)112", "interest": "0.05"}


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("1 + intrest", "character 5: unknown name 'intrest'; did you mean interest"),
        ("sqr(age)", "character 1: unknown function 'sqr'; did you mean sqrt"),
        ("log(age)", "character 1: .* write ln or log10"),
        ("slut.q(age)", "character 1: unknown basis 'slut'; did you mean sult"),
        ("sult.anuity(age, interest)", "character 6: unknown method 'anuity'; did you mean annuity"),
        ("sult.annuity(age, interest, trem=5)", "character 29: annuity has no keyword 'trem'; did you mean term"),
        ('sult.annuity(age, interest, timing="dew")', 'character 29: timing must be "continuous", "due" or "imm'),
        ("sult.annuity(age, interest, timing=due)", 'character 36: .* in quotes, as "due"'),
        ("sult.annuity(age)", "character 6: interest is missing"),
        ("sult.annuity(age, interest, 10)", "character 29: one argument too many"),
        ("sult.annuity(age, 5)", "character 6: interest must be from .* not 5 .*age=60"),
        ("sult.annuity(age, interest, per_year=12)", "character 6: 12 payments a year need the timing due"),
        ("sult.annuity(age, interest, term=100 - age)", "character 6: term must be .* not -1 .*age=101"),
        ("sult.annuity(sqrt(age), interest)", "character 6: age must be an exact fraction"),
        ("2010cm.annuity(age, interest)", "character 8: age 110 is outside the table.*age=110"),
        ("JointLife(sult, sult).annuity(age, interest)", "character 31: the age of two lives is a pair"),
        ("JointLife(sult, sult).l((age, age))", "character 23: l is for one life"),
        ("JointLife(sult).q((age, age))", "character 15: expected a comma and a second basis"),
        ("JointLife(JointLife(sult, sult), sult).q(age)", "character 11: a pair is of two bases"),
        ("e^age", r"character 1: unknown name 'e'; write exp\(1\)"),
        ("sult.annuity(age, interest, term=inf)", "character 34: .* a term for life is None"),
        ("sult", "character 1: sult is a basis"),
        ("y + 1", "character 1: y is not an earlier column.* circular"),
        ("2 age", "character 3: expected one of"),
        ("(age + 1", "character 9: expected a closing bracket"),
        ("0,5 * age", "character 2: .*decimals take a point"),
        ("9^9^9^9", "character 4: the value is too large"),
        ("exp(exp(age))", "character 1: the value is too large"),
        ("gamma(10^age)", "character 1: the value is too large"),
        ("En(100 * age, 1)", "character 1: the order of phi, Q and En must be"),
        ("round(age, interest)", "character 1: the decimals of round must be a whole number"),
        ("(" * 51 + "1" + ")" * 51, "character 52: a formula is nested at most 50 deep"),
        ("-" * 1500 + "1", "character 52: a formula is nested at most 50 deep"),
        ("1+" * 1000 + "1", "character 2001: a formula has at most 2000 characters"),
        ("1e99999", "character 1: a number has at most"),
        ("__import__('os').getcwd()", "character 1: unknown function '__import__'"),
        ("sult.__class__(1)", "character 6: unknown method '__class__'"),
        ("age if age else 0", "character 5: expected one of"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_in_a_formula_is_placed(declare, formula, message):
    with pytest.raises(InputError, match=rf"^tables\.t\.columns\.y, {message}") as caught:
        declare(formula, AGES)
    assert "\n" not in str(caught.value)


def test_one_bad_row_among_a_million_is_found_without_computing(declare):
    with pytest.raises(InputError, match=r"columns\.b, .* \(in the row i=0.001, x=100, n=10\)"):
        axes = {"i": "0.001(0.001)0.500", "x": "0(1)100", "n": "1(1)10"}
        declare({"a": "x + n", "b": '2010cm.annuity(a, i, timing="due", per_year=365)'}, axes)


COLUMN = {"formula": "x", "decimals": "2"}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"axes": dict.fromkeys("wxyz", "1")}, "axes: expected a mapping of one to 3"),
        ({"axes": {"x": "1(2)4"}}, "axes.x: the steps of"),
        ({"axes": {"x": "1(1)5%"}}, "axes.x: write % after every number"),
        ({"axes": {"x": {"gird": "1"}}}, "axes.x.gird: unknown key; did you mean grid"),
        ({"axes": {"x": "1", "2": None}}, "axes.2: it has no value; .* comma"),
        ({"where": "sult.q(x) > 0"}, "where, character 1: .* only the axes may be named here"),
        ({"axes": {"x y": "1"}}, "axes.x y: an axis cannot be called so"),
        ({"axes": {"x": "1(1)5000001"}}, ": 5,000,001 values of x make"),
        ({"axes": {"x": "1(1)9999", "z": "1(1)9999"}, "where": "x < z"}, "where: .* at most 20,000,000"),
        ({"columns": {"x": COLUMN}}, "columns.x: this name is taken"),
        ({"columns": {"y": "x + 1"}}, "columns.y: expected a mapping with a formula"),
        ({"columns": {"y": {"formula": "x"}}}, "columns.y: give either decimals or significant_digits"),
        ({"columns": {"y": COLUMN | {"significant_digits": "3"}}}, "columns.y: give either"),
        ({"columns": {"y": COLUMN | {"decimals": "51"}}}, "columns.y.decimals must be a whole number from 0 to 50"),
        ({"columns": {"y": {"formula": "max(x", "2)": None}}}, r"columns.y.2\): unknown key; .* comma"),
        ({"columns": {"y": COLUMN | {"formula": "z"}, "z": COLUMN}}, "columns.y, character 1: z is not an earlier"),
        ({"were": "x > 1"}, "were: unknown key; did you mean where"),
        ({"where": "x = 1"}, "where, character 3: expected one of < <="),
        ({"where": "x > 7"}, "where: no row meets"),
        ({"where": "y > 1"}, "where, character 1: unknown name 'y'"),
        ({"where": "ln(x) > 1"}, "where, character 1: a condition takes only"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_a_mistake_in_the_settings_is_placed(settings, message):
    with pytest.raises(InputError, match=rf"^tables\.t\.?{message}"):
        config.edition({"tables": {"t": {"axes": {"x": "1(1)3"}, "columns": {"y": COLUMN}} | settings}})


@pytest.mark.parametrize("name", ["../up", "a-b", "1st", ""])
def test_a_name_that_makes_no_plain_file_is_refused(name):
    with pytest.raises(InputError, match="a table cannot be called so"):
        config.edition({"tables": {name: {"axes": {"x": "1"}, "columns": {"y": COLUMN}}}})
