import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import islice

import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st

from prym.digits import decimals
from prym.proof import cells
from prym.proof.rows import survey
from prym.proof.verify import faults, file_faults, right_cells
from prym.tables import compute, config
from prym.tables.model import Axis, Column, Table

TABLE = config.declare("prym", {"xi": "0.0(0.5)2.0, 3(1)10", "alpha": "0(0.5)2", "digits": 6})
ROWS = list(compute.rows(TABLE))
TEXT = compute.csv_text(TABLE).encode()
ROW = st.integers(0, len(ROWS) - 1)


def found(rows, table=TABLE, span=None):
    return [str(fault) for fault in faults(table, rows, span)]


def with_row(number, *row):
    return [*ROWS[:number], list(row), *ROWS[number + 1 :]]


def test_a_right_table_has_no_faults():
    assert ROWS[10] == ["1.0", "0.0", "1.00000", "0.367879"]
    assert found(ROWS) == []


@given(st.integers(5, len(ROWS) - 1), st.sampled_from([2, 3]), st.sampled_from([1, -1]))
def test_a_last_digit_off_by_one_is_named_with_the_right_value(number, at, step):
    row = list(ROWS[number])
    figures, mark, power = row[at].partition("e")
    row[at] = figures[:-1] + str((int(figures[-1]) + step) % 10) + mark + power
    place = f"prym: xi={row[0]}, alpha={row[1]}: {TABLE.header[at]}"
    assert found(with_row(number, *row)) == [f"{place}: stored {row[at]}, right {ROWS[number][at]}"]


@pytest.mark.parametrize("cell", ["1.0000", "1", "1.000000", "+1.00000", " 1.00000", "1.00000e0", "", "nan", "1\n"])
def test_only_the_canonical_text_passes(cell):
    (fault,) = faults(TABLE, with_row(10, "1.0", "0.0", cell, "0.367879"))
    assert (fault.column, fault.stored, fault.right) == ("phi", cell, "1.00000")
    assert "\n" not in str(fault)


def test_a_number_where_the_value_is_infinite_is_a_fault():
    assert found(with_row(2, "0.0", "1.0", "0", "")) == ["prym: xi=0.0, alpha=1.0: phi: stored 0, right (empty)"]


def test_a_minus_sign_before_zero_is_a_fault():
    table = config.declare("stransky", {"x": "1", "digits": 3})
    assert found([["1", "0.596", "0.596", "-0.000", "0.000"]], table) == [
        "stransky: x=1: difference: stored -0.000, right 0.000"
    ]


@given(ROW)
def test_a_missing_row_is_one_fault(number):
    xi, alpha, *_ = ROWS[number]
    assert found(ROWS[:number] + ROWS[number + 1 :]) == [f"prym: xi={xi}, alpha={alpha}: the row is missing"]


@given(ROW, ROW)
def test_a_row_doubled_further_down_is_one_fault(one, other):
    number, place = sorted([one, other])
    (fault,) = found([*ROWS[: place + 1], ROWS[number], *ROWS[place + 1 :]])
    assert fault == "prym: xi={}, alpha={}: the row is doubled".format(*ROWS[number])


@given(ROW, ROW)
def test_a_moved_row_is_one_fault(number, place):
    rows = list(ROWS)
    rows.insert(place, rows.pop(number))
    assert ["out of order" in fault for fault in found(rows)] == [True] * (number != place)


@pytest.mark.parametrize("row", [["0.7", "1.0", "1", "1"], ["11.0", "1.0"], ["-1.0", "0.0"], ["0.55", "1.0"], ["x"]])
def test_an_extra_row_is_one_fault(row):
    (fault,) = found([*ROWS[:7], row, *ROWS[7:]])
    assert "an extra row" in fault


def test_a_short_or_long_row_and_a_key_without_its_zero_are_one_fault_each():
    place = "prym: xi=1.0, alpha=0.0"
    assert found(with_row(10, *ROWS[10][:3])) == [f"{place}: the row has 3 fields, and should have 4"]
    assert found(with_row(10, *ROWS[10], "")) == [f"{place}: the row has 5 fields, and should have 4"]
    assert found(with_row(10, "1", *ROWS[10][1:])) == ["prym: xi=1, alpha=0.0: the key '1' should be written 1.0"]


def test_a_cut_or_reversed_table_makes_no_flood():
    assert found(ROWS[:10]) == ["prym: xi=1.0, alpha=0.0: 55 rows are missing, from this one to xi=10.0, alpha=2.0"]
    assert found(ROWS[::-1])[20:] == ["prym: and 44 more rows out of order"]


@given(ROW, ROW)
def test_a_shard_passes_with_just_its_own_rows(one, other):
    start, stop = sorted([one, other])
    assert found(ROWS[start:stop], span=range(start, stop)) == []
    assert len(found(ROWS[start : stop + 1], span=range(start, stop))) == 1
    assert len(found(ROWS[start:stop], span=range(start, stop + 1))) == 1


def test_a_pool_finds_the_same_faults_in_the_same_order():
    table = config.declare("gram", {"log10_xi": "-4.4(0.2)1.4", "alpha": "1.0(0.1)1.4", "tau": "0(0.25)5"})
    rows = list(compute.rows(table))
    for number in (0, 1023, 1024, 3000):
        rows[number][3] += "1"
    del rows[2000]
    with ProcessPoolExecutor(2) as pool:
        assert [str(fault) for fault in faults(table, rows, pool=pool)] == found(rows, table)
    assert len(found(rows, table)) == 5


def test_rows_are_streamed_and_a_grid_of_millions_is_never_spelt_out():
    table = config.declare("gram", {"log10_xi": "0", "alpha": "1", "tau": "0(0.000001)4.999999"})
    rows = ([*keys, "wrong"] for keys in table.row_keys())
    tracemalloc.start()
    try:
        assert len(list(islice(survey(table, rows, range(table.row_count)), 100))) == 100
        assert tracemalloc.get_traced_memory()[1] < 2 * table.row_count
    finally:
        tracemalloc.stop()


def test_the_precision_doubles_until_it_decides_and_the_cap_is_a_fault(monkeypatch):
    def definition(name, parameters, bits):
        return lambda key: {"value": arb(0.25) + (arb(2) ** -1000 if key == "near" else arb(0, arb(2) ** -ctx.prec))}

    monkeypatch.setattr(cells, "_definition", definition)
    table = Table("prym", "", "", (Axis("case", "", ("near", "on")),), (Column("value", "", decimals(1)),))
    before = ctx.prec
    assert found([["near", "0.3"], ["on", "0.2"]], table) == [
        "prym: case=on: value: stored 0.2, undecided at 16384 bits"
    ]
    assert right_cells(table, ("on",)) is None
    assert ctx.prec == before


def test_a_table_without_a_definition_never_passes():
    assert "no definition" in found(ROWS, replace(TABLE, name="unknown"))[0]
    *rows, last = found(ROWS, replace(TABLE, name="blaschke"))
    assert ["gives no value" in row for row in rows] == [True] * 5
    assert "the rest were not tried" in last


def test_right_cells_are_given_off_the_grid_too():
    assert right_cells(TABLE, ("0.70", "-4"))["phi"] == "287.333"
    assert right_cells(TABLE, ("0", "1")) == {"phi": "", "Q": ""}


@pytest.mark.parametrize(
    ("name", "keys"), [("unknown", "1 1"), ("os.path", "1 1"), ("prym", "1"), ("prym", "1 x"), ("blaschke", "30 0")]
)
def test_right_cells_are_none_where_the_verifier_cannot_tell(name, keys):
    assert right_cells(replace(TABLE, name=name), tuple(keys.split())) is None


def test_only_the_first_shard_of_a_file_has_the_header(tmp_path):
    for span in (range(30), range(30, 65)):
        (tmp_path / "shard").write_bytes(compute.csv_text(TABLE, span).encode())
        assert list(file_faults(TABLE, tmp_path / "shard", span)) == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.replace(b"\n", b"\r\n"), "with CRLF line ends"),
        (b"\xef\xbb\xbf" + TEXT, "with a byte-order mark"),
        (b"\xef\xbb\xbf" + TEXT.replace(b"\n", b"\r\n"), "a byte-order mark and CRLF"),
        (TEXT.replace(b"\n", b"\r"), "carriage return"),
        (TEXT[:-1], "no end to its last line"),
        (TEXT + b"\n", "an empty line"),
        (TEXT.decode().encode("utf-16"), "line 1 is not UTF-8"),
        (TEXT.replace(b",", b";"), "it should be 'xi,alpha,phi,Q'"),
        (TEXT.replace(b"phi,Q", b"Q,phi"), "the header is 'xi,alpha,Q,phi'"),
        (TEXT.replace(b"\n1.0,", b'\n"1.0,', 1), "not valid CSV"),
        (b"", "the header is missing"),
        (b"1" * 2**21, "too long"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_saved_otherwise_gets_one_clear_message(tmp_path, content, message):
    (tmp_path / "prym.csv").write_bytes(content)
    (fault,) = file_faults(TABLE, tmp_path / "prym.csv")
    assert message in str(fault)


@pytest.mark.parametrize("ending", [b"\r\n", b"\n\xff\n"])
def test_a_wrong_cell_is_still_named_in_a_damaged_file(tmp_path, ending):
    (tmp_path / "prym.csv").write_bytes(TEXT.replace(b"0.367879", b"0.367878")[:-1] + ending)
    assert [fault.right for fault in file_faults(TABLE, tmp_path / "prym.csv")] == ["0.367879", None]
