#!/usr/bin/env python3
"""Hunts for wrong answers: draws formulas for every context, compares all methods, the witnesses
and z3, and shrinks each failure."""

import argparse
import collections
import importlib
import random
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parents[1]))
compare, draw, support, trees = map(
    importlib.import_module, ("compare", "draw", "support", "trees")
)
SECONDS_FOR_SHRINKING = 30


def shrunken(context, case, points, fault):
    deadline = time.monotonic() + SECONDS_FOR_SHRINKING
    while True:
        formula, assumption = case
        candidates = [(formula, True)] * (assumption is not True) + [
            (smaller, assumption) for smaller in trees.smaller(formula)
        ]
        for candidate in candidates:
            if time.monotonic() > deadline:
                return case, fault
            try:
                compare.compare(context, *candidate, points)
            except compare.Fault as smaller_fault:
                case, fault = candidate, smaller_fault
                break
        else:
            return case, fault


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("minutes", nargs="?", type=float, default=20)
    parser.add_argument("--seed", type=int, default=int(time.time()), help="of the first formula")
    parser.add_argument("--context", default="", help="only contexts whose name starts so")
    options = parser.parse_args()
    contexts = [c for c in draw.CONTEXTS if c.name.startswith(options.context)]
    deadline, seed = time.monotonic() + 60 * options.minutes, options.seed
    formulas, values, faults = collections.Counter(), collections.Counter(), 0
    while time.monotonic() < deadline:
        rng, context = random.Random(seed), contexts[seed % len(contexts)]
        case = tuple(map(support.parse, draw.draw(context, rng)))
        points = [{x: support.parse(rng.choice(context.values)) for x in "ab"} for _ in range(6)]
        try:
            values[context.name] += compare.compare(context, *case, points)
        except compare.Fault as fault:
            case, fault = shrunken(context, case, points, fault)
            print(
                f"seed {seed}, rlset({context.name}): {trees.text(case[0])}"
                f" under {trees.text(case[1])}\n    {fault}",
                flush=True,
            )
            faults += 1
        formulas[context.name] += 1
        seed += 1
    for name, count in formulas.items():
        print(f"{name}: {count} formulas, {values[name]} values compared")
    print(f"{formulas.total() - faults} passed, {faults} failed")
    return 1 if faults or not values.total() else 0


if __name__ == "__main__":
    sys.exit(main())
