"""rlreduce beside rlcad on the same input, and on linear input that is beyond cells."""

from support import atom_count

from harness import Measurement, measure_elim, print_table

PROBLEMS = {
    "quartic": ("all(t, t^4 + p*t^2 + q*t + r >= 0)", "p, q, r"),
    "nodal cubic": ("ex(t, x = t^3 - t and y = t^2 - 1)", "x, y"),
    "stable gains": ("all({u, v}, u^3 - 3*u*v^2 + 3*u^2 - 3*v^2 + (2 + p)*u + q = 0 and "
                     "3*u^2*v - v^3 + 6*u*v + (2 + p)*v = 0 impl u < 0)", "p, q"),
    "ellipse in a disc": ("all({x, y}, b^2*(x - c)^2 + y^2 = b^2 impl x^2 + y^2 <= 4)", "c, b"),
    "lens": ("x^2 + y^2 + z^2 < 1 and (x - 1)^2 + y^2 + z^2 < 1 and x + y + z > 0", "x, y, z"),
    "torus": ("(x^2 + y^2 + z^2 + 3)^2 <= 16*(x^2 + y^2)", "x, y, z"),
    "three quadrics": ("x^2 + y + z = 1 and x + y^2 + z = 1 and x + y + z^2 = 1", "x, y, z"),
    "cross-polytope": ("abs(x) + abs(y) + abs(z) + abs(w) <= 1", "x, y, z, w"),
}


def seconds(run: Measurement) -> float | str:
    return "-" if run.output is None else run.seconds


def report() -> None:
    rows = []
    for name, (formula, unknowns) in PROBLEMS.items():
        solved = measure_elim("ofsf", f"rlreduce({formula}, {{{unknowns}}});")
        atoms = atom_count(solved.output.rstrip("$\n")) if solved.output else "-"
        cells = measure_elim("ofsf", f"rlcad({formula});")
        rows.append([name, seconds(solved), seconds(cells), atoms])
    print_table("Solved forms", ["problem", "rlreduce (s)", "rlcad (s)", "atoms"], rows)
