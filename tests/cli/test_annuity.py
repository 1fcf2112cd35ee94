import pytest
from mpmath import mp, mpf

import prym
from prym.actuarial.mortality.bases import BUILT_IN
from prym.cli import main

sult, af = prym.basis("sult"), prym.basis("af")
AT_65 = "--basis sult --age 65 --interest 5%"


@pytest.fixture
def annuity(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "open.yaml").write_text("first_age: 60\nq: [0.375]\n")
    (tmp_path / "level.yaml").write_text("first_age: 60\nq: [0.1, 0.1, 0.1, 0.1, 1]\n")
    (tmp_path / "safe.yaml").write_text("first_age: 60\nq: [0, 0, 0.5, 1]\n")
    (tmp_path / "mixed.yaml").write_text("parts: [{k: 1, A: 0.01, B: 0}, {k: 2, A: 0, B: 1e-5, c: 1.1}]\n")
    (tmp_path / "both.csv").write_text(
        "age,male qx,female qx\n" + "".join(f"{x},0.{x},0.{x - 30}\n" for x in range(60, 90))
    )

    def run(words, status=0):
        assert main(["annuity", *words.split()]) == status
        out, err = capsys.readouterr()
        return out.removesuffix("\n"), err

    return run


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        (f"{AT_65} --timing due --digits 6", "13.5498"),
        ("--basis A=0.00022,B=2.7e-6,c=1.124 --age 65 --interest 0.05 --timing due --term 10 --digits 5", "7.8435"),
        (f"{AT_65} --age 75 --timing due --digits 5", "9.4898"),
        (f"{AT_65} --quantity insurance --timing due --digits 5", "0.35477"),
        ("--basis sult --age 80 --interest 5% --timing immediate --per-year 4 --digits 4", "7.917"),
        ("--basis af --age 25 --interest 3% --digits 5", "21.550"),
        ("--basis af --age 25.3 --interest 0 --quantity insurance --digits 20", "1.0000000000000000000"),
        (f"{AT_65} --term 0", "0"),
        (f"{AT_65} --term 1e-40 --digits 3", "1.00e-40"),
        (f"{AT_65} --term 1/4 --timing due --per-year 4 --digits 1", "0.2"),  # an exact tie
        (f"{AT_65} --quantity reserve --duration 0", "0"),
        ("--basis A=0.02,B=0 --age 30 --interest 5% --quantity reserve --duration 3 --term 10", "0"),
        ("--basis A=0.5,B=1e-50,c=1.1 --age 0 --interest 0 --quantity reserve --duration 1 --digits 3", "2.47e-51"),
        (f"--basis s=1,g=0.{'9' * 45},c=2 --age 0 --quantity q --digits 3", "1.00e-45"),
        ("--basis A=0.08,B=0 --age 30 --quantity expectation --digits 2", "12"),
        ("--basis A=0.025,B=0 --age 30 --interest 5% --quantity premium --digits 1", "0.02"),
        ("--basis A=0.035,B=0 --age 30 --interest 5% --quantity premium --term 7 --digits 1", "0.04"),
        ("--basis s=0.95,g=1,c=1.1 --age 30 --quantity survival --years 2 --digits 3", "0.902"),
        ("--basis s=0.9,g=0.5,c=2 --age 0 --quantity q --digits 1", "0.6"),
        ("--basis A=0.5,B=1e-50,c=1.1 --age 0 --interest 0 --quantity reserve --duration 1e-40 --digits 2", "2.4e-91"),
    ],
)
def test_the_bare_number_is_printed(annuity, words, printed):
    assert annuity(words) == (printed, "")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (
            f"{AT_65} --term 7.5 --deferred 2 --increasing",
            sult.annuity(65, 0.05, term=7.5, deferred=2, increasing=True),
        ),
        (f"{AT_65} --term 3 --increasing yearly", sult.annuity(65, 0.05, term=3, increasing="yearly")),
        (f"{AT_65} --basis af --age 60 --last-survivor", prym.LastSurvivor(sult, af).annuity((65, 60), 0.05)),
        ("--basis sult --age 65 --interest -0.5%", sult.annuity(65, -0.005)),
        (f"{AT_65} --quantity pure-endowment --term 9", sult.pure_endowment(65, 0.05, 9)),
        (f"{AT_65} --quantity premium --term 9 --endowment", sult.premium(65, 0.05, term=9, endowment=True)),
        (f"{AT_65} --quantity reserve --duration 2.5 --premium-term 9", sult.reserve(65, 0.05, 2.5, premium_term=9)),
        ("--basis sult --age 65 --quantity expectation --curtate", sult.expectation(65, curtate=True)),
        ("--basis sult --age 65 --quantity q --years 2", sult.q(65, 2)),
        ("--basis sult --age 65 --quantity force", sult.force(65)),
    ],
)
def test_the_options_mean_what_the_python_arguments_mean(annuity, words, expected):
    assert float(annuity(f"{words} --digits 17")[0]) == pytest.approx(expected, rel=1e-13)


def test_a_hundred_digits_are_right(annuity):
    with mp.workdps(120):
        c = 10 ** mpf("0.04")
        hazard = mpf("0.00005") * c**65 / mp.log(c)
        truth = mp.fsum(mp.exp(-mpf("0.0007") * t - hazard * (c**t - 1)) / mpf("1.06") ** t for t in range(90))
        assert annuity("--basis ilt --age 65 --interest 6% --timing due --digits 100")[0] == mp.nstr(
            truth, 100, strip_zeros=False
        )


def test_a_wrong_digit_is_not_printed(annuity, monkeypatch):
    monkeypatch.setattr("prym.actuarial.valuation.values.value", lambda ar, *others: ar.number(0.5))
    out, err = annuity("--basis sult --age 65 --quantity survival", status=2)
    assert not out
    assert "computed 0.5000000000, but interval arithmetic gives 0.994" in err


def test_a_value_too_near_a_tie_to_prove_is_refused(annuity):
    out, err = annuity("--basis sult --age 200 --interest 0 --timing due --per-year 4 --digits 1", status=2)
    assert not out  # it is 0.25 and less than 1e-4000
    assert "try another --digits" in err


def test_the_closing_of_a_table_is_told_on_standard_error(annuity):
    out, err = annuity("--basis open.yaml --age 60 --quantity expectation --digits 3")
    assert out == "1.12"  # 1.125, a tie
    assert "closed with q = 1 at age 61" in err


def test_two_lives_can_take_two_tables_of_one_file(annuity):
    out, err = annuity("--life-table both.csv --table male --second-table female --age 60 --age 60 --quantity survival")
    assert out == "0.2800000000"
    assert "closed" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--basis sult --age 65 --interest 5", "write 5% or 0.05"),
        ("--basis sult --age 65", "needs --interest"),
        ("--age 65 --interest 5%", "give --basis"),
        ("--basis sult --age -1 --interest 5%", "age must be from 0"),
        ("--basis sult --age 1e900 --interest 5%", "age must be from 0"),
        ("--basis A=0,B=1e-5,c=0.9 --age 65 --interest 5%", "c must be above 1"),
        ("--life-table absent.csv --age 65 --interest 5%", "absent.csv"),
        ("--basis both.csv --age 65 --interest 5%", "--life-table"),
        (f"{AT_65} --term -2", "term must be from 0"),
        (f"{AT_65} --term 1e-900", "at most 60 decimals"),
        (f"{AT_65} --deferred 1000", "too small to print"),
        (f"{AT_65} --per-year 12", "timing due or immediate"),
        (f"{AT_65} --endowment", "does not go with"),
        (f"{AT_65} --quantity reserve", "needs --duration"),
        (f"{AT_65} --last-survivor", "give --age twice"),
        (f"{AT_65} --basis af", "more bases than lives"),
        (f"{AT_65} --age 1 --age 2", "once, or twice"),
        (f"{AT_65} --table male", "--life-table"),
        (f"{AT_65} --digits 101", "from 1 to 100"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(annuity, words, message):
    out, err = annuity(words, status=2)
    assert not out
    assert message in err


def test_the_list_of_bases_gives_constants_that_can_be_passed_back(capsys):
    assert main(["bases"]) == 0
    lines = capsys.readouterr().out.splitlines()
    for name, heading, constants in zip(BUILT_IN, lines[::2], lines[1::2], strict=True):
        assert heading.startswith(name)
        assert prym.basis(name).source in heading
        assert prym.basis(name).tabular or prym.basis(constants).q(60) == prym.basis(name).q(60)


ONE_YEAR = "--age 40 --interest 60% --term 1 --endowment --timing due --digits 2"
CERTAIN = "--basis safe.yaml --basis sult --age 60 --age 70 --last-survivor --interest 60% --term 2 --timing due"


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        (f"--basis sult {ONE_YEAR} --quantity insurance", "0.62"),
        (f"--basis sssm --basis af --age 50 {ONE_YEAR} --last-survivor --quantity premium", "0.62"),
        (f"--basis mixed.yaml {ONE_YEAR} --quantity insurance --increasing", "0.62"),
        (f"--basis sult {ONE_YEAR} --quantity reserve --term 3 --premium-term 1 --duration 2", "0.62"),
        (f"--basis sult {ONE_YEAR} --quantity reserve --interest 0.5 --term 2 --duration 2", "1.0"),
        (f"--basis sult {ONE_YEAR} --quantity reserve --interest 0.1 --duration 0", "0"),
        ("--basis mixed.yaml --age 40 --interest 5% --timing due --per-year 8 --term 1/8 --digits 2", "0.12"),
        ("--basis sult --age 40 --interest 60% --timing due --term 2 --guarantee 5 --digits 3", "1.62"),
        (f"{CERTAIN} --digits 3", "1.62"),
        (f"{CERTAIN} --quantity insurance", "0"),
        (
            f"--basis open.yaml --basis sult --age 61 {ONE_YEAR.replace('--endowment', '')} --quantity insurance",
            "0.62",
        ),
        ("--basis A=0.02,B=0 --age 40 --age 50 --last-survivor --interest 5% --quantity reserve --duration 5", "0"),
        (
            "--basis level.yaml --age 60 --interest 5% --quantity reserve --term 3 --duration 1",
            "0",
        ),
        ("--basis A=0.6,B=0 --age 40 --age 50 --last-survivor --quantity expectation --digits 1", "2"),
        ("--basis A=20/3,B=0 --age 40 --quantity expectation --digits 1", "0.2"),
        ("--basis A=0.0125,B=0 --age 40 --multiplier 2 --interest 5% --quantity premium --digits 1", "0.02"),
    ],
)
def test_an_exact_tie_or_zero_is_settled(annuity, words, printed):
    assert annuity(words)[0] == printed


def test_ratings_and_selection_go_to_all_lives_or_to_each(annuity):
    words = "--basis sssm --age 65 --age 60 --interest 5% --timing due --guarantee 5 --growth 2% --digits 12"
    out, _ = annuity(f"{words} --multiplier 1.5 --age-shift 0 --age-shift -3 --since-selection 1 --since-selection 0")
    couple = prym.JointLife(*(prym.basis({"basis": "sssm", "multiplier": 1.5, "age_shift": n}) for n in (0, -3)))
    expected = couple.annuity((65, 60), 0.05, timing="due", guarantee=5, growth=0.02, since_selection=(1, 0))
    assert float(out) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--multiplier 1 --multiplier 2", "once for each --age"),
        ("--quantity insurance --guarantee 5", "--guarantee does not go with"),
        ("--since-selection 1", "not a select one"),
        ("--holds q", "--holds says how to read"),
    ],
)
def test_an_option_that_would_have_no_effect_is_refused(annuity, words, message):
    assert message in annuity(f"{AT_65} {words}", status=2)[1]


@pytest.mark.parametrize("words", ["--basis sult --age 90 --quantity insurance", "--basis level.yaml --age 60.3"])
def test_daily_payments_by_gausss_rule_are_those_of_the_plain_sum(annuity, words):
    out, _ = annuity(f"{words} --interest 5% --timing due --per-year 365 --increasing --term 4.7 --digits 30")
    assert len(out.lstrip("0.").replace(".", "")) == 30  # and the proof, which adds every term, has confirmed them
