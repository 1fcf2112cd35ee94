"""The equivalent life has the annuities of the joint life."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym import InputError, JointLife, Makeham, basis
from prym.actuarial.equivalent import equivalent_life


@given(
    st.sampled_from(["af", "sult", "g82m"]),
    st.tuples(st.floats(0, 110), st.floats(0, 110)),
    st.floats(-0.05, 0.2),
    st.sampled_from([{}, {"timing": "due"}, {"timing": "immediate", "per_year": 12, "term": 10}]),
)
def test_one_life_and_two_equal_lives_have_the_joint_annuity(name, ages, interest, contract):
    law = basis(name)
    age, rate, equal_age = equivalent_life(name, ages, interest)
    pair = JointLife(law, law)
    joint = pytest.approx(pair.annuity(ages, interest, **contract), rel=1e-12, abs=0)
    assert law.annuity(age, rate, **contract) == joint
    assert pair.annuity((equal_age, equal_age), interest, **contract) == joint


def test_three_lives_on_arrays_have_the_product_of_their_survivals():
    law, ages = basis("af"), (np.array([30, 70]), 45, 50)
    age, rate, _ = equivalent_life(law, ages, "4%")
    expected = law.pure_endowment(ages[0], 0.04, 7) * law.pure_endowment(45, 0, 7) * law.pure_endowment(50, 0, 7)
    assert law.pure_endowment(age, rate, 7) == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((Makeham(0.01, 0), (30, 40), 0.04), "B above 0"),
        (("af", 30, 0.04), "a tuple of 2 to 20 ages"),
        (("af", (30, -1), 0.04), "age 2 must be from 0"),
        (("af", ([30, 31], [1, 2, 3]), 0.04), "do not broadcast"),
        (("af", (30, 40), 4), "write 4%"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        equivalent_life(*arguments)
