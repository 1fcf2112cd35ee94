import subprocess
import sys
import tracemalloc
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.diff import limits, matching, texts
from prym.diff.texts import Texts


@given(st.lists(st.lists(st.text("1.ä語,\n", max_size=5))), st.randoms())
def test_packed_texts_come_back_as_they_went_in(blocks, random):
    packed, plain = Texts(), [text for block in blocks for text in block]
    for block in blocks:
        packed.extend(block)
    rows = random.sample(range(len(plain)), len(plain) // 2)
    assert [text for block in packed.blocks() for text in block] == plain
    assert packed.at(np.array(rows, int)) == [plain[row] for row in rows]


def test_keys_that_share_a_double_stay_apart_and_spellings_of_one_key_meet(report):
    long = "0.1" + "0" * 20 + "1"
    Path("a.csv").write_text(f"x,y\n0.1,1\n{long},2\n1e400,3\n-1e301,4\nword,5\n0,6\n9007199254740993,7\n")
    Path("b.csv").write_text(f"x,y\n{long}0,2\n10e399,3\n1E-1,1\nword,5\n-1e301,4\n-0.0,6\n9007199254740992,7\n")
    table = report("a.csv", "b.csv")["tables"]["b"]
    assert (table["rows"], table["values_changed"]) == (6, 0)
    assert (table["keys_removed"], table["keys_added"]) == ([["9007199254740993"]], [["9007199254740992"]])


def test_every_change_is_listed_in_order_across_many_blocks(report, monkeypatch):
    monkeypatch.setattr(texts, "BLOCK", 7)
    monkeypatch.setattr(texts, "_BLOCK_BYTES", 16)
    errors = {x: (x * 37) % 101 - 50 for x in range(100)}
    Path("a.csv").write_text("x,y\n" + "".join(f"{x},1.500\n" for x in range(100)))
    changed = (f"{x},{Decimal(1500 + errors[x]).scaleb(-3)}\n" for x in reversed(range(100)))
    Path("b.csv").write_text("x,y\n" + "".join(changed))
    found = [(int(change["key"]["x"]), change["units"]) for change in report("a.csv", "b.csv", "--all")["changes"]]
    assert dict(found) == {x: error for x, error in errors.items() if error}
    assert [abs(units) for _, units in found] == sorted((abs(units) for _, units in found), reverse=True)


def test_memory_grows_by_less_than_100_bytes_a_cell(diff, monkeypatch):
    monkeypatch.setattr(texts, "BLOCK", 500)
    monkeypatch.setattr(texts, "_BLOCK_BYTES", 5000)

    def peak(side):
        rows = "".join(f"{x},{y},0.{x * y + 10**8}\n" for x in range(side) for y in range(side))
        Path("a.csv").write_text(f"x,y,z\n{rows}")
        Path("b.csv").write_text(f"x,y,z\n{rows[:-2]}7\n")
        tracemalloc.start()
        assert diff("a.csv", "b.csv")[0] == 1
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(2)
    assert (peak(150) - peak(100)) / (150**2 - 100**2) < 100


@pytest.mark.parametrize(("limit", "message"), [("MAX_BYTES", "MB"), ("MAX_LINES", "over 100 lines")])
def test_a_file_past_a_limit_is_trouble(edition, diff, monkeypatch, limit, message):
    edition("a")
    monkeypatch.setattr(limits, limit, 100)
    status, text = diff("a/prym.csv", "a")
    assert (status, "too large to compare" in text, message in text) == (2, True, True)


def test_a_huge_file_is_refused_without_being_read(diff):
    with open("huge.csv", "wb") as stream:
        stream.truncate(10**11)
    assert diff("huge.csv", "huge.csv") == (2, "prym: huge.csv is too large to compare: over 600 MB\n")


def test_running_out_of_memory_is_trouble_and_not_a_difference(edition, diff, plant, monkeypatch):
    edition("a")
    plant(edition("b") / "prym.csv", 1, "phi", "0.5")
    monkeypatch.setattr(matching, "match", lambda *_: np.empty(2**60, np.uint8))
    assert diff("a", "b") == (2, "prym: out of memory before the work was done\n")


def test_a_fault_of_ours_is_trouble_and_not_a_difference():
    script = "import sys, prym.cli, prym.cli.bases as b; b.run = lambda _: 1 / 0; sys.exit(prym.cli.main())"
    done = subprocess.run([sys.executable, "-c", script, "bases"], capture_output=True, text=True, check=False)
    assert (done.returncode, "ZeroDivisionError" in done.stderr) == (2, True)
