import json
from decimal import Decimal

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from prym.audit import subjects
from prym.audit.entries import Claim
from prym.audit.judge import judge

# Bretschneider's two entries, as Stránský (1929) quotes them, after one that is right.
BRETSCHNEIDER = "x,E1\n1.0,0.2193839344\n4.9,0.0012114833\n6.3,0.0002554914\n"
REFERENCES = {
    "phi": lambda xi, alpha: mpmath.quad(lambda u: mpmath.exp(-xi * u) * (1 + u) ** -alpha, [0, 1, 10, mpmath.inf]),
    "Q": lambda xi, alpha: mpmath.gammainc(1 - alpha, xi),
    "E1": mpmath.e1,
    "Ei": mpmath.ei,
    "li": mpmath.li,
}


def verdicts(result):
    assert result[0] != 2, result[1]
    entries = json.loads(result[1])["entries"]
    return {tuple(map(float, entry["arguments"].values())): entry["verdict"] for entry in entries}


def test_bretschneiders_two_errors_are_found(audit):
    status, text = audit(BRETSCHNEIDER, "E1")
    assert status == 1
    assert [line.split() for line in text.splitlines() if line.endswith("  wrong")] == [
        ["3", "4.9", "0.0012114833", "0.0012914834", "-800,001", "wrong"],
        ["4", "6.3", "0.0002554914", "0.0002554714", "+200", "wrong"],
    ]
    assert "3 entries: 1 right, 0 off in the last place, 2 wrong." in text


@given(st.sampled_from(list(REFERENCES)), st.integers(11, 99), st.integers(3, 18), st.sampled_from([0, 1, -9, 10, -70]))
def test_a_planted_error_gets_its_size_and_verdict(function, tenths, digits, units):
    arguments = (Decimal(tenths) / 10, Decimal("1.35"))[: 2 if function in ("phi", "Q") else 1]
    with mpmath.workdps(30):
        true = Decimal(mpmath.nstr(REFERENCES[function](*map(mpmath.mpf, map(str, arguments))), 28))
    unit = Decimal(1).scaleb(true.adjusted() - digits + 1)
    found = judge(subjects.function(function), Claim(1, arguments, true.quantize(unit) + units * unit))
    verdict = "right" if not units else "off in the last place" if abs(units) < 10 else "wrong"
    assert (found.verdict, found.units, found.true) == (verdict, units, true.quantize(unit))


@pytest.mark.parametrize(
    ("function", "arguments", "printed", "verdict"),
    [
        ("phi", "8 0", "0.12", "right"),  # exactly 0.125
        ("phi", "8 0", "0.13", "right"),
        ("phi", "8 0", "0.14", "off in the last place"),
        ("phi", "7.99999999999999999999 0", "0.12", "off in the last place"),
        ("phi", "1.0004 0", "1.000", "right"),
        ("E1", "20", "0.0000", "right"),
        ("E1", "1000", "5.071e-438", "right"),
        ("Ei", "20", "2.562e7", "right"),
        ("Ei", "200", "0.5", "wrong"),
        ("li", "0", "0.000", "right"),
        ("li", "1", "0.000", "wrong"),
        ("E1", "-1", "1.895", "wrong"),
    ],
)
def test_ties_zeros_and_poles_are_judged(function, arguments, printed, verdict):
    assert (
        judge(subjects.function(function), Claim(1, tuple(map(Decimal, arguments.split())), Decimal(printed))).verdict
        == verdict
    )


@pytest.mark.parametrize(
    "text",
    [
        "xi,alpha,phi\n1,1,0.5963\n1,2,0.4037\n2,1,0.3613\n2,2,0.2774\n",
        "Q,φ,α,ξ\n0,0.5963,1,1\n0,0.4037,2,1\n0,0.3613,1,2\n0,0.2774,2,2\n",
        "1,1,0.5963\n1,2,0.4037\n2,1,0.3613\n2,2,0.2774\n",
        "page,xi,alpha,value\ni,1,1,0.5963\ni,1,2,0.4037\nii,2,1,0.3613\nii,2,2,0.2774\n",
        "xi,1,2\n1,0.5963,0.4037\n2,0.3613,0.2774\n",
        ",1,2\n1,0.5963,0.4037\n2,0.3613,0.2774\n",
        "xi,alpha,\n,1,2\n1,0.5963,0.4037\n2,0.3613,0.2774\n",
        "xi,alpha=1,alpha=2\n1,0.5963,0.4037\n2,0.3613,0.2774\n",
        "α \\ ξ,1,2\n1,0.5963,0.3613\n2,0.4037,0.2774\n",
        ",ξ = 1,ξ = 2\n1,0.5963,0.3613\n2,0.4037,0.2774\n",
        "xi,1,2\n1,0.5963,0.4037\n\nxi,2,1\n2,0.2774,0.3613\n",
        "xi,1,2,3\n1,0.5963,0.4037,\n2,0.3613,0.2774,—\n",
        "Table 3,1929\nxi,1,2\n1,0.5963,0.4037\n2,0.3613,0.2774\n",
        "\ufeffTafel;;\r\n;1,0;2,0\r\n1,0;0,5963;0,4037\r\n2,0;0,3613;2,774E-01\r\n;;\r\nQuelle: wir;;\r\n",
        "      1       2       3\n1  0.5963  0.4037  -\n2  0.3613  0.2774  -\n",
    ],
)
def test_every_form_of_one_table_reads_alike(audit, text):
    expected = {(1, 1): "right", (1, 2): "right", (2, 1): "right", (2, 2): "off in the last place"}
    assert verdicts(audit(text, "phi", "--json")) == expected


@pytest.mark.parametrize("top", ["0,1,2", "0.00,0.01,0.02"])
def test_one_argument_may_have_its_last_digit_across(audit, top):
    found = verdicts(audit(f"x,{top}\n1.0,0.2194,0.2157,0.2122\n1.1,0.1860,0.1830,0.1900\n", "e1", "--json"))
    assert found == dict.fromkeys([(1.0,), (1.01,), (1.02,), (1.1,), (1.11,)], "right") | {(1.12,): "wrong"}


def test_options_settle_what_the_file_leaves_open(audit):
    assert audit(",1,2\n1,0.5963,0.3613\n", "phi")[0] == 1
    assert "Most are wrong" in audit(",1,2\n1,0.5963,0.4037\n2,0.3613,0.2773\n", "Q")[1]
    assert audit(",1,2\n1,0.5963,0.3613\n", "phi", "--across", "xi")[0] == 0
    assert audit("x,first,second\n1,0.3,0.219 383 934\n", "E1", "--column", "second")[0] == 0


@pytest.mark.parametrize(
    ("text", "function", "message"),
    [
        ("", "E1", "the file is empty"),
        ("x,E1\n", "E1", "no row holds"),
        ("x,E1\n1,0.22\n2,0.O5\n", "E1", "line 3: '0.O5' is not a number"),
        ("x,E1\nl.0,0.22\n2,0.05\n", "E1", "line 2: 'l.0' is not a number"),
        ("x,E1\n1,0.22\n2.O,0.05\n", "E1", "line 3: '2.O' is not a number"),
        ("x,E1\n1,0.22\n,0.05\n3,0.01\n", "E1", "line 3 lacks an argument"),
        ("x,E1\n,0.22\n2,0.05\n", "E1", "line 2 lacks an argument"),
        ("xi,1,2\n,0.5,0.4\n,0.3,0.2\n", "phi", "line 2 lacks an argument"),
        ("x,one,two\n1,0.2,0.3\n", "E1", "--column"),
        ("x,Ei\n1,1.895\n", "E1", "headed 'Ei'"),
        ("x,value\n1,0.2\n", "phi", "needs the columns xi, alpha"),
        ("log_xi,alpha,phi\n0,1,0.6\n", "phi", "needs the columns xi, alpha"),
        ("ln xi,1,2\n0,0.6,0.4\n", "phi", "give xi itself, or log10_xi"),
        ("log10_xi,alpha,phi\n7,1,0.6\n", "phi", "line 2: log10_xi must be from -1000 to 6"),
        ("xi,1,2\n1,0.5,0.4,0.3\n", "phi", "line 2: the row has 3 values under 2 headings"),
        ("x,E1\n1e900,0.1\n", "E1", "line 2: x = 1E+900 is beyond"),
        (f"x,E1\n1,0.{'1' * 1001}\n", "E1", "at most 1000 digits"),
        (b"PK\3\4\0\0", "E1", "not a text file"),
    ],
    ids=lambda value: repr(value[:25]),
)
def test_bad_input_gets_a_message_with_its_place(audit, text, function, message):
    status, said = audit(text, function)
    assert (status, message in said, "table.csv" in said) == (2, True, True), said


@pytest.mark.parametrize(
    "layout",
    [
        "log10_xi,alpha,phi\n-0.5,1.5,{}\n0,1.5,0.4843\n",
        "lg ξ,1.5\n-0.5,{}\n0,0.4843\n",
        "α \\ log₁₀ξ,-0.5,0\n1.5,{},0.4843\n",
    ],
)
def test_xi_may_be_given_as_its_common_logarithm(audit, layout):
    true = float(REFERENCES["phi"](10**-0.5, 1.5))
    assert audit(layout.format(f"{true:.8f}"), "phi")[0] == 0
    status, text = audit(layout.format(f"{true + 1e-8:.8f}"), "phi")
    assert status == 1
    assert "log10_xi" in text
    assert "1 right, 1 off in the last place" in text
