"""Annuities under superposed Makeham laws, as the mean of the parts' annuities (Tauber 1929, eq. 36)."""

from prym.actuarial.mortality import bases
from prym.actuarial.valuation import values
from prym.arithmetic import Arithmetic, Number
from prym.digits import decimals
from prym.errors import InputError
from prym.tables import settings
from prym.tables.model import Axis, Column, Parameters, Row, RowFunction, Table


def _part(k: str, name: str) -> dict[str, str]:
    return {"k": k} | {key: text for key, text in bases.BUILT_IN[name].items() if len(key) == 1}


SETTINGS = {
    "basis": settings.basis(None),
    "age": settings.grid("20(2)108", 0, 200),
    "interest": settings.number("0.04", 0, 1),
    "digits": settings.digits(6),
}
_EXAMPLE = {"name": "A.F. and SULT", "parts": [_part("0.6", "af"), _part("0.4", "sult")]}


def declare(chosen: settings.Values) -> Table:
    law, digits = chosen["basis"] or bases.basis(_EXAMPLE), decimals(chosen["digits"])
    if not law.makeham_parts():
        raise InputError("basis: this table needs superposed laws, that is a basis with parts")
    parts = (
        Column(f"{name}_{j}", label % j, digits)
        for j in range(1, len(law.makeham_parts()) + 1)
        for name, label in (("share", r"$\theta_{%d}$"), ("annuity", r"$\bar a_x^{(%d)}$"))
    )
    return Table(
        "superposed",
        "Annuities under superposed laws",
        "l_x is the sum over the parts j of k s^x g^(c^x); share_j is part j's share of l_x, and annuity_j the "
        "continuous whole-life annuity on that part alone; annuity and force are those of the whole l_x.",
        (Axis("age", "$x$", chosen["age"]),),
        (*parts, Column("annuity", r"$\bar a_x$", digits), Column("force", r"$\mu_x$", digits)),
        {"basis": law.as_mapping(), "interest": chosen["interest"]},
        chapter="joint_lives",
    )


def formula(ar: Arithmetic, parameters: Parameters) -> RowFunction:
    law = bases.basis(parameters["basis"])
    interest = ar.constant(parameters["interest"])

    def row(age: Number) -> Row:
        cells = {"annuity": values.annuity(ar, law, age, interest), "force": values.force(ar, law, age)}
        alive = []
        for k, part in law.makeham_parts():
            A, B, log_c = part.constants(ar)
            alive.append(ar.constant(k) * ar.exp(-A * age - (B / log_c * ar.exp(age * log_c) if B else 0)))
        for j, (_, part) in enumerate(law.makeham_parts(), 1):
            cells |= {f"share_{j}": alive[j - 1] / sum(alive), f"annuity_{j}": values.annuity(ar, part, age, interest)}
        return cells

    return row
