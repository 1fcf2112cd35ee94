"""The enclosures of contracts, against the library, with which they share no formula."""

from fractions import Fraction

import pytest
from flint import arb, ctx
from mpmath import mp, mpf

import prym
from prym.actuarial.contract import Contract
from prym.actuarial.valuation import values
from prym.arithmetic.double import DOUBLE
from prym.digits import significant
from prym.proof.domain import OutsideDomain
from prym.proof.mortality import bases
from prym.proof.valuation import contracts

SULT, CONSTANT = prym.basis("sult"), prym.basis("A=0.04,B=0")
TABLE = prym.LifeTable(70, ["0.1", "0", "0.3", "0.35", "0.4", "0.5", "0.6", "1"])
MIXED = prym.Superposed([(3, SULT), (1, CONSTANT)])
STATUSES = [SULT, CONSTANT, TABLE, MIXED, prym.JointLife(TABLE, SULT), prym.LastSurvivor(prym.basis("af"), TABLE)]
CONTRACTS = [
    ("annuity", {}),
    ("annuity", {"deferred": 0.75, "increasing": "yearly"}),
    ("annuity", {"timing": "immediate", "per_year": 4, "term": 2.6, "increasing": True}),
    ("insurance", {"increasing": True}),
    ("insurance", {"timing": "due", "per_year": 2, "increasing": True}),
    ("insurance", {"timing": "due", "deferred": 1.5, "term": 2.25, "increasing": True, "endowment": True}),
    ("premium", {"timing": "due", "per_year": 2}),
    ("reserve", {"timing": "due", "duration": 1.25, "term": 4.5, "premium_term": 3.0, "endowment": True}),
]


@pytest.mark.parametrize("status", STATUSES, ids=["law", "constant", "table", "mixed", "joint", "last"])
@pytest.mark.parametrize(("quantity", "options"), CONTRACTS)
@pytest.mark.parametrize("interest", [0.0, 0.0625])
def test_the_proved_digits_are_those_of_the_library(status, quantity, options, interest):
    pair = hasattr(status, "second")
    lives = [(status.first, 70.5), (status.second, 71.25)] if pair else [(status, 70.5)]
    exact = {name: Fraction(str(value)) if isinstance(value, float) else value for name, value in options.items()}
    text = contracts.rounded(
        Contract.of(quantity, **exact),
        [(life.as_mapping(), Fraction(age), 0) for life, age in lives],
        Fraction(interest),
        isinstance(status, prym.LastSurvivor),
        significant(17),
    )
    expected = getattr(status, quantity)((70.5, 71.25) if pair else 70.5, interest, **options)
    assert float(text) == pytest.approx(expected, rel=1e-13)


def test_forty_digits_are_those_of_the_integral():
    with mp.workdps(50):
        log_c = mp.log(mpf("1.124"))
        xi = mpf("2.7e-6") * mp.exp(65 * log_c) / log_c
        rate = mpf("0.00022") + mp.log(mpf("1.05"))
        true = mp.quad(lambda t: t * mp.exp(-rate * t - xi * mp.expm1(t * log_c)), range(0, 91, 10))
    life = (SULT.as_mapping(), Fraction(65), 0)
    text = contracts.rounded(Contract("annuity", increasing=True), [life], Fraction("0.05"), False, significant(40))
    assert text == mp.nstr(true, 40, strip_zeros=False)


SELECT = TABLE.as_mapping() | {"select": {69: ["0.02", "0.04"], 70: ["0.03", "0.05"], 71: ["0.06"]}}
SCALE = {"first_age": 71, "first_year": 2001, "rates": [[0.01, 0.02, 0.03], [0.04, 0.05, -0.3]]}
STEEP = {"A": "0.01", "B": "1e-3", "c": "1.1"}
KINDS = {
    "select law": STEEP | {"select_period": 3, "select_factor": 0.8, "multiplier": 1.5},
    "select table": SELECT | {"improvement": SCALE, "base_year": 2000, "year": 2002, "multiplier": 2, "age_shift": 1},
    "improved law": STEEP | {"improvement": 0.01, "base_year": 2000, "year": 2002, "multiplier": 0.5},
    "rated mixture": {"parts": [STEEP | {"k": 3}, STEEP | {"k": 1, "A": "0.02"}], "multiplier": 3, "age_shift": 0.25},
    "constant": {"A": "0.6", "B": "0", "multiplier": 2},
}
ON_KINDS = [
    Contract("annuity", deferred=0.75, guarantee=2.5, growth=0.0625, increasing=True),
    Contract("annuity", term=3.25, guarantee=1.125, growth=-0.25, timing="immediate", per_year=4),
    Contract("annuity", growth=0.0625, timing="due", per_year=2, increasing="yearly"),
    Contract("reserve", duration=1.25, term=3.5),
    Contract("R"),
]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("contract", ON_KINDS)
def test_the_proof_and_the_library_agree_on_every_kind_of_mortality(kind, contract):
    basis = prym.basis(KINDS[kind])
    since = Fraction(1, 2) * bool(basis.select_period)
    life = (basis.as_mapping(), Fraction(141, 2), since)
    text = contracts.rounded(contract.converted(Fraction), [life], Fraction(1, 16), False, significant(15))
    assert float(text) == pytest.approx(values.value(DOUBLE, basis, 70.5, 1 / 16, contract, float(since)), rel=1e-13)


def test_interest_and_growth_may_be_balls():
    with ctx.workprec(80):
        rate, life = arb("0.05").expm1(), contracts.Life(bases.basis(SULT.as_mapping()), 65)
        growing = contracts.enclose(Contract("annuity", timing="due", growth=rate), [life], rate)
        assert growing.overlaps(contracts.enclose(Contract("annuity", timing="due"), [life], 0))
    assert growing.rel_accuracy_bits() > 60


@pytest.mark.parametrize(
    ("mapping", "age", "contract", "interest", "assumption"),
    [
        (TABLE.as_mapping(), 69, Contract("annuity"), 0, "within the life table"),
        (TABLE.as_mapping(), 78, Contract("q"), 0, "within the life table"),
        (TABLE.as_mapping(), 70, Contract("reserve", duration=8), 0, "within the life table"),
        ({"first_age": 0, "q": ["0.5", "0.5"]}, 0, Contract("q"), 0, "ends with q = 1"),
        ({"first_age": 0, "q": ["-0.5", "1"]}, 0, Contract("q"), 0, "from 0 to 1"),
        (prym.basis(SELECT).as_mapping(), 72, Contract("q"), 0, "age at selection"),
        (SULT.as_mapping(), 19, Contract("l"), 0, "before the first age"),
        (SULT.as_mapping(), -1, Contract("q"), 0, "not negative"),
        (SULT.as_mapping(), 60, Contract("annuity"), -1, "above −1"),
        (SULT.as_mapping(), 60, Contract("annuity", term=-1), 0, "not negative"),
        (SULT.as_mapping(), 60, Contract("premium", term=1, premium_term=2), 0, "within the term"),
        (STEEP | {"B": "-1e-3"}, 60, Contract("q"), 0, "does not fall"),
        (STEEP | {"A": "-1"}, 0, Contract("q"), 0, "not negative"),
        (STEEP | {"c": "0.9"}, 0, Contract("q"), 0, "c above 1"),
        (STEEP | {"multiplier": "2"}, 60, Contract("q"), 0, "names its kind"),
        ({"kind": "rated", "basis": STEEP, "multiplier": "-1"}, 60, Contract("q"), 0, "above 0"),
    ],
)
def test_nothing_is_proved_outside_the_definitions(mapping, age, contract, interest, assumption):
    with pytest.raises(OutsideDomain, match=assumption):
        contracts.rounded(contract, [(mapping, age, 0)], interest, False, significant(5))
