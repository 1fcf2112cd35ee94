"""What the chapters on Friedli's paper say in words holds in numbers."""

import math

import numpy as np
import pytest

from prym.papers.friedli import de_moivre_chapter, friedli_chapter, woolhouse_chapter


def test_friedlis_estimates_are_rounded_as_a_reader_would_round_them(printed):
    one_age = {"age": "45"}
    facts = friedli_chapter.facts(printed(friedli=one_age, friedli_reserves=one_age, friedli_s={"k": "-0.5(0.1)-0.2"}))
    by_c = next(change["values"][0] for change in facts["changes"] if change["name"] == "c")
    assert list(map(str, by_c)) == ["-258.850", "15.5484", "15.5488"]  # the estimate is a tie


def test_woolhouses_remainder_falls_as_the_fourth_power_of_m(printed):
    facts = woolhouse_chapter.facts(printed(woolhouse={"age": "65", "per_year": "1, 12"}))
    assert 0 < facts["scaling"] < 0.01 * abs(float(facts["remainder"])) / 12**4


@pytest.mark.parametrize("term", ["20", "15"])
def test_de_moivres_formula_gives_both_laws_the_true_reserve_at_the_crossing(printed, term):
    names = ("de_moivre", "de_moivre_crossing")
    facts = de_moivre_chapter.facts(printed(**{name: {"term": term} for name in names}))
    assert facts["by_formula"]["reserves"] == pytest.approx([facts["true"]] * 2, abs=2e-6)
    for read, cells in zip(facts["read"], facts["cells"], strict=True):
        assert math.isclose(np.dot(read.stencils[1].weights, list(map(float, cells))), read.value)
    n, (h, other_h) = facts["term"], facts["h"]
    assert 1 - 2 * h * other_h / n**2 == pytest.approx(float(facts["plain_crossing"]))
    assert facts["after_step"] - facts["true"] == pytest.approx(facts["step"] * facts["by_delta"], rel=0.01)
