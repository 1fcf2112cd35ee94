"""Proved tables of the Prym function and of Makeham life annuities.

The names here, and the modules that docs/python.md lists, are the public ones.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from prym.actuarial.mortality.laws import Makeham as Makeham
    from prym.actuarial.mortality.life_table import LifeTable as LifeTable
    from prym.actuarial.mortality.lives import JointLife as JointLife
    from prym.actuarial.mortality.lives import LastSurvivor as LastSurvivor
    from prym.actuarial.mortality.superposed import Superposed as Superposed
    from prym.errors import InputError as InputError
    from prym.lifetables.bases import basis as basis
    from prym.special.exponential_integral import E1 as E1
    from prym.special.exponential_integral import Ei as Ei
    from prym.special.exponential_integral import li as li
    from prym.special.prym_function import Q as Q
    from prym.special.prym_function import phi as phi
    from prym.tables.frames import load as load

__version__ = "1.0.0"

# Loaded on first use, so that a command or a job that needs no numpy does not wait for it.
_HOMES = {
    "phi": "special.prym_function",
    "Q": "special.prym_function",
    "E1": "special.exponential_integral",
    "Ei": "special.exponential_integral",
    "li": "special.exponential_integral",
    "Makeham": "actuarial.mortality.laws",
    "Superposed": "actuarial.mortality.superposed",
    "LifeTable": "actuarial.mortality.life_table",
    "JointLife": "actuarial.mortality.lives",
    "LastSurvivor": "actuarial.mortality.lives",
    "basis": "lifetables.bases",
    "load": "tables.frames",
    "InputError": "errors",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'prym' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"prym.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
