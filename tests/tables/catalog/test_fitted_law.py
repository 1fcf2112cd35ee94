import math
from decimal import Decimal
from fractions import Fraction

import pytest
from mpmath import exp, mp, mpf, quad

from prym.book.chapters import fitted_law as chapter
from prym.book.printed import Printed, Tables
from prym.errors import InputError
from prym.lifetables import Reading
from prym.lifetables.fit import fitted_law_settings
from prym.proof.verify import faults
from prym.tables import compute, config

# Near a law, with a misprint at 60. Nine decimals that end in 5 make every q a tie at the eight printed.
Q = [
    Fraction(f"{(1 - math.exp(-0.001 - 4e-5 * 1.1**x)) * (2 if x == 60 else 1 + 0.02 * math.sin(x / 6)):.8f}5")
    for x in range(20, 101)
] + [Fraction(1)]
SETTINGS = fitted_law_settings(Reading("Sample", 20, tuple(Q), ()), "0.03")
TABLE = config.declare("fitted_law", SETTINGS)


@pytest.fixture(scope="module")
def rows():
    return list(compute.rows(TABLE))


def test_the_table_covers_the_fitted_ages_and_keeps_those_left_out(rows):
    assert (rows[0][0], rows[-1][0], TABLE.parameters["left_out"]) == ("30", "90", ["60"])


@pytest.mark.parametrize("age", [30, 60, 90])
def test_cells_agree_with_the_integrated_force_and_the_plain_sum(rows, age):
    with mp.workdps(20):
        A, B, c = (mpf(SETTINGS["law"][name]) for name in "ABc")
        law = [exp(-quad(lambda x: A + B * c**x, [y, y + 1], method="gauss-legendre")) for y in range(age, 135)]
        table = [1 - mpf(q) for q in Q[age - 20 :]]
        by_table, by_law = (sum(math.prod(p[:k]) / mpf("1.03") ** k for k in range(len(p))) for p in (table, law))
        true = [1 - table[0], 1 - law[0], (1 - table[0]) / (1 - law[0]) - 1, by_table, by_law, by_law - by_table]
        for cell, value in zip(rows[age - 30][1:], true, strict=True):
            assert abs(mpf(cell) - value) * 10 ** -Decimal(cell).as_tuple().exponent < 0.5 + 1e-9


def test_every_cell_is_proved_and_a_last_digit_off_is_caught(rows):
    assert not list(faults(TABLE, rows))
    for column in range(1, 7):
        planted = [list(row) for row in rows]
        planted[5][column] = planted[5][column][:-1] + str((int(planted[5][column][-1]) + 1) % 10)
        assert len(list(faults(TABLE, planted))) == 1


def test_the_chapter_works_out_the_printed_cells_and_plots_the_misprint_at_the_edge(tmp_path):
    (tmp_path / "fitted_law.csv").write_text(compute.csv_text(TABLE))
    tables = Tables(fitted_law=Printed(TABLE, tmp_path / "fitted_law.csv", ""))
    facts = chapter.facts(tables)
    printed = [float(facts["cells"][name]) for name in ("q_law", "residual", "annuity_law")]
    assert [facts["q"], facts["residual"], facts["annuity"]] == pytest.approx(printed, abs=1e-5)
    assert facts["rms"] < 0.02
    assert [curve.xs for curve in chapter.figure(tables)[0].curves if curve.marker == "up"] == [[60]]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"basis": "sult"}, "basis: .* needs a life table"), ({"law": None}, "law: "), ({"age": "10(1)90"}, "age: ")],
)
def test_settings_that_make_no_table_are_refused_by_key(change, message):
    with pytest.raises(InputError, match=f"tables.fitted_law.{message}"):
        config.declare("fitted_law", SETTINGS | change)
