import pytest

from prym.actuarial import lah
from prym.book.printed import NotPrinted
from prym.papers.lah import lah_chapter


def on(**settings):
    return dict.fromkeys(("lah_constants", "lah_guettinger", "lah_reciprocal", "lah_interpolation"), settings)


@pytest.mark.parametrize("settings", [{}, {"basis": "sult", "age": 70, "base_interest": "-0.01"}])
def test_the_example_makes_the_errors_that_the_tables_print(printed, settings):
    tables = printed(**on(**settings))
    facts = lah_chapter.facts(tables)
    errors = [tables["lah_guettinger"].cell(f"error_{m}", "level", facts["interest"]) for m in (0, 1)]
    errors.append(tables["lah_reciprocal"].cell("error_3", facts["interest"]))
    found = [*facts["annuities"], 1 / float(facts["reciprocal"])]
    # Seven decimals of 1/a fix a to a² × 5e-8.
    assert found == pytest.approx([float(facts["true"] + error) for error in errors], abs=3e-5)


@pytest.mark.parametrize(
    "settings", [{"interest": "0.03"}, {"interest": "-0.2"}, {"basis": "A=0.02,B=0", "base_interest": "-0.03"}]
)
def test_the_example_is_left_out_where_it_cannot_be_worked(printed, settings):
    with pytest.raises(NotPrinted):
        lah_chapter.facts(printed(**on(**settings)))


def test_the_figure_is_left_out_where_the_formulas_are_exact(printed):
    with pytest.raises(NotPrinted):
        lah_chapter.figure(printed(**on(basis="A=0.02,B=0")))


def test_the_example_between_two_rates_gives_the_printed_error_and_the_librarys_eq_51(printed):
    tables = printed(**on())
    between = lah_chapter.facts(tables)["between"]
    error = tables["lah_interpolation"].cell("error_2", between["interest"])
    assert between["blended"] == pytest.approx(float(between["true"] + error), abs=2e-7)
    assert between["refined"] == pytest.approx(lah.interpolate("af", 39, 0.03, 0.05, 0.035, refined=True), abs=2e-7)


@pytest.mark.parametrize("other", [{"interest": "0.03, 0.05"}, {"interest": "0.04"}, {"age": 50}])
def test_the_example_between_two_rates_is_left_out_where_its_cells_are_missing(printed, other):
    assert lah_chapter.facts(printed(**on() | {"lah_interpolation": other}))["between"] is None
