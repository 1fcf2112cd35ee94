"""A table is checked against itself and against life, the user has the last word, and it is closed as asked."""

import hashlib
import math
from fractions import Fraction

import pytest

from made_up_tables import MEN, WOMEN, exact_q, refusal, written
from prym.lifetables import read

FULL = written("age,qx,px,lx,dx,ex", "{x},{m.q:.6f},{m.p:.6f},{m.l:.0f},{m.d:.0f},{m.e:.2f}")


def notes(path, **options):
    return " ".join(read(path, **options).notes)


def expectation(reading, age):
    q = reading.q[age - reading.first_age :]
    return 0.5 + sum(math.prod(float(1 - rate) for rate in q[: years + 1]) for years in range(len(q)))


def test_columns_that_agree_are_said_to(saved):
    assert "It agrees with the file's l, p, d and e within their rounding." in read(saved(FULL)).notes


@pytest.mark.parametrize(("position", "kind", "slip"), [(2, "p", -1e-4), (3, "l", -30), (4, "d", 30), (5, "e", 0.2)])
def test_one_wrong_cell_of_any_column_is_reported_with_its_age(saved, position, kind, slip):
    rows = [line.split(",") for line in FULL.splitlines()]
    rows[71][position] = f"{float(rows[71][position]) + slip:.6f}"
    text = notes(saved("\n".join(map(",".join, rows))))
    assert f"Warning: q and {kind} disagree" in text
    assert " 70" in text.partition("Warning")[2].partition(".")[0]


def test_columns_that_are_not_of_one_table_are_refused_until_one_is_named(saved):
    path = saved("age,qx,lx\n" + "".join(f"{row.x},{row.q / 5:.6f},{row.l:.0f}\n" for row in MEN))
    assert "--column" in refusal(path)
    assert read(path, column="lx").q[0] == 1 - Fraction(round(MEN[1].l), 100000)


def test_l_overrules_a_unit_in_the_heading(saved):
    path = saved(written("age,qx (%),lx", "{x},{m.q:.6f},{m.l:.0f}"))
    assert read(path).q[:-1] == exact_q(MEN)
    assert "as its l shows against the heading" in notes(path)


def test_a_finer_l_is_read_in_the_place_of_q_which_still_gives_the_last_rate(saved):
    reading = read(saved(written("age,qx,lx", "{x},{m.q:.3f},{m.l:.0f}")))
    assert reading.q[30] == 1 - Fraction(round(MEN[31].l), round(MEN[30].l))
    assert reading.q[100:] == (Fraction(f"{MEN[100].q:.3f}"), 1)


def test_an_l_that_was_computed_from_q_adds_nothing(saved):
    assert read(saved(written("age,qx,lx", "{x},{m.q:.6f},{m.l:.8f}"))).q[:-1] == exact_q(MEN)


def test_l_shows_that_a_rate_of_mortality_is_m(saved):
    path = saved(written("age,mortality rate,lx", "{x},{m.m:.6f},{m.l:.0f}"))
    assert read(path).q[90] == 1 - Fraction(round(MEN[91].l), round(MEN[90].l))
    assert "holds central death rates" in notes(path)


@pytest.mark.parametrize(
    ("first_age", "rates"),
    [
        (0, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]),
        (0, [0.9, 0.8, 0.9]),
        (40, [0.5] * 8),
        (0, [1 / (100 - x) for x in range(100)]),
        (0, [0.05] * 120),
        (20, [min(1, 20 * row.q) for row in MEN[20:]]),
        (40, [min(0.9, 0.3 + row.q) for row in MEN[40:]]),
        (20, [row.q / 5 for row in WOMEN[20:]]),
    ],
)
def test_teaching_tables_and_heavy_or_light_lives_are_read(saved, first_age, rates):
    text = "age,qx\n" + "".join(f"{age},{rate:.6f}\n" for age, rate in enumerate(rates, first_age))
    assert read(saved(text)).q[1] == Fraction(f"{rates[1]:.6f}")


@pytest.mark.parametrize(
    ("first_age", "rates", "reason"),
    [
        (20, [0.8 + x / 500 for x in range(100)], "stay so high"),
        (0, [min(0.99, 0.3 + x / 50) for x in range(70)], "above 0.7 at 39 ages"),
        (0, [0.002] * 120, "78.64 % of lives aged 0 would be alive at 120"),
        (30, [0] * 12, "q would be 0 at 12 ages"),
        (25, [0.1 * 0.92**x for x in range(50)], "fall with age"),
    ],
)
def test_rates_that_no_mortality_resembles_are_refused_unless_the_user_insists(saved, first_age, rates, reason):
    path = saved("age,qx\n" + "".join(f"{age},{rate:.6f}\n" for age, rate in enumerate(rates, first_age)))
    assert reason in refusal(path)
    assert read(path, holds="q").q[0] == Fraction(f"{rates[0]:.6f}")
    assert "Warning: this is unlike any human mortality" in notes(path, holds="q")


def test_zeros_that_fill_a_column_are_no_rates(saved):
    text = written("age,qx", "{x},{m.q:.6f}", ages=slice(81)) + "".join(f"{x},0\n" for x in range(81, 121))
    assert read(saved(text)).q == (*exact_q(MEN)[:81], 1)


@pytest.mark.parametrize("column", ["B2", "b2", 3, "3", "C"])
def test_a_column_is_named_by_its_heading_number_or_letter(saved, column):
    path = saved(written("age,A1,B2,lx", "{x},{f.k:.3f},{m.k:.3f},{f.l:.0f}"))
    assert read(path, column=column, holds="q", unit="per-mille").q[:-1] == exact_q(MEN)


@pytest.mark.parametrize(
    ("row", "options"),
    [("{m.p:.6f}", {"holds": "p"}), ("{m.h:.1f}", {"unit": 100000}), ("{m.q:.6f}", {"unit": "1"})],
)
def test_the_user_overrules_the_heading(saved, row, options):
    assert read(saved(written("age,qx per 1000", "{x}," + row)), **{"unit": 1} | options).q[:-1] == exact_q(MEN)


def test_holds_takes_the_column_that_is_headed_so(saved):
    path = saved(written("age,mx,qx,lx", "{x},{m.m:.6f},{m.q:.6f},{m.l:.0f}"))
    assert 'Read l at ages 0 to 100 from the column "lx"' in notes(path, holds="l")
    assert 'Read m at ages 0 to 100 from the column "mx"' in notes(path, holds="m")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"holds": "e"}, "--holds is q, l, p or m"),
        ({"unit": "7"}, "--unit is 1, 100"),
        ({"close": "later"}, "--close is expectation"),
        ({"column": "mx"}, 'fits no column. It has the columns 2 "qx", 3 "px"'),
        ({"column": "ex"}, "--holds"),
        ({"column": {"a": 1}}, "must be text"),
    ],
)
def test_a_wrong_option_is_named(saved, options, message):
    assert message in refusal(saved(FULL), **options)


@pytest.mark.parametrize(
    ("text", "half"),
    [
        (FULL, 0),
        (written("age,lx,ex", "{x},{m.l:.0f},{m.e:.2f}"), 0),
        (FULL.replace(f"100,{MEN[100].q:.6f},{MEN[100].p:.6f}", "100+,1,0"), 0),
        ("age,qx,ex\n" + "".join(f"{row.x},{row.q:.6f},{row.e - 0.5:.2f}\n" for row in MEN), 0.5),
    ],
    ids=["q", "l", "open group", "curtate"],
)
def test_a_table_is_continued_so_that_its_last_expectation_holds(saved, text, half):
    path = saved(text)
    plain, continued = read(path), read(path, close="expectation")
    assert "--close expectation" in plain.notes[-1]
    assert expectation(plain, 95) < MEN[95].e - 0.02
    assert expectation(continued, 100) - half == pytest.approx(round(MEN[100].e - half, 2), abs=1e-6)
    assert expectation(continued, 95) == pytest.approx(MEN[95].e, abs=0.003)
    assert continued.q[: len(plain.q) - 1] == plain.q[:-1]
    assert (len(continued.q), continued.q[-1]) == (121, 1)


def test_closing_by_expectation_needs_an_e_that_can_hold(saved):
    assert "needs a column of e" in refusal(saved(written("age,qx", "{x},{m.q:.6f}")), close="expectation")
    assert "no continuation" in refusal(saved(FULL.removesuffix(f"{MEN[100].e:.2f}\n") + "0.51"), close="expectation")


def test_a_reading_says_where_it_came_from(saved):
    assert read(saved(FULL, "mine.csv"), column="qx").provenance == {
        "file": "mine.csv",
        "identity": "mine",
        "sha256": hashlib.sha256(FULL.encode()).hexdigest(),
        "column": "qx",
    }
