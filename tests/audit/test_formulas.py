import json

import pytest

from prym.resources import WORKFLOW

# The last value of each table is spoiled by one unit.
EXPECTED = {("2", "0.5"): "right", ("10", "0.5"): "right", ("2", "2"): "right", ("10", "2"): "off in the last place"}


def verdicts(result):
    assert result[0] != 2, result[1]
    return {(e["arguments"]["n"], e["arguments"]["x"]): e["verdict"] for e in json.loads(result[1])["entries"]}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x,n,E_n(x)\n0.5,2,0.3266439\n0.5,10,0.0634583\n2,2,0.0375343\n2,10,(-2)1.20922\n", []),
        (
            "N;X;other;mine\n2;0,5;1;0,3266439\n10;0,5;1;0,0634583\n2;2;1;0,0375343\n10;2;1;0,0120922",
            ["--column", "mine"],
        ),
        ("x,2,10\n0.5,0.3266439,0.0634583\n2,0.0375343,0.0120922\n", []),
        ("n \\ x,0.5,2\n2,0.3266439,0.0375343\n10,0.0634583,0.0120922\n", []),
        (",n=2,n=10\n0.5,0.3266439,0.0634583\n2,0.0375343,0.0120922\n", []),
        (",2,10\n0.5,0.3266439,0.0634583\n2,0.0375343,0.0120922\n", ["--across", "n"]),
    ],
)
def test_the_free_names_are_found_in_every_form(audit, text, options):
    assert verdicts(audit(text, "En(n, x)", "--json", *options)) == EXPECTED


def test_rates_may_be_in_per_cent(audit):
    assert audit("years,5%,4.2 %\n10,7.7217,8.0307\n", "(1 - (1 + i)^-years) / i")[0] == 0
    assert audit("years,i,factor\n10,5%,7.7218\n", "(1 - (1 + i)^-years) / i")[0] == 1
    assert audit("years,I (%),factor\n10,5,7.7217\n10,4.2,8.0307\n", "(1 - (1 + i)^-years) / i")[0] == 0
    assert audit("years,I (%),factor\n10,5%,7.7217\n10,4.2%,8.0307\n", "(1 - (1 + i)^-years) / i")[0] == 0
    assert audit("years,i (%),factor\n10,5,1.6289\n", "(1 + i/100)^years")[0] == 0


def test_a_formula_is_judged_as_doubles_too(audit):
    assert audit(f"x,y\n0.1,{0.1 * 3!r}\n", "3 * x", "--doubles")[0] == 0
    assert audit(f"x,y\n0.1,{0.1 * 3!r}\n", "3 * x")[0] == 1


def test_an_exact_zero_and_a_division_by_zero_are_judged(audit):
    assert audit("x,y\n1,0.000\n0,inf\n", "(x - 1) / x")[0] == 0
    assert audit("x,y\n0,0.000\n", "(x - 1) / x")[0] == 1


@pytest.mark.parametrize(
    ("text", "formula", "message"),
    [
        ("order,x,value\n2,1,0.1\n", "En(n, x)", "names n, which is not a column"),
        (",2,10\n0.5,0.3,0.06\n", "En(n, x)", "--across"),
        ("x,2,10\n0.5,0.3,0.06\n", "x + y + z", "a column for each of x, y, z"),
        ("x,value\n1,0.1\n", "1 + 2", "no free name"),
        ("x,value\n1,0.1\n", "expp(x)", "exp"),
        ("x,value\n9,0.1\n", "x^x^x^x", "line 2: --formula, character 4: the value is too large"),
        ("x,value\n120,0.1\n", "2010cm.q(x)", "age 120 is outside the table"),
        ("i,value\n3.2,0.1\n", "sult.insurance(65, i)", "if it is in per cent, write i/100"),
    ],
)
def test_a_formula_that_does_not_fit_the_file_is_refused(audit, text, formula, message):
    status, said = audit(text, formula)
    assert (status, message in said) == (2, True), said


def test_the_manuals_example_prints_what_it_shows(audit):
    page = (WORKFLOW / "docs" / "audit.md").read_text(encoding="utf-8")
    table, _, rest = page.partition("$ cat en.csv\n")[2].partition("$ prym audit en.csv --formula 'En(n, x)'\nen.csv")
    assert audit(table, "En(n, x)")[1].endswith(rest.partition("```")[0])
