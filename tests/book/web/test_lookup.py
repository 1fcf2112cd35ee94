"""The look-up in Chromium, against `prym annuity`."""

import csv
import re
import shlex
import shutil
from decimal import Decimal

import pytest

from builds import edit
from prym.cli import main

USUAL = {
    "basis": "sult",
    "age": "65",
    "interest": "4%",
    "term": "",
    "deferred": "",
    "paid": "continuous",
    "points": "6",
}
ASK = """given => {
  const fields = document.getElementById("lookup").elements;
  for (const [name, value] of Object.entries(given)) {
    fields[name].value = value;
    fields[name].dispatchEvent(new Event("input", { bubbles: true }));
  }
  const shown = [...document.querySelectorAll("#result [data-value]")].reverse();
  return Object.fromEntries(shown.map((place) => [place.dataset.value, place.textContent]));
}"""


@pytest.fixture(scope="module")
def page(visit, book):
    return visit(book / "lookup.html")


def ask(page, **given):
    return page.evaluate(ASK, USUAL | given)


def proved(capsys, words):
    assert main([*shlex.split(words), "--digits", "15"]) == 0
    return Decimal(capsys.readouterr().out.split()[0])


def assert_honest(shown, true):
    """The digits shown are right, and the error stated is the error made."""
    assert Decimal(shown["right"]) == true.quantize(Decimal(shown["right"]))
    assert float(shown["truth"]) == pytest.approx(float(true), rel=6e-10)
    made = float(Decimal(shown["value"]) - true)
    assert float(shown["error"]) == pytest.approx(made, rel=0.05, abs=6e-10 * float(true))


def test_a_reader_types_constants_and_gets_the_annuity(page, capsys):
    page.get_by_label("Basis").select_option("sgc")
    for label, text in {"s": "1/1.006615", "g": "0.999052", "c": "10^0.04", "Age": "47.5", "Interest": "3.5 %"}.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Paid").select_option(label="monthly in advance")
    words = "annuity --basis s=1/1.006615,g=0.999052,c=10^0.04 --age 47.5 --interest 0.035 --timing due --per-year 12"
    answer = Decimal(page.locator(".answer b").inner_text())
    assert answer == proved(capsys, words).quantize(answer)
    assert answer.as_tuple().exponent <= -6


def test_every_built_in_law_agrees_with_the_command(page, capsys):
    names = page.eval_on_selector_all("option[data-values]", "options => options.map(option => option.value)")
    assert {"af", "sult", "g82k"} <= set(names) and "sssm" not in names
    for name in names:
        for age, rate in [("20", "0"), ("63.25", "0.0275"), ("100", "10%")]:
            shown = ask(page, basis=name, age=age, interest=rate)
            assert_honest(shown, proved(capsys, f"annuity --basis {name} --age {age} --interest {rate}"))
            assert abs(float(shown["error"])) < 1e-6


@pytest.mark.parametrize(
    ("given", "within", "step"),
    [
        ({"points": "2"}, 5e-3, "marked cells"),
        ({"points": "4"}, 1e-5, "marked cells"),
        ({"paid": "due 1"}, 1e-5, "Woolhouse"),
        ({"paid": "immediate 12"}, 1e-7, "In arrear"),
        ({"paid": "immediate 4", "term": "10"}, 1e-7, "second entry"),
        ({"paid": "due 12", "age": "47", "deferred": "20"}, 1e-7, "20 years of waiting"),
        ({"paid": "immediate 4", "deferred": "5", "term": "10"}, 1e-7, "begin at the age 70"),
        ({"deferred": "3", "term": "7"}, 1e-7, "second entry"),
        ({"term": "500"}, 1e-7, "marked cells"),
        ({"interest": "30%"}, 1e-6, "Stepping up"),
        ({"interest": "−1%"}, 1e-5, "Stepping down"),
        ({"first": "0", "second": "1e-7", "age": "0", "interest": "0"}, 1e-2, "its first row"),
        ({"age": "140"}, 1e-8, "no cell is needed"),
        ({"first": "-ln(0.999)", "second": "10^(5.88-10)", "third": "exp(.09)"}, 1e-7, "marked cells"),
    ],
)
def test_each_recipe_agrees_with_the_command_that_the_page_gives(page, capsys, given, within, step):
    shown = ask(page, **given)
    assert_honest(shown, proved(capsys, shown["command"].removeprefix("prym")))
    assert abs(float(shown["error"])) < within
    assert step in page.inner_text("#result")


def test_the_cells_that_are_marked_are_those_that_were_used(page, book):
    ask(page, points="2")
    with (book / "tables/universal.csv").open() as stream:
        about = [
            phi for log, alpha, phi in csv.reader(stream) if log in ("-1.35", "-1.30") and alpha in ("1.33", "1.34")
        ]
    assert page.locator(".values .marked").all_text_contents() == about
    assert page.locator("#result .marked").all_text_contents() == about
    page.get_by_text("Show them in the table").click()
    assert 0 < page.locator(".values .marked").first.bounding_box()["y"] < 800


def test_a_misprint_on_the_page_changes_the_answer_and_shows_in_the_error(page, visit, book, tmp_path):
    before, copy = ask(page), shutil.copytree(book, tmp_path / "book", ignore=shutil.ignore_patterns("*.pdf"))
    edit(copy / "lookup.html", ">1.68544422<", ">1.7<")
    after = ask(visit(copy / "lookup.html"))
    assert after["truth"] == before["truth"]
    assert float(after["error"]) > 1e-3
    assert len(after["right"]) <= len("14.37")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"interest": "5"}, "write 5%"),
        ({"interest": "3,5%"}, "decimal point"),
        ({"age": ""}, "Give a value for Age"),
        ({"age": "201"}, "from 0 to 200"),
        ({"term": "2.5"}, "whole number"),
        ({"deferred": "-1"}, "Years deferred must be a whole number"),
        ({"deferred": "136"}, "by the age 200"),
        ({"third": "1"}, "c must be above 1"),
        ({"second": "0"}, "no table is needed"),
        ({"first": "-1"}, "negative"),
        ({"first": "<b>1</b>"}, "“<b>1</b>” is not a number"),
        ({"first": "1 2"}, "not a number"),
        ({"second": "1e-300", "third": "1.001", "interest": "-50%"}, "too large"),
    ],
)
def test_bad_input_gets_a_message_and_no_answer(page, given, message):
    ask(page, **given)
    assert re.search(message, page.inner_text("#result .refusal"))
    assert not page.locator(".marked, .answer b").count()
