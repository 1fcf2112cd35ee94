"""Lah's printed values, as far as they determine each other.

His life table is not printed, but his a, his series (27) of k_0 and the first coefficient of (54) give its sums at
3 %. A value agrees if it is within its own rounding plus what the rounding of those constants can do.
"""

import math
from decimal import Decimal
from functools import partial

import pytest

from prym.arithmetic.double import DOUBLE
from prym.papers.lah.interest_change import guettinger, reciprocal_series
from prym.papers.lah.poukka import HigherSums, partial_sum

# His 1/a = 0.0551998 is only the reciprocal of the rounded 18.116; taken at its word, it gives Ia = 256.30, not 256.32.
CONSTANTS = ["18.116", "0.75821", "0.75216", "4.0731", "-27.257", "17.358", "1099.3", "-7440.3"]
RATES = [0, 0.01, 0.02, 0.04, 0.05, 0.06]
K1 = "0.73831 0.76018 0.78182 0.82305 0.84207 0.85977"
K0 = "0.60603 0.65987 0.70871 0.79023 0.82303 0.85103"
LEVEL = "28.948 24.433 20.907 15.879 14.062 12.570"
INCREASING = "511.94 401.05 318.52 208.88 172.26 143.68"


def half_unit(text):
    return 0.5 * 10.0 ** Decimal(text).as_tuple().exponent


def his_sums(annuity, slope, *k0):
    p, reciprocal = k0[0] / slope, 1 / annuity
    series = [reciprocal, *(term / (m * p) for m, term in enumerate(k0, 1))]
    a = [annuity]
    for m in range(1, len(series)):
        a.append(-sum(series[j] * a[m - j] for j in range(1, m + 1)) / reciprocal)
    return HigherSums(0.03, p, [term * (-1.03) ** m for m, term in enumerate(a)])


def spread(function, texts):
    """`function` of printed constants, and how far their rounding can move it."""
    constants = [float(text) for text in texts]
    value = function(*constants)
    moved = ([*constants[:at], constants[at] + half_unit(text), *constants[at + 1 :]] for at, text in enumerate(texts))
    return value, sum(abs(function(*each) - value) for each in moved)


def from_his_sums(quantity):
    return spread(lambda *constants: quantity(his_sums(*constants)), CONSTANTS)


def printed(*texts):
    return spread(lambda *values: sum(values), texts)


def agree(first, second):
    return abs(first[0] - second[0]) <= first[1] + second[1]


def disagreeing(approximation, exact, errors):
    """The rates at which his exact value plus his error is not our approximation."""
    rows = zip(RATES, exact.split(), errors.split(), strict=True)
    return [i for i, *texts in rows if not agree(from_his_sums(partial(approximation, i=i)), printed(*texts))]


def test_his_series_of_k0_gives_his_increasing_annuity_and_his_eq_54():
    assert agree(from_his_sums(lambda base: base.higher[1]), printed("256.32"))
    for m, text in [(0, "0.0551998"), (2, "2.0529"), (3, "-9.1587")]:
        assert agree(from_his_sums(lambda base, m=m: base.reciprocal(3)[m]), printed(text))


def test_his_eq_14_follows_from_his_eq_27_as_far_as_five_decimals_in_eq_9_carry():
    # The brackets of eq. 9 cancel heavily. Each product of h's in them counts with its coefficient; these are the sums.
    weights = {"0.80288": 0, "2.0656": 0, "-4.4850": 15, "-46.961": 92, "250.72": 690}
    ratio, _ = from_his_sums(lambda base: 2 * base.higher[2] / (1.03 * base.higher[1]))
    for m, (text, weight) in enumerate(weights.items()):
        working = 0.5e-5 * weight * ratio**m / (2 * math.factorial(m))
        assert agree(from_his_sums(lambda base, m=m: base.k(1, 4)[m]), (float(text), half_unit(text) + working))


@pytest.mark.parametrize(
    ("n", "order", "errors"),
    [
        (1, 1, "0.00260 0.00139 0.00040 0.00049 0.00212 0.00508"),
        (1, 2, "-0.00144 -0.00040 -0.00005 0.00004 0.00033 0.00104"),
        (1, 3, "-0.00017 -0.00002 0.00000 -0.00001 -0.00005 -0.00023"),
        (1, 4, "0.00003 0.00002 0.00000 0.00000 -0.00001 -0.00003"),
        (0, 1, "0.02394 0.01083 0.00272 0.00266 0.01059 0.02332"),
        (0, 2, "-0.00059 -0.00007 -0.00001 -0.00007 -0.00031 -0.00121"),
        (0, 3, "-0.00106 -0.00021 -0.00003 -0.00005 -0.00017 -0.00074"),
        (0, 4, "-0.00017 -0.00003 -0.00002 -0.00004 0.00001 0.00015"),
        (0, 5, "0.00001 -0.00001 -0.00002 -0.00004 -0.00001 -0.00003"),  # the scan lacks the last minus sign
    ],
)
def test_tables_1_and_2_are_reproduced(n, order, errors):
    assert not disagreeing(lambda base, i: partial_sum(base.k(n, order), i - 0.03), K1 if n else K0, errors)


def test_table_3_has_exact_minus_approximate_for_guettinger_alone():
    def formula(base, i):
        return guettinger(DOUBLE, base, i, 0, False)

    assert not disagreeing(formula, LEVEL, "0.157 0.033 0.002 -0.002 -0.011 -0.030")
    assert disagreeing(formula, LEVEL, "-0.157 -0.033 -0.002 0.002 0.011 0.030") == RATES
    improved = "0.003 0.000 -0.001 0.000 0.000 0.001"  # the scan drops one of the zeros
    assert not disagreeing(lambda base, i: guettinger(DOUBLE, base, i, 1, False), LEVEL, improved)


@pytest.mark.parametrize(
    ("improvements", "errors"), [(0, "2.54 0.54 0.05 -0.03 -0.16 -0.42"), (1, "-0.03 -0.01 -0.01 0.00 0.01 0.01")]
)
def test_table_4_is_reproduced(improvements, errors):
    assert not disagreeing(lambda base, i: guettinger(DOUBLE, base, i, improvements, True), INCREASING, errors)


@pytest.mark.parametrize(
    ("order", "errors"),
    [
        (1, "1.865 0.545 0.094 0.049 0.150 0.259"),
        (2, "0.206 0.043 0.003 -0.003 -0.014 -0.038"),
        (3, "-0.003 -0.001 -0.001 0.000 0.000 0.001"),
    ],
)
def test_table_5_is_reproduced(order, errors):
    assert not disagreeing(lambda base, i: reciprocal_series(base, i, order, False), LEVEL, errors)


@pytest.mark.parametrize("i", RATES)
def test_his_eqs_39_and_49_are_the_first_improvement(i):
    # Only the factor of a or Ia: his constants rest on the rounded a, and the Ia before them does not.
    def arctangent_form(factor, top, slope, constant):
        return math.exp(-factor * math.atan(top * (i - 0.03) / (slope * (i - 0.03) + constant)))

    level = from_his_sums(lambda base: guettinger(DOUBLE, base, i, 1, False) / base.higher[0])
    rising = from_his_sums(lambda base: guettinger(DOUBLE, base, i, 1, True) / base.higher[1] * 1.03 / (1 + i))
    assert agree(level, spread(arctangent_form, ["4.12945", "2.00081", "2.50247", "0.60152"]))
    assert agree(rising, spread(arctangent_form, ["6.67706", "0.520684", "0.453006", "0.15763"]))
