from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.book import headings, lagrange, maths, numbers, widths
from prym.book.fonts import face
from prym.book.plots import PlotAxis
from prym.book.press import equations, labels, weasy
from prym.book.scales import Ruler
from prym.book.verbatim import Verbatim
from prym.errors import InputError


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (numbers.number(Decimal("0.0000000")), "0.0000000"),
        (numbers.number("1.250e-7"), "1.250e-7"),
        (numbers.number(-1e-9, 3), "0.000"),
        (numbers.number(Fraction(2, 3), 4), "0.6667"),
        (numbers.figures(0.000099996, 3), "1.00e-4"),
        (numbers.at_most(0.01201), "0.013"),
        (numbers.percent("0.035"), "3.5 %"),
    ],
)
def test_a_number_in_the_text_is_written_so_that_it_pastes(written, text):
    assert written.striptags() == text


def test_inline_mathematics_becomes_text_and_the_rest_is_escaped():
    assert maths.label(r"<b> $\bar a_{x:\angl{n}}$") == (
        '&lt;b&gt; <span class="math"><i>ā</i><sub><i>x</i>:<span class="angle"><i>n</i></span></sub></span>'
    )
    assert "<img" not in numbers.constant("10^(<img>)")


def test_interpolation_keeps_to_one_step_and_moves_in_at_an_edge():
    runs = lagrange.even_runs(["0.1", "0.2", "0.3", "0.4", "0.5", "1.0", "1.5"])
    assert [lagrange.window(interval, runs[interval], 4) for interval in (0, 2, 3, 4)] == [
        range(4),
        range(1, 5),
        range(1, 5),
        range(4, 6),
    ]


NUMBERS = st.builds(
    lambda whole, places, power: f"{whole}.{('1234567890' * 3)[:places]}".rstrip(".") + power,
    st.integers(-(10**12), 10**12),
    st.integers(0, 25),
    st.sampled_from(["", "e7", "e-123"]),
)


@given(NUMBERS, st.booleans())
def test_the_font_sets_a_number_as_wide_as_the_layout_expects_and_leaves_no_last_digit_alone(number, threes):
    threes &= len(number.partition("e")[0].partition(".")[2]) <= 6
    shaped = face("figures").shaped(number, {"ss01": threes})
    advances = [position.x_advance * widths.EM // 1000 for position in shaped.glyph_positions]
    assert sum(advances) == sum(widths.of_number(number, 3 if threes else 5))
    assert "".join(face("figures").meanings()[info.codepoint] for info in shaped.glyph_infos) == number
    digits = len(number.partition("e")[0])
    assert "." not in number or advances[digits - 2] <= widths.DIGIT


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\bar a_x = \frac{\varphi(\xi,\alpha)}{\ln c}", "ā_x = φ(ξ, α)/(ln c)"),
        (r"\frac{1}{2m} - e^{-t} t", "1/(2m) − e^(−t) t"),
        (r"\sum_{k=0}^{n} \binom{n}{k} \sqrt{x+1}", "∑_(k = 0)^n (n choose k)√(x + 1)"),
        (r"f''(x) \ge -1", "f″(x) ≥ −1"),
        (r"\frac{a}{b}(c+d)", "a/b (c + d)"),
    ],
)
def test_a_displayed_formula_pastes_with_its_meaning(latex, text):
    assert equations.displayed(latex).marks[0].content == text


def test_brackets_grow_with_what_they_hold_and_limits_stand_beyond_their_sign():
    fraction, enclosed = (equations.displayed(form % r"\frac{a^2}{b}") for form in ("%s", r"\left(%s\right)"))
    assert enclosed.depth >= fraction.depth > equations.displayed("(b)").depth
    assert equations.displayed(r"\sum_{k=0}^n").height > equations.displayed(r"\sum").height + 0.4


def test_a_sign_that_the_fonts_lack_is_named():
    with pytest.raises(InputError, match="no ℵ"):
        equations.displayed(r"\aleph")


@pytest.mark.parametrize(
    "heading",
    [
        "$5 to $10",
        "US$ or C$",
        "$a$ per $1",
        r"$\href{x}{y}$",
        r"$\text{<b>}$",
        "$x^$",
        r"$\frac{a}$",
        "${$",
        "$$",
        "a",
    ],
)
def test_a_heading_whose_mathematics_is_unsound_stays_text(heading):
    assert maths.label(headings.checked(heading)).unescape() == heading


COMMANDS = ["bar", "frac", "angl", "sqrt", "sum", "text", "mathrm", ",", "hat", "ln", "%"]


@given(st.lists(st.sampled_from([*"ax1 _^{}()'|,", *(f"\\{name}" for name in COMMANDS)])))
def test_whatever_heading_passes_can_be_drawn(pieces):
    assert labels.draw(headings.checked(f"a ${''.join(pieces)}$")).width > 0


def test_long_text_is_wrapped_or_cut_short_with_or_without_spaces():
    for text in ("word " * 40, "x" * 200, "年" * 100):
        lines = widths.wrap(Verbatim(text), 100)
        assert "".join(lines).replace(" ", "") == text.replace(" ", "")
        assert max(map(widths.of_text, lines)) <= 100
        assert widths.shortened(Verbatim(text), 100).endswith("…")


@given(
    values=st.lists(st.floats(-1e150, 1e150), min_size=1, max_size=4),
    kind=st.sampled_from(["even", "log", "signed log"]),
)
def test_a_plots_axis_holds_its_values_and_marks_some(values, kind):
    values = [abs(value) or 1 for value in values] if kind == "log" else values
    ruler = Ruler(PlotAxis("", kind), values, most_ticks=7)
    assert all(0 <= ruler.place(value) <= 1 for value in values)
    assert 0 < len(ruler.ticks) < 20


def test_ticks_are_round_and_a_common_power_of_ten_goes_to_the_label():
    ruler = Ruler(PlotAxis("error"), [-2.6e-5, 1.2e-5], most_ticks=5)
    assert ruler.ticks == {-2e-5: "−2", -1e-5: "−1", 0: "0", 1e-5: "1"}
    assert "".join(ruler.label) == "error, in units of $10^{-5}$"


@pytest.mark.parametrize("address", ["../outside.png", "file:///book/../outside.png", "{outside}", "none.png"])
def test_setting_text_fetches_nothing_from_outside_the_book_and_misses_nothing_silently(tmp_path, address):
    (outside := tmp_path / "outside.png").touch()
    with pytest.raises(InputError, match="no part of the book"):
        weasy.lay_out(f'<img src="{address.format(outside=outside.as_uri())}">')


def test_a_letter_that_no_font_has_is_reported(capsys):
    weasy.foreign(["a \U00051234"])
    assert "no font here has \U00051234" in capsys.readouterr().err
