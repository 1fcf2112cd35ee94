import json
import math
import re

import pytest

from prym import basis
from prym.cli import main


@pytest.fixture
def sult_file(tmp_path):
    """The Standard Ultimate Life Table, and beside it a copy with a misprint at 70."""
    q = {x: 1 - math.exp(-0.00022 - 2.7e-6 * 1.124**x * 0.124 / math.log(1.124)) for x in range(20, 121)}
    lines = [f"{x},{rate:.9f},{rate * (1.2 if x == 70 else 1):.9f}" for x, rate in q.items()]
    path = tmp_path / "sult.csv"
    path.write_text("\n".join(["age,qx clean,qx typed", *lines]))
    return str(path)


def test_json_has_the_constants_in_both_forms_and_the_published_annuity(sult_file, capsys):
    assert main(["fit", sult_file, "--table", "clean", "--ages", "25–95", "--interest", "5%", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert [result[key] for key in "ABc"] == pytest.approx([0.00022, 2.7e-6, 1.124], rel=1e-5)
    assert [result["s"], result["g"]] == pytest.approx([math.exp(-0.00022), math.exp(-2.7e-6 / math.log(1.124))], 1e-9)
    at_65 = result["residuals"][65 - 25]
    assert (at_65["age"], round(at_65["annuity_table"], 4), round(at_65["annuity_law"], 4)) == (65, 13.5498, 13.5498)
    assert (result["ages"], result["outliers"], result["warnings"]) == ([25, 95], [], [])


def test_the_report_says_how_the_table_was_closed_names_the_misprint_and_gives_a_usable_basis(sult_file, capsys):
    assert main(["fit", sult_file, "--table", "typed"]) == 0
    report = " ".join(capsys.readouterr().out.split())
    assert "closed with q = 1 at age 121" in report
    assert "left out of the fit: 70 (a misprint?" in report
    assert "law less table is largest at age 70, +0.0" in report
    assert round(basis(re.search(r"--basis (\S+)", report)[1]).annuity(65, 0.05, timing="due"), 4) == 13.5498


def test_a_short_range_is_fitted_with_a_warning(sult_file, capsys):
    assert main(["fit", sult_file, "--table", "clean", "--ages", "60-65"]) == 0
    assert "Warning: The range is too short" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "--table typed"),
        (["--ages", "30"], "--ages: '30' is not a range"),
        (["--table", "clean", "--ages", "10-90"], "only at ages 20 to 120"),
        (["--interest", "5"], "write 5%"),
    ],
)
def test_bad_input_ends_with_status_2_and_the_cause(sult_file, capsys, options, message):
    assert main(["fit", sult_file, *options]) == 2
    output = capsys.readouterr()
    assert message in output.err and not output.out
