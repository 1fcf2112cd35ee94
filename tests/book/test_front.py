"""The front matter explains what an edition prints and no more, and its references lead somewhere."""

import re

import numpy as np
import pytest

import prym
from book_text import Text, standard, words
from prym.book import contents, interpolation_error, references
from prym.book.layout import Layout, panels
from prym.book.printed import Printed, load
from prym.resources import PACKAGE, TEMPLATES, WORKFLOW
from prym.tables import compute, config

SOURCES = {path: path.read_text("utf-8") for path in [*TEMPLATES.rglob("*.j2"), *PACKAGE.glob("papers/*/*.j2")]}
ON_PHI = ("φ", "ξ", "Prym function", "Tauber", "nterpolation")
OWN_TABLES = ("life_table", "commutation", "single_life", "monthly")
LIFE_TABLE = {"name": "made up", "first_age": "60", "q": ["0.01", "0.02", "0.04", "0.1", "0.3", "1"]}


def edition(tmp_path, tables):
    stored = []
    for table in config.edition({"tables": tables}).tables:
        path = tmp_path / f"{table.name}.csv"
        path.write_text(compute.csv_text(table), encoding="utf-8")
        stored.append(Printed(table, path, ""))
    return Text(stored)


def front_matter(text):
    opening = text.page("index").find(".//section[@id='want']")
    return f"{words(opening)} {words(text.page('guide'))}"


def test_a_book_on_a_life_table_says_nothing_of_makehams_formula(tmp_path):
    own = {name: {"basis": LIFE_TABLE} for name in OWN_TABLES}
    said = front_matter(edition(tmp_path, own))
    assert [word for word in (*ON_PHI, "Makeham", "μ", "two lives", "joint", "not printed") if word in said] == []
    assert said.index("a yearly annuity") < said.index("Nx−Nx+n") < said.index("Commutation columns")


@pytest.mark.parametrize("basis", ["sssm", {"basis": "sult", "improvement": "0.01", "base_year": 2020, "year": 2025}])
def test_no_recipe_joins_two_rows_where_each_row_is_another_life(tmp_path, basis):
    own = {name: {"basis": basis, "age": "60, 61"} for name in OWN_TABLES}
    text = edition(tmp_path, own)
    opening = words(text.page("index").find(".//section[@id='want']"))
    assert "x+n" not in opening and "x+t" not in opening
    assert "äx−äx:n, from the same row" in opening and "a monthly annuity" in opening
    assert " ".join(prym.basis(basis).summary().split()) in words(text.page("basis"))


def test_the_recipes_of_an_own_book_lead_from_its_cells_to_the_true_values(printed, tmp_path):
    own = {name: {"basis": LIFE_TABLE} for name in OWN_TABLES}
    tables, life, due = printed(**own), prym.basis(LIFE_TABLE), {"timing": "due"}
    (D, later_D), (N, later_N), (M, later_M), (monthly, later_monthly) = (
        [float(tables[table].cell(column, "0.05", age)) for age in (60, 63)]
        for table, column in [*(("commutation", column) for column in "DNM"), ("monthly", "annuity_due")]
    )
    recipes = {
        "(Nx−Nx+n)/Dx": ((N - later_N) / D, life.annuity(60, 0.05, term=3, **due)),
        "Nx+n/Dx": (later_N / D, life.annuity(60, 0.05, deferred=3, **due)),
        "(Mx−Mx+n)/Dx": ((M - later_M) / D, life.insurance(60, 0.05, term=3, **due)),
        "äx(12)−äx+n(12)Dx+n/Dx": (
            monthly - later_monthly * later_D / D,
            life.annuity(60, 0.05, term=3, per_year=12, **due),
        ),
    }
    said = "".join(front_matter(edition(tmp_path, own)).split())
    for recipe, (read, true) in recipes.items():
        assert recipe in said and read == pytest.approx(true, abs=1e-5)


def test_a_book_on_a_law_explains_its_constants_but_not_phi(tmp_path):
    said = front_matter(edition(tmp_path, {"life_table": {"basis": "sult", "age": "20, 21"}}))
    assert "Makeham’s law" in said
    assert [word for word in (*ON_PHI, "Commutation", "a yearly annuity") if word in said] == []


def test_a_book_of_formula_tables_says_nothing_of_ours_even_under_their_names(tmp_path):
    table = {"title": "Squares <b>", "axes": {"x": "1(1)3"}, "columns": {"y": {"formula": "x^2", "decimals": 1}}}
    text = edition(tmp_path, {"universal": table})
    said = front_matter(text)
    assert "Squares <b>" in said
    assert [word for word in (*ON_PHI, "Makeham", "annuity", "Notation") if word in said] == []
    assert "Bibliography Johansson 2017" in words(text.page("proof"))


def test_the_standard_edition_does_explain_all_that():
    said = front_matter(standard())
    assert all(word in said for word in (*ON_PHI, "Makeham", "μ", "two lives", "Commutation", "Notation", "DLMF"))
    assert "the table that Tauber asked for is Table 1.1" in said
    assert words(standard().page("prym")).startswith("1 The Prym function This is the table that Tauber asked for")


def test_a_universal_table_that_reaches_no_case_has_recipes_but_no_errors(tmp_path):
    text = edition(tmp_path, {"universal": {"log10_xi": "4, 5", "alpha": "7, 8"}})
    assert [words(cell) for cell in text.page("index").find(".//tr[@data-recipe]")[2:5]] == ["", "", ""]
    assert "For example" not in front_matter(text)
    assert "lack the cells" in words(text.page("universal"))


def test_equations_are_numbered_in_order_and_a_reference_shows_its_equations_number():
    numbers = {}
    for name, prefix in ("guide", ""), ("universal", "2."), ("gram", "4."):
        equations = [node for node in standard().page(name).iter("div") if node.get("class") == "equation"]
        tags = {f"{name}.html#{node.get('id')}": words(node.find(".//span[@class='tag']")) for node in equations}
        assert list(tags.values()) == [f"({prefix}{count})" for count in range(1, len(tags) + 1)]
        numbers |= tags
    links = [link for link in standard().page("universal").iter("a") if "#eq-" in link.get("href")]
    assert len(links) > 5 and all(link.text == numbers[link.get("href")] for link in links)


def test_every_equation_has_one_name_and_none_has_a_papers_number():
    text = "".join(SOURCES.values())
    names = re.findall(r"\\label\{(.*?)\}", text)
    assert len(names) == len(set(names))
    assert set(re.findall(r'\beq\("(.*?)"\)', text)) <= set(names)
    assert [path.name for path, source in SOURCES.items() if r"\tag{" in source] == []


def test_a_citation_of_an_equation_of_friedlis_names_the_part():
    places = re.findall(r'cite\("friedli-1918", "(.*?)"\)', "".join(SOURCES.values()))
    assert places and [place for place in places if "part" not in place] == []


def test_the_bibliography_has_every_work_that_is_cited_and_no_other():
    works = references.References([], []).for_templates["works"]
    assert set(re.findall(r'\bcite\("(.*?)"', "".join(SOURCES.values()))) == set(works)


def test_the_sources_stand_before_the_tables():
    source = standard().source("prym")
    assert source.index("<h2>Sources") < source.index("<h2>The table") < source.index('<table class="values"')


def test_the_constants_of_the_published_bases_give_their_annuities():
    rows = standard().page("guide").findall(".//section[@id='notation']//table[@class='worked']/tbody/tr")
    assert len(rows) == 8
    for name, _, A, B, c in (map(words, row) for row in rows):
        rounded = prym.Makeham(A=A, B=B, c=c)
        assert rounded.annuity(50, 0.02) == pytest.approx(prym.basis(name).annuity(50, 0.02), abs=1e-6)


def test_no_table_of_errors_has_a_note_on_interpolation():
    tables = [stored.table for stored in load(WORKFLOW / "tables")[1]]
    of_errors = [table for table in tables if "rror" in table.title or table.name == "stransky"]
    assert of_errors and [table.name for table in of_errors if contents.layout(table).interpolate] == []


@pytest.mark.parametrize(
    ("xi", "linear", "points"), [("1.0(0.1)2.0", True, 6), ("1.0(0.8)9.0", False, 4), ("1(9)91", False, None)]
)
def test_an_error_that_leaves_no_digit_right_is_not_stated(printed, xi, linear, points):
    table = printed(prym={"xi": xi, "alpha": "1"})["prym"]
    _, of_Q = panels(table, Layout(across="alpha"))
    accuracy = interpolation_error.measure(table, "xi").within(of_Q.body, range(len(of_Q)))
    assert (bool(accuracy.linear), accuracy.points) == (linear, points)
    assert np.all(np.array([*accuracy.linear.values(), *accuracy.best.values()]) < 0.1)
