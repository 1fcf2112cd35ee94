"""`prym bases`: the built-in bases, with their constants and sources."""

import argparse

from prym.actuarial.mortality.bases import BUILT_IN, basis


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The force of mortality is A + B c^x; the living are l = k s^x g^(c^x)."


def run(arguments: argparse.Namespace) -> int:
    for name, given in BUILT_IN.items():
        made = basis(name)
        constants = ",".join(f"{key}={given[key]}" for key in given if key in made.KEYS and not made.tabular)
        start = f" (from age {made.first_age})" if made.first_age else ""
        print(f"{name:8}{made.source}{start}\n{'':8}{constants or made.summary()}")
    return 0
