#!/usr/bin/env python3
"""Runs the benchmark's families on elim and on the installed peers, one whole process each."""

import argparse
import importlib
import statistics
import sys
from pathlib import Path

sys.dont_write_bytecode = True
HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent))
harness, peers, support = map(importlib.import_module, ("harness", "peers", "support"))
FAMILIES = sorted(
    path.stem for path in HERE.glob("*.py") if path.stem not in ("run", "harness", "peers")
)


def solve(problem, limit):
    """{solver: (atoms, measurement), or None if it gave no answer} for those whose job it is."""
    own = harness.measure_elim(problem.context, f"rlqe({problem.formula});", limit)
    results = {"elim": own.output and (support.atom_count(own.output.rsplit("$", 2)[-2]), own)}
    for peer in peers.installed():
        if job := peer(problem):
            measured = harness.measure(job[0], job[1], limit)
            atoms = job[2](measured.output) if measured.output else None
            results[peer.__name__] = None if atoms is None else (atoms, measured)
    return results


def comparison(name, peer, rows):
    """The peer's figures over elim's, as geometric means over the problems that both solve."""
    rows = [row for row in rows if peer in row]
    both = [(row[peer], row["elim"]) for row in rows if row[peer] and row["elim"]]
    figures = (lambda r: r[0] + 1, lambda r: r[1].seconds, lambda r: r[1].mebibytes)
    ratios = [
        statistics.geometric_mean(figure(theirs) / figure(ours) for theirs, ours in both)
        if both
        else "-"
        for figure in figures
    ]
    totals = [sum(pair[side][1].seconds for pair in both) for side in (1, 0)]
    return [
        name,
        peer,
        len(rows),
        sum(bool(row["elim"]) for row in rows),
        sum(bool(row[peer]) for row in rows),
        *ratios,
        *totals,
    ]


def print_comparisons(title, groups):
    names = [peer.__name__ for peer in peers.installed()]
    harness.print_table(
        f"{title} (ratios are the peer's figure over elim's, where both solve)",
        [
            "family",
            "peer",
            "cases",
            "elim solves",
            "peer solves",
            "atoms",
            "time",
            "memory",
            "elim s",
            "peer s",
        ],
        [
            comparison(name, peer, rows)
            for name, rows in groups.items()
            for peer in names
            if any(peer in row for row in rows)
        ],
    )


def print_own_figures(title, groups):
    def line(name, rows):
        solved = [row["elim"] for row in rows if row["elim"]]
        return [
            name,
            f"{len(solved)}/{len(rows)}",
            sum(atoms for atoms, _ in solved),
            sum(m.seconds for _, m in solved),
            max((m.mebibytes for _, m in solved), default=0),
        ]

    harness.print_table(
        title,
        ["family", "solved", "atoms", "seconds", "peak MiB"],
        [line(name, rows) for name, rows in groups.items()],
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", help=f"of {', '.join(FAMILIES)} (default: all)")
    parser.add_argument("--timeout", type=float, default=5, help="seconds for one problem")
    parser.add_argument("--verbose", action="store_true", help="a line for each problem")
    options = parser.parse_args()
    if unknown := set(options.families) - set(FAMILIES):
        parser.error(f"no family {', '.join(sorted(unknown))}")
    everything = []
    for name in options.families or FAMILIES:
        module, groups = importlib.import_module(name), {}
        for problem in getattr(module, "problems", list)():
            everything.append(solve(problem, options.timeout))
            groups.setdefault(problem.family, []).append(everything[-1])
            if options.verbose:
                print(
                    f"{problem.family}/{problem.name}:",
                    *(
                        f" {solver} {f'{r[0]} atoms {r[1].seconds:.3f} s' if r else '-'}"
                        for solver, r in everything[-1].items()
                    ),
                    flush=True,
                )
        if groups:
            print_own_figures(name, groups)
        if any(len(row) > 1 for rows in groups.values() for row in rows):
            print_comparisons(name, groups)
        if hasattr(module, "report"):
            module.report()
    if any(len(row) > 1 for row in everything):
        print_comparisons("together", {"all": everything})


if __name__ == "__main__":
    main()
