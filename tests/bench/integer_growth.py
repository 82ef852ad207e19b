"""How the cost of integer questions grows, at two sizes that are ten times apart or more."""

from collections.abc import Callable

from harness import Measurement, measure, measure_elim, print_table
from support import ELIM


def smtlib(sort: str, count: int, assertion: str) -> Measurement:
    declarations = "".join(f"(declare-const x{i} {sort})" for i in range(count))
    return measure([ELIM, "--smt2"], f"{declarations}(assert {assertion})(check-sat)")


def variables(count: int, pattern: str = "x{}") -> str:
    return " ".join(pattern.format(i) for i in range(count))


def distances(context: str, count: int) -> Measurement:
    total = " + ".join(f"abs(x - {i})" for i in range(count))
    return measure_elim(context, f"rlqe ex(x, {total} < a);")


def linear_equations(count: int) -> Measurement:
    system = " and ".join(f"2x{i} + 3x{i + 1} = {i}" for i in range(count))
    return measure_elim("acfsf", f"rlqe rlex({system});")


FAMILIES: list[tuple[str, Callable[[int], Measurement], int, int]] = [
    ("rlcount, a nest of 4 loops",
     lambda n: measure_elim("pasf", f"rlcount(0 <= i <= j <= 2k < 3l < {n});"), 10, 10**18),
    ("rlsolve, points on a line",
     lambda n: measure_elim("pasf", f"length rlsolve(0 <= x <= {n} and y = 2x);"), 900, 9000),
    ("sum of abs, integers", lambda n: distances("pasf", n), 40, 400),
    ("sum of abs, reals", lambda n: distances("ofsf", n), 40, 400),
    ("linear equations, complex numbers", linear_equations, 100, 1000),
    ("sum of ite",
     lambda n: smtlib("Bool", n, f"(= 3 (+ {variables(n, '(ite x{} 1 0)')}))"), 300, 3000),
    ("distinct", lambda n: smtlib("Int", n, f"(distinct {variables(n)})"), 30, 300),
    ("chain", lambda n: smtlib("Int", n, f"(< {variables(n)})"), 5000, 50000),
]


def report() -> None:
    rows = []
    for name, run, *sizes in FAMILIES:
        times = [done.seconds if done.output else "failed" for done in map(run, sizes)]
        rows.append([name, sizes[0], times[0], sizes[1], times[1]])
    print_table("Growth over the integers", ["", "size", "s", "size", "s"], rows)
