"""Unification on a family whose solution is exponentially long when written out:

    h(x1, ..., xn, f(y0, y0), ..., f(y[n-1], y[n-1]), yn)
  = h(f(x0, x0), ..., f(x[n-1], x[n-1]), y1, ..., yn, xn)

Each program reads this text, solves it, and prints a number that shows success.
"""

import shutil

from harness import Measurement, measure, measure_elim, print_table

METHODS = ("robinson", "rules", "dag", "huet")
SIZES = (10, 20, 25, 30, 1000, 3000, 10_000, 30_000, 100_000)
LIMIT = 8.0


def sides(n: int, x: str, y: str) -> str:
    def names(stem: str) -> list[str]:
        return [f"{stem}{k}" for k in range(1, n + 1)]

    def doubles(stem: str) -> list[str]:
        return [f"f({stem}{k},{stem}{k})" for k in range(n)]

    return (
        f"h({','.join([*names(x), *doubles(y), f'{y}{n}'])}), "
        f"h({','.join([*doubles(x), *names(y), f'{x}{n}'])})"
    )


def solve(solver: str, n: int) -> Measurement | None:
    """None where the solver gives out."""
    if solver == "swipl":
        goal = f"prompt(_, ''), read(p(S, T)), unify_with_occurs_check(S, T), write({2 * n + 1})"
        result = measure(
            ["swipl", "-q", "-g", goal, "-t", "halt"], f"p({sides(n, 'X', 'Y')}).\n", LIMIT
        )
    else:
        result = measure_elim(
            "fol", f"length unify({sides(n, 'x', 'y')}, method = {solver});", LIMIT
        )
    if result.output is None:
        return None
    assert result.output.strip("$\n ") == str(2 * n + 1), (solver, n, result.output[:200])
    return result


def report() -> None:
    solvers = list(METHODS)
    if shutil.which("swipl"):
        solvers.append("swipl")
    else:
        print("unification: swipl is not installed, so its column is left out")
    results: dict[tuple[str, int], Measurement] = {}
    for solver in solvers:
        for n in SIZES:
            result = solve(solver, n)
            if result is None:
                break
            results[solver, n] = result
    print_table(
        f"Unification, the exponential family: seconds (- is over {LIMIT:g})",
        ["n", *solvers],
        [
            [n, *(results[s, n].seconds if (s, n) in results else "-" for s in solvers)]
            for n in SIZES
        ],
    )
    small, large = results.get(("huet", 10_000)), results.get(("huet", 100_000))
    if small and large:
        print(
            f"huet from n = 10,000 to 100,000: {large.seconds / small.seconds:.1f} times the time, "
            f"{large.mebibytes / small.mebibytes:.1f} times the memory "
            f"({large.mebibytes:.0f} MiB)"
        )
