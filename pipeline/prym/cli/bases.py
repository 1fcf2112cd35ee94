"""`prym bases`: the built-in bases, with their constants and sources."""

import argparse

from prym.actuarial.mortality.bases import BUILT_IN


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The force of mortality is A + B c^x; the living are l = k s^x g^(c^x)."


def run(arguments: argparse.Namespace) -> int:
    for name, basis in BUILT_IN.items():
        constants = ",".join(f"{key}={basis[key]}" for key in "ABsgc" if key in basis)
        start = f" (from age {basis['first_age']})" if "first_age" in basis else ""
        print(f"{name:8}{basis['source']}{start}\n{'':8}{constants}")
    return 0
