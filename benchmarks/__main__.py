"""Run the benchmarks, or the named parts of them, and write docs/performance.md."""

import argparse
import os
import pickle
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from multiprocessing import get_context

from benchmarks import CHECKOUT, page

PARTS = (
    "phi",
    "accuracy",
    "annuities",
    "book",
    "own_book",
    "commands",
    "scaling",
    "formulas",
    "many_digits",
    "diff_size",
)
_PEERS = ("scipy", "actuarialmath", "IPython", "pyliferisk")
_KEPT = CHECKOUT / ".benchmarks_cache"  # so that one part can be measured again without the others


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; default: all")
    chosen = parser.parse_args().parts or PARTS
    if unknown := set(chosen) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}; the parts are {', '.join(PARTS)}")
    if missing := [peer for peer in _PEERS if not find_spec(peer)]:
        parser.error(f"{', '.join(missing)} not found; install the peers with pip install -e '.[benchmarks]'")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # pip compiled the peers, so let Python compile prym
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # no peer uses a second core
    _KEPT.mkdir(exist_ok=True)
    for name in chosen:
        start = time.perf_counter()
        # A process for each part, since a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            section = pool.submit(page.measured, name).result()
        (_KEPT / name).write_bytes(pickle.dumps(section))
        print(
            page.summary([section]),
            section.text,
            f"({name}: {time.perf_counter() - start:.0f} s)\n",
            sep="\n\n",
            flush=True,
        )
    if missing := [name for name in PARTS if not (_KEPT / name).exists()]:
        print(f"{page.PATH} is as it was: it also needs {', '.join(missing)}")
    else:
        page.write([pickle.loads((_KEPT / name).read_bytes()) for name in PARTS])
        print(f"Wrote {page.PATH}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
