"""The chapter on joint lives and superposed laws."""

from typing import TYPE_CHECKING, Any

from prym.book.layout import Layout
from prym.book.printed import NotPrinted, Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Joint lives and superposed laws"
_NAMES = {"af": "A.F.", "dormoy": "Dormoy"} | {
    name: name.upper() for name in ("sult", "ilt", "mr", "fr", "g82m", "g82k")
}
LAYOUTS = {
    "equivalent_ages": Layout(across="basis", names=_NAMES, interpolate=("difference",)),
    "superposed": Layout(interpolate=("age",)),
}
_YOUNGER, _OLDER, _INTEREST, _MIXED_AGE = 50, 60, 0.04, 70


def facts(tables: Tables) -> dict[str, Any]:
    return _joint(tables) | {"mixed": _mixed(tables)}


def _joint(tables: Tables) -> dict[str, Any]:
    from prym.actuarial.bases import basis
    from prym.actuarial.lives import JointLife

    table = tables["equivalent_ages"]
    name = table.keys("basis")[0]
    law: Any = basis(table.table.parameters["bases"][name])
    single, equal = (table.cell(column, name, _OLDER - _YOUNGER) for column in ("single", "equal"))
    rate = (1 + _INTEREST) / law.s - 1
    if not (-0.5 <= rate < 1 and _OLDER + single <= 200):
        raise NotPrinted("the equivalent life lies beyond the ages and rates that can be valued")
    pair = JointLife(law, law)
    return {
        "basis": _NAMES.get(name, name),
        "younger": _YOUNGER,
        "older": _OLDER,
        "interest": _INTEREST,
        "w": _OLDER + single,
        "u": _YOUNGER + equal,
        "rate": rate,
        "by_one": float(law.annuity(float(_OLDER + single), rate)),
        "by_equal": float(pair.annuity((float(_YOUNGER + equal),) * 2, _INTEREST)),
        "true": float(pair.annuity((_YOUNGER, _OLDER), _INTEREST)),
    }


def _mixed(tables: Tables) -> dict[str, Any]:
    table = tables["superposed"]
    parts = [
        {"share": table.cell(f"share_{j}", _MIXED_AGE), "annuity": table.cell(f"annuity_{j}", _MIXED_AGE)}
        for j in range(1, len(table.table.parameters["basis"]["parts"]) + 1)
    ]
    return {
        "age": _MIXED_AGE,
        "interest": float(table.table.parameters["interest"]),
        "parts": parts,
        "result": sum(part["share"] * part["annuity"] for part in parts),
        "true": table.cell("annuity", _MIXED_AGE),
    }


def figure(figure: "Figure", tables: Tables) -> None:
    ages, mixed = tables["equivalent_ages"], tables["superposed"]
    left, right = figure.subplots(1, 2)
    by_height = sorted(ages.keys("basis"), key=lambda name: -ages.cell("single", name, ages.keys("difference")[0]))
    for name in dict.fromkeys([by_height[0], by_height[-1]]):
        left.plot(*ages.series("single", "difference", basis=name), label=_NAMES.get(name, name))
    left.set(xlabel="$z - y$", ylabel="$w - z$", ylim=(0, None))
    right.plot(*mixed.series("annuity", "age"), label="superposed")
    for j in range(1, min(len(mixed.table.parameters["basis"]["parts"]), 3) + 1):
        right.plot(*mixed.series(f"annuity_{j}", "age"), label=f"part {j}")
    right.set(xlabel="$x$", ylabel=r"$\bar a_x$", ylim=(0, None))
    left.legend()
    right.legend()
