"""How reading, rlnnf, rlsimpl and printing grow from 10,000 to 100,000 atoms, and start-up."""

import shutil

from harness import measure, measure_elim, print_table
from support import ELIM

SIZES = 10_000, 100_000
WORK = {
    "read": "rlatnum f;",
    "rlnnf": "rlatnum rlnnf not f;",
    "rlsimpl": "rlatnum rlsimpl f;",
    "print": "f;",
    "print, on nat": "on nat$ f;",
}


def looped(atoms):
    clause = "mkid(x, k) + 2*mkid(x, k + 1) > k or mkid(y, k) = k"
    return f"f := for k := 1:{atoms // 2} mkand {clause}$"


def written(atoms):
    clauses = (f"(x{k} + 2*x{k + 1} > {k} or y{k} = {k})" for k in range(1, atoms // 2 + 1))
    return "f := " + "\nand ".join(clauses) + "$"


def report():
    rows = []
    for source in looped, written:
        for name, work in WORK.items():
            # A ratio needs the best of three runs on both sides.
            small, large = (measure_elim("ofsf", source(n) + work, 60, quick=60) for n in SIZES)
            if small.output is None or large.output is None:
                rows.append([f"{name}, {source.__name__}", *["failed"] * 6])
                continue
            rows.append(
                [
                    f"{name}, {source.__name__}",
                    small.seconds,
                    large.seconds,
                    large.seconds / small.seconds,
                    small.mebibytes,
                    large.mebibytes,
                    large.mebibytes / small.mebibytes,
                ]
            )
    print_table(
        "Formulas of 10,000 and 100,000 atoms",
        ["", "small s", "large s", "growth", "small MiB", "large MiB", "growth"],
        rows,
    )
    starts = [["elim, one line", measure([ELIM], "rlset pasf$ rlqe ex(x, 2x = y);")]]
    if shutil.which("z3"):
        starts.append(["z3, empty input", measure(["z3", "-in"], "")])
    print_table("Start-up", ["", "ms"], [[name, 1000 * run.seconds] for name, run in starts])
