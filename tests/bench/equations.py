"""Systems of equations: real solutions of square systems, and steady states with a parameter."""

import itertools
import random

from harness import Problem, measure_elim, print_table


def katsura(n):
    names = [f"u{k}" for k in range(n + 1)]
    reach = range(-n, n + 1)
    equations = [
        " + ".join(f"u{abs(k)}*u{abs(m - k)}" for k in reach if abs(m - k) <= n) + f" = u{m}"
        for m in range(n)
    ]
    return names, [*equations, " + ".join(f"u{abs(k)}" for k in reach) + " = 1"]


def dense_quadrics(n):
    rng, names = random.Random(n), [f"x{k}" for k in range(n)]
    products = list(itertools.combinations_with_replacement([*names, "1"], 2))
    return names, [
        " + ".join(f"({rng.randint(-9, 9)})*{a}*{b}" for a, b in products) + " = 0" for _ in names
    ]


def ring_of_repressors(n):
    """Each gene represses the next, with the strength a; only the first does so cooperatively."""
    names = [f"x{k}" for k in range(n)]
    powers = [f"{x}^2" if x == "x0" else x for x in names]
    return names, [f"{x}*(1 + {powers[k - 1]}) = a" for k, x in enumerate(names)]


def phosphorylation(n):
    """A kinase k and a phosphatase p on a substrate with n sites, whose total is a."""
    forms = [f"s{j}" for j in range(n + 1)]
    bound = [(f"{1 + 3 * j}*k*s{j}", f"{2 + 7 * (j % 2)}*p*s{j + 1}") for j in range(n)]
    steps = [f"{5**j}*k*s{j} = p*s{j + 1}" for j in range(n)]
    on_k, on_p = (" + ".join(side) for side in zip(*bound))
    totals = [f"k + {on_k} = 4", f"p + {on_p} = 3", f"{' + '.join(forms)} + {on_k} + {on_p} = a"]
    return [*forms, "k", "p"], steps + totals


SQUARE = [("katsura", katsura, range(3, 7)), ("dense quadrics", dense_quadrics, range(2, 6))]
NETWORKS = [("repressors", ring_of_repressors, range(2, 7)), ("sites", phosphorylation, (1, 2, 3))]


def positive(names, equations):
    return " and ".join([*equations, *(f"{x} > 0" for x in names)])


def problems():
    for family, build, sizes in SQUARE + NETWORKS:
        for n in sizes:
            names, equations = build(n)
            body = f"{positive(names, equations)} and {names[0]} > 2*{names[1]}"
            yield Problem(family, str(n), "ofsf", f"ex({{{', '.join(names)}}}, {body})")


def seconds(context, statement):
    measured = measure_elim(context, statement)
    return measured.seconds if measured.output else "-"


def report():
    rows = []
    for family, build, sizes in SQUARE + NETWORKS:
        names, equations = build(max(sizes))
        unknowns = f"{{{', '.join(names)}}}"
        rows.append(
            [
                f"{family} {max(sizes)}",
                seconds("ofsf", f"rlcount({positive(names, equations)}, {unknowns});"),
                seconds("ofsf", f"rlsolve(sub(a = 9, {positive(names, equations)}), {unknowns});"),
                seconds("acfsf", f"rlcount({' and '.join(equations)}, {unknowns});"),
            ]
        )
    print_table("Systems, in seconds", ["system", "rlcount", "rlsolve", "complex rlcount"], rows)
