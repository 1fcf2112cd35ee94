import pytest
import yaml

from builds import prym_build, shared

ODD = {
    "prym": {"xi": "0, 0.00001(0.00001)0.00009, 1(1)62, 900", "alpha": "-2.0(0.5)2.5", "digits": 30},
    "universal": {"log10_xi": "-3.0(0.1)1.0", "alpha": "0.5(0.1)2.5", "digits": 3},
    "blaschke": {"basis": "ilt", "age": "60", "interest": "-0.01, 0.03"},
    "gram": {"log10_xi": "0", "alpha": "1(1)9", "tau": "1, 2", "digits": 50},
    "integral_logarithm": {"x": "1(1)66", "digits": 50},
    "stransky": {"x": "1(0.5)3", "digits": 30},
}
LONG = "The present value of an annuity certain of $1 or $2 a year, paid in arrear, for all the terms and the rates "
FORMULAS = {
    "triangle": {
        "axes": {"interest": "3%, 4.5%", "older": "0(1)69", "younger": "0(1)69"},
        "where": "younger <= older",
        "columns": {"value": {"formula": "(1 + interest)^(younger/7 - older/3)", "decimals": 5}},
    },
    "narrow": {
        "title": "Reciprocals <b>{{ 6 * 7 }}</b> $x$",
        "text": "Between $5 and $10, <i>net</i> {% raw %} \\frac{a}{b}.",
        "axes": {"x": "0(0.01)2"},
        "columns": {"y": {"formula": "1/x", "decimals": 11, "heading": r"$\ddot a_{x:\angl{n}}$"}},
    },
    "prym": {  # the name of one of ours
        "title": LONG + "that the trustees asked for in their letter of last spring",
        "axes": {"n": {"grid": "1(1)30", "heading": LONG}, "i": "0.01(0.01)0.05"},
        "columns": {
            "a": {"formula": "(1 - (1 + i)^-n)/i" + " + 0*n" * 60, "decimals": 4, "heading": r"$\input{a}$ <s>"},
            "s": {"formula": "sult.annuity(60 + n, i)", "significant_digits": 8, "heading": LONG},
        },
    },
    "wide": {
        "title": "Таблица ρέντα ∰",  # the last is in none of our fonts
        "axes": {"x": "0(100)600"},
        "columns": {
            "large": {"formula": "exp(x)", "decimals": 50},
            "none": {"formula": "1/(x - x)", "decimals": 2},
            **{f"c{k}": {"formula": f"-x/{k}", "decimals": 3} for k in range(1, 25)},
        },
    },
    "single": {"axes": {"x": 1, "y": 2, "z": 3}, "columns": {"total": {"formula": "x + y + z", "decimals": 0}}},
}
CONFIGS = {"A4": {"paper": "A4"}, "odd": {"paper": "Letter", "tables": ODD}, "formulas": {"tables": FORMULAS}}


@pytest.fixture(scope="session")
def build_of(tmp_path_factory):
    """The directory of one of the editions in CONFIGS, built when it is first asked for."""

    def build(name):
        def make(path):
            (path / "edition.yaml").write_text(yaml.safe_dump(CONFIGS[name], sort_keys=False))
            prym_build(path, "--config", "edition.yaml")

        return shared(tmp_path_factory, f"book-{name}", make)

    return build


@pytest.fixture(params=CONFIGS, scope="session")
def edition(request, build_of):
    return build_of(request.param)
