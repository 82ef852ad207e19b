"""The search engine on Boolean structure, through SMT-LIB and beside z3; and the minimiser."""

import itertools
import random
import shutil

from support import ELIM

from harness import measure, measure_elim, print_table


def declare(prefix, count, sort):
    return "".join(f"(declare-const {prefix}{i} {sort})" for i in range(count))


def clauses(rng, count):
    """Random 3-SAT at the threshold."""
    def clause():
        return " ".join(rng.choice((f"p{i}", f"(not p{i})")) for i in rng.sample(range(count), 3))

    return declare("p", count, "Bool") + "".join(f"(assert (or {clause()}))"
                                                 for _ in range(count * 426 // 100))


def job_shop(rng, sort, jobs, machines, deadline):
    text, tasks = declare("t", jobs * machines, sort), {}
    for job in range(jobs):
        ready = "0"
        for machine in rng.sample(range(machines), machines):
            start = f"t{job * machines + machine}"
            text += f"(assert (>= {start} {ready}))"
            ready = f"(+ {start} {rng.randint(1, 9)})"
            tasks[job, machine] = start, ready
        text += f"(assert (<= {ready} {deadline}))"
    for machine, (a, b) in itertools.product(range(machines),
                                             itertools.combinations(range(jobs), 2)):
        (start_a, end_a), (start_b, end_b) = tasks[a, machine], tasks[b, machine]
        text += f"(assert (or (<= {end_a} {start_b}) (<= {end_b} {start_a})))"
    return text


def counter(sort, steps):
    """A counter that rises by 3 only below 20 never passes 23."""
    moves = "".join(f"(assert (= x{i + 1} (ite (and p{i} (< x{i} 20)) (+ x{i} 3) (- x{i} 1))))"
                    for i in range(steps))
    return (f"{declare('x', steps + 1, sort)}{declare('p', steps, 'Bool')}(assert (= x0 0)){moves}"
            f"(assert (> x{steps} 23))")


def scripts():
    rng = random.Random("search")
    for count in (100, 200):
        yield f"3-SAT, {count} variables", clauses(rng, count)
    for sort in ("Int", "Real"):
        for deadline in (48, 60):
            yield f"job shop 7x6 by {deadline}, {sort}", job_shop(rng, sort, 7, 6, deadline)
        yield f"counter, 100 steps, {sort}", counter(sort, 100)


def cell(measurement):
    return "-" if measurement.output is None else measurement.seconds


def report():
    solvers = [[ELIM, "--smt2"]] + ([["z3", "-in"]] if shutil.which("z3") else [])
    rows = []
    for name, text in scripts():
        runs = [measure(solver, f"{text}(check-sat)\n") for solver in solvers]
        verdicts = {run.output.strip() for run in runs if run.output}
        rows.append([name, " AGAINST ".join(sorted(verdicts)), *map(cell, runs)])
    print_table("SMT-LIB: seconds", ["problem", "verdict", "elim", "z3"][:2 + len(solvers)], rows)

    rng, rows = random.Random("minimiser"), []
    for atoms, (shape, inner) in itertools.product((300, 3000, 30000),
                                                   (("half-planes", 1), ("triangles", 3))):
        text = " or ".join(" and ".join(
            f"({rng.randint(-99, 99)})*a + ({rng.randint(-99, 99)})*b > {rng.randint(50, 500)}"
            for _ in range(inner)) for _ in range(atoms // inner))
        run = measure_elim("ofsf", f"rlatnum rlsimpl({text});")
        rows.append([shape, atoms, (run.output or "-").strip("$\n "), cell(run)])
    print_table("rlsimpl of a union", ["of", "atoms", "left", "seconds"], rows)
