from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.errors import InputError
from prym.tables.grid import Grid


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("0.07(0.01)0.09", "0.07 0.08 0.09"),
        ("0.98(0.01)1.00(0.1)1.2", "0.98 0.99 1.00 1.10 1.20"),
        (" 25, 50 (5) 60 ", "25 50 55 60"),
        ("−0.05(0.05)0.05", "-0.05 0.00 0.05"),
        ("1e-3(1e-3)2e-3", "0.001 0.002"),
        ("2(1)2", "2"),
    ],
)
def test_keys_are_exact_and_share_their_decimals(text, keys):
    assert list(Grid.parse(text)) == keys.split()


@given(st.integers(-999, 999), st.integers(1, 99), st.integers(0, 50))
def test_a_grid_is_its_first_value_and_whole_steps(first, step, count):
    grid = Grid.parse(f"{first}e-2({step}e-2){first + count * step}e-2")
    assert [Fraction(key) * 100 for key in grid] == list(range(first, first + count * step + 1, step))
    assert [grid[position] for position in range(len(grid))] == list(grid) == list(Grid.parse(grid.text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1(0)2", "step"),
        ("2(1)1", "reversed"),
        ("0(0.3)1", "do not land"),
        ("1, 1", "must rise"),
        ("1(0.1", "not a grid"),
        ("", "not a grid"),
        ("0,1(0,1)1", "not a grid"),
        ("a(1)2", "not a decimal"),
        ("0(1e-40)1", "far more values"),
    ],
)
def test_a_bad_grid_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=f"^xi: .*{cause}"):
        Grid.parse(text, "xi")
