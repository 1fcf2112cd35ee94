"""Every figure that the papers print, beside its true value, with a verdict."""

from decimal import Decimal

from prym.arithmetic import Arithmetic, Number
from prym.digits import significant
from prym.papers.errata.printed_values import entries
from prym.papers.errata.recomputed import recomputer
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table

SETTINGS = {"digits": settings.digits(8)}
RIGHT, LAST_PLACE, ROUNDING = "right", "off in the last place", "explained by rounding"
WRONG, UNKNOWN = "wrong", "cannot be recomputed"


def declare(chosen: settings.Values) -> Table:
    printed = entries()
    return Table(
        "errata",
        "Printed values against the true ones",
        "true is the entry's quantity at its arguments, from the figures given with it. allowance is the sum, over "
        "those figures, of the change in true when that one rises by half a unit of its last place. With "
        "d = |printed - true| and u a unit of the last place of printed, the verdict is: right if d <= u/2; else "
        "explained by rounding if d <= u/2 + allowance; else off in the last place if d <= 19u/2 + allowance; "
        "else wrong.",
        (Axis("entry", "Entry", tuple(printed)),),
        (
            Column("source", "Source", None),
            Column("place", "Place", None),
            Column("quantity", "Quantity", None),
            Column("printed", "Printed", None),
            Column("true", "Recomputed", significant(chosen["digits"])),
            Column("allowance", "Allowance", significant(2, scientific=True)),
            Column("verdict", "Verdict", None),
        ),
        {"entries": printed},
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    recompute = recomputer(ar)

    def row(name: str) -> Row:
        entry = parameters["entries"][name]
        quantity, at, given, printed = entry["quantity"], entry["at"], entry["given"], entry["printed"]
        # A spreadsheet takes text that begins with a hyphen for a formula.
        texts = {"source": entry["source"], "place": entry["place"], "quantity": entry["label"]}
        texts["printed"] = printed.replace("-", "−")
        if quantity.startswith("unknown_"):
            return texts | {"true": None, "allowance": None, "verdict": UNKNOWN}
        true = recompute(quantity, at, given)
        nudged = (given | {key: str(Decimal(figure) + _half_unit(figure))} for key, figure in given.items())
        allowance = sum(abs(recompute(quantity, at, figures) - true) for figures in nudged)
        half = ar.constant(str(_half_unit(printed)))
        halves = abs(ar.constant(printed) - true) / half
        # A rational may lie just half a unit off. The quotient has lost as many bits as it has places.
        verdict = _verdict(ar.snap(halves, abs(true) / half), allowance / half)
        return texts | {"true": true, "allowance": allowance, "verdict": verdict}

    return row


def _half_unit(figure: str) -> Decimal:
    return Decimal(5).scaleb(-1 - len(figure.partition(".")[2]))


def _verdict(off: Number, allowance: Number) -> str:
    """Both are in halves of a unit of the last place. As in `prym audit`, ten units off is wrong."""
    if off <= 1 + allowance:
        return RIGHT if off <= 1 else ROUNDING
    return LAST_PLACE if off <= 19 + allowance else WRONG
