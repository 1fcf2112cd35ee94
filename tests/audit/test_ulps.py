import json
import math

import mpmath
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st


def true_e1(x):
    with mpmath.workdps(60):
        return mpmath.e1(mpmath.mpf(x))


def test_a_correctly_rounded_double_is_right_only_as_a_double(audit):
    text = f"x,E1\n30.7,{float(true_e1(30.7))!r}\n"
    status, said = audit(text, "E1")
    assert (status, "add --doubles" in said) == (1, True)
    assert audit(text, "E1", "--doubles")[0] == 0
    assert "--doubles" not in audit("x,E1\n30.7,1.5e-15\n1,0.319383934395520\n", "E1")[1]


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(0.001, 600), st.sampled_from([0, 1, -3, 40]), st.sampled_from([repr, float.hex, "{:.18e}".format]))
def test_a_planted_error_is_measured_in_ulps(audit, x, steps, written):
    value = float(true_e1(x))
    for _ in range(abs(steps)):
        value = math.nextafter(value, steps * math.inf)
    (entry,) = json.loads(audit(f"x,E1\n{written(x)},{written(value)}\n", "E1", "--doubles", "--json")[1])["entries"]
    assert entry["units"] == steps
    assert entry["verdict"] == {0: "right", 40: "wrong"}.get(steps, "off in the last place")
    with mpmath.workdps(60):
        assert entry["error"] == pytest.approx(float((value - true_e1(x)) / math.ulp(float(true_e1(x)))), abs=1e-9)


@pytest.mark.parametrize(
    ("function", "row", "status"),
    [
        ("E1", "1000,0.0", 0),
        ("E1", "1000,5e-324", 1),
        ("E1", "700,0.0", 1),
        ("Ei", "1000,inf", 0),
        ("Ei", "1000,-inf", 1),
        ("Ei", "1000,1.7976931348623157e308", 1),
        ("Ei", "700,inf", 1),
        ("Ei", "700,nan", 1),
        ("li", "0,-0.0", 0),
        ("li", "1e400,1", 2),
    ],
)
def test_the_ends_of_the_doubles_are_judged(audit, function, row, status):
    assert audit(f"x,value\n{row}\n", function, "--doubles")[0] == status
