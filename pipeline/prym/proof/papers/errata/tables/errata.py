"""True values, allowances and verdicts of the printed figures. A verdict stands only if the enclosures decide it."""

from flint import fmpq

from prym.proof import Undecided
from prym.proof.numbers import Real, constant
from prym.proof.papers.errata.printed_quantities import quantities
from prym.tables.model import Parameters, Row, RowFunction


def define(parameters: Parameters) -> RowFunction:
    value = quantities()

    def row(name: str) -> Row:
        entry = parameters["entries"][name]
        quantity, printed = entry["quantity"], entry["printed"]
        texts = {"source": entry["source"], "place": entry["place"], "quantity": entry["label"]}
        texts["printed"] = printed.replace("-", "−")
        if quantity.startswith("unknown_"):
            return texts | {"true": None, "allowance": None, "verdict": "cannot be recomputed"}
        figures = {key: constant(text) for key, text in (entry["at"] | entry["given"]).items() if key != "table"}
        true, allowance = value(quantity, figures), fmpq(0)
        for key, text in entry["given"].items():
            allowance += abs(value(quantity, figures | {key: figures[key] + _unit(text) / 2}) - true)
        verdict = _verdict(abs(constant(printed) - true), _unit(printed), allowance)
        return texts | {"true": true, "allowance": allowance, "verdict": verdict}

    return row


def _unit(figure: str) -> fmpq:
    return fmpq(1, 10 ** len(figure.partition(".")[2]))


def _verdict(distance: Real, unit: fmpq, allowance: Real) -> str:
    for verdict, limit in (
        ("right", unit / 2),
        ("explained by rounding", unit / 2 + allowance),
        ("off in the last place", 19 * unit / 2 + allowance),
    ):
        if distance <= limit:
            return verdict
        if not distance > limit:
            raise Undecided
    return "wrong"
