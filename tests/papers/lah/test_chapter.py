import pytest
from matplotlib.figure import Figure

from prym.book.printed import NotPrinted, Printed, Tables
from prym.papers.lah import lah_chapter
from prym.tables import compute, config


def printed(directory, **settings):
    tables = Tables()
    for name in ("lah_constants", "lah_guettinger", "lah_reciprocal"):
        table, path = config.declare(name, settings), directory / f"{name}.csv"
        path.write_text(compute.csv_text(table), encoding="utf-8")
        tables[name] = Printed(table, path, "")
    return tables


@pytest.mark.parametrize("settings", [{}, {"basis": "sult", "age": 70, "base_interest": "-0.01"}])
def test_the_example_makes_the_errors_that_the_tables_print(tmp_path, settings):
    tables = printed(tmp_path, **settings)
    facts = lah_chapter.facts(tables)
    errors = [tables["lah_guettinger"].cell(f"error_{m}", "level", facts["interest"]) for m in (0, 1)]
    errors.append(tables["lah_reciprocal"].cell("error_3", facts["interest"]))
    found = [*facts["annuities"], 1 / float(facts["reciprocal"])]
    # Seven decimals of 1/a fix a to a² × 5e-8.
    assert found == pytest.approx([float(facts["true"] + error) for error in errors], abs=3e-5)


@pytest.mark.parametrize(
    "settings", [{"interest": "0.03"}, {"interest": "-0.2"}, {"basis": "A=0.02,B=0", "base_interest": "-0.03"}]
)
def test_the_example_is_left_out_where_it_cannot_be_worked(tmp_path, settings):
    with pytest.raises(NotPrinted):
        lah_chapter.facts(printed(tmp_path, **settings))


def test_the_figure_is_left_out_where_the_formulas_are_exact(tmp_path):
    with pytest.raises(NotPrinted):
        lah_chapter.figure(Figure(layout="constrained"), printed(tmp_path, basis="A=0.02,B=0"))
