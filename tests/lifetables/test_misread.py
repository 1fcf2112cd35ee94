"""The small files, with made-up numbers, that release 1 misread or refused."""

from fractions import Fraction

import pytest

from made_up_tables import SAMPLES, listed, refusal
from prym.lifetables import read

MISREAD = SAMPLES / "misread"


@pytest.mark.parametrize(
    ("name", "table", "first_age", "q"),
    [
        ("percent-in-heading.csv", None, 60, "0.01 0.011"),
        ("ultimate-with-duration-axis.xml", "select,60", 60, "0.006 0.0088 0.0121 0.01331"),
        ("ultimate-with-duration-axis.xml", "ultimate", 62, "0.0121 0.01331"),
        ("select-columns.csv", "select,60", 60, "0.006 0.0088 0.0121 0.01331"),
        ("first-sheet-chosen.xlsx", "south,males", 60, "0.012"),
        ("sex-heading-far-above.csv", "male", 60, "0.01"),
        ("sex-heading-far-above.csv", "female", 60, "0.006"),
        ("rounded-q-beside-l.csv", None, 30, "0.001 11/9990"),
        ("two-row-heading.csv", None, 60, "0.01 0.011"),
        ("utf8-at-byte-1024.xml", None, 60, "0.01"),
        ("declared-end-wrong.xml", None, 60, "0.01"),
        ("year-by-age.xml", "1950", 60, "0.01 0.011"),
        ("l-under-table-names.csv", "tm90", 0, "0.01 0.011"),
        ("japanese-headings.csv", None, 60, "0.01"),
        ("korean-ages.csv", None, 60, "0.01"),
    ],
)
def test_each_is_read_rightly(name, table, first_age, q):
    reading, expected = read(MISREAD / name, table), tuple(map(Fraction, q.split()))
    assert (reading.first_age, reading.q[: len(expected)]) == (first_age, expected)


@pytest.mark.parametrize(
    ("name", "table", "reason"),
    [
        ("hmd-mx.txt", "male", "central death rates m"),
        ("selection-factors.xml", "60", '"Selection Factors"'),
        ("factors-typed-as-mortality.xml", None, "adjustment factors"),
        ("accident-only.xml", None, "ADB"),
    ],
)
def test_what_is_not_q_is_refused_with_the_option_that_gets_past(name, table, reason):
    message = refusal(MISREAD / name, table)
    assert reason in message
    assert "--holds q" in message
    assert read(MISREAD / name, table, holds="q").q[-1] == 1


def test_factors_are_refused_by_their_values_alone(saved):
    path = saved((MISREAD / "factors-typed-as-mortality.xml").read_text().replace("adjustment factors", "table"))
    assert "q would be 0.85 at age 60" in refusal(path)
    assert read(path, holds="q").q[0] == Fraction("0.85")


def test_the_user_may_insist_on_accident_rates():
    assert read(MISREAD / "accident-only.xml", holds="q").q[0] == Fraction("0.0004")


def test_m_becomes_q_on_request_by_a_stated_rule():
    reading = read(MISREAD / "hmd-mx.txt", "male", holds="m")
    assert reading.q[0] == Fraction(2, 11)
    assert "q = m / (1 + m/2)" in " ".join(reading.notes)


def test_regions_are_listed_by_name_and_never_chosen():
    options = listed(MISREAD / "first-sheet-chosen.xlsx", "males")
    assert options == ["1.1,north,males", "1.2,south,males", "1.3,whole,country,males"]


def test_a_word_over_another_function_names_no_table():
    assert "fits none" in refusal(MISREAD / "sex-heading-far-above.csv", "insgesamt")


def test_a_wrong_declared_end_gets_a_note():
    assert (
        "The file declares ages 60 to 119, but has values for 60 to 69."
        in read(MISREAD / "declared-end-wrong.xml").notes
    )


def test_axes_are_told_by_their_values_when_their_names_are_swapped(saved):
    text = (MISREAD / "year-by-age.xml").read_text()
    swapped = text.replace("Name>Year", "Name>?").replace("Name>Age", "Name>Year").replace("Name>?", "Name>Age")
    assert read(saved(swapped), 1950) == read(saved(text), 1950)
