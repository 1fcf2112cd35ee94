from xml.etree.ElementTree import fromstring

import pytest
from fontTools.ttLib import TTFont
from markupsafe import escape

from prym.book import mathml, references
from prym.resources import PACKAGE, TEMPLATES


def formulas(source):
    written = references.with_numbers(mathml.typeset_template, source)
    return [fromstring(f"<math{piece.partition('</math>')[0]}</math>") for piece in written.split("<math")[1:]]


def test_every_formula_of_the_book_is_set_in_letters_that_the_font_has():
    letters = set(map(chr, TTFont(TEMPLATES / "fonts/math.woff").getBestCmap()))
    for path in [*TEMPLATES.rglob("*.j2"), *PACKAGE.rglob("*.j2")]:
        nodes = [node for math in formulas(path.read_text(encoding="utf-8")) for node in math.iter()]
        text = "".join(node.text or "" for node in nodes if node.get("class") != "accented")
        assert set(text) <= letters, path


@pytest.mark.parametrize(
    ("latex", "terms"),
    [
        (r"a = -b + c(d - e)", ["a", "=−b", "+c(d−e)"]),
        (r"\ddot a_x \approx \bar a_x", ["äx", "≈āx"]),
        (r"\{a - b\}", ["{a−b}"]),
    ],
)
def test_a_line_may_break_only_between_terms(latex, terms):
    (math,) = formulas(f"${latex}$")
    assert ["".join(term.itertext()) for term in math] == terms


def test_the_text_about_a_label_is_escaped():
    assert mathml.label("<b> & $x$").startswith("&lt;b&gt; &amp; <math")


@pytest.mark.parametrize("text", [r"$\text{<b>1</b>}$", r"$\href{a.html}{x}$", r"$\nosuch x$", "$x^$", "in $"])
def test_a_heading_that_is_not_plain_mathematics_stays_text(text):
    assert mathml.label(text) == escape(text)
