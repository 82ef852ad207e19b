"""Hunts for wrong answers: draws input for every context, has the results of all methods and
services judged, and shrinks each failure."""

import argparse
import functools
import sys
import time

from support import ELIM

from .contexts import CONTEXTS
from .hunt import Hunt


def main():
    parser = argparse.ArgumentParser(prog="./dev soak", description=__doc__)
    parser.add_argument("minutes", nargs="?", type=float, default=20, help="0 for one case")
    parser.add_argument(
        "--seed", type=int, default=time.time_ns() // 1000, help="of the first case"
    )
    parser.add_argument("--context", default="", help="this one, or those whose label starts so")
    parser.add_argument("--limit", type=float, default=1, help="processor seconds for a statement")
    options = parser.parse_args()
    contexts = [c for c in CONTEXTS if c.label == options.context and not options.minutes] or [
        c for c in CONTEXTS if c.label.startswith(options.context)
    ]
    if not contexts:
        parser.error(f"the contexts are {', '.join(c.label for c in CONTEXTS)}")
    hunt = Hunt(ELIM, options.limit, functools.partial(print, flush=True))
    deadline, seed = time.monotonic() + 60 * options.minutes, options.seed
    try:
        while seed == options.seed or time.monotonic() < deadline:
            hunt.try_case(
                min(contexts, key=lambda c: hunt.tallies[c.label].seconds / c.share), seed
            )
            seed += 1
        hunt.close()
    except KeyboardInterrupt:
        pass
    total = hunt.total()
    print(*hunt.summary(), sep="\n")
    print(f"{total['cases'] - total['faults']} passed, {total['faults']} failed")
    return 1 if total["faults"] else 0


sys.exit(main())
