"""The worked examples on Tauber, joint lives and Lerch come out right from the printed cells."""

import pytest

from prym.book.chapters import joint_lives, lerch, tauber
from prym.book.printed import NotPrinted, Printed, Tables
from prym.tables import compute, config


@pytest.fixture
def printed(tmp_path):
    def make(**settings):
        tables = Tables()
        for name, chosen in settings.items():
            table, path = config.declare(name, chosen), tmp_path / f"{name}.csv"
            path.write_text(compute.csv_text(table), encoding="utf-8")
            tables[name] = Printed(table, path, "")
        return tables

    return make


def test_taubers_example_keeps_within_the_printed_error(printed):
    facts = tauber.facts(printed(tauber_minimax={"alpha": "1(0.5)2"}))
    assert 0 < abs(facts["error"]) < facts["largest"]
    by_hand = (1 + facts["alpha"] / facts["T1"] * (1 + facts["tau"] / facts["T2"])) / (facts["x"] + facts["alpha"])
    assert by_hand == pytest.approx(facts["result"], rel=1e-12)
    assert all(end["least"] < end["his"] for end in facts["ends"])


def test_the_joint_and_the_superposed_example_reach_five_decimals(printed):
    facts = joint_lives.facts(printed(equivalent_ages={"difference": "10"}, superposed={"age": "70"}))
    assert [facts["by_one"], facts["by_equal"]] == pytest.approx([facts["true"]] * 2, abs=5e-6)
    assert abs(facts["mixed"]["result"] - facts["mixed"]["true"]) < 5e-6


def test_lerchs_example_reaches_seven_decimals_on_both_sides_of_the_pole(printed):
    facts = lerch.facts(printed(lerch_constant={}, lerch_sums={"age": "30, 40"}))
    assert facts["result"] == pytest.approx(float(facts["S"]), abs=5e-8)
    assert facts["temporary"] == pytest.approx(float(facts["true_temporary"]), abs=5e-8)
    assert facts["beyond"]["K"] < 0 and abs(facts["beyond"]["result"] - facts["beyond"]["S"]) < 5e-8


def test_lerchs_example_is_left_out_when_the_tables_differ_in_basis(printed):
    with pytest.raises(NotPrinted):
        lerch.facts(printed(lerch_constant={"basis": "af"}, lerch_sums={"age": "30, 40"}))
