"""Solutions are put back in numerically and counted by Singular, which also judges the bases."""

import cmath
import re
import subprocess
import unittest

import support
from numeric import number, roots, value

PARAMETERS = {"a": 1.37, "b": -0.61}


def polynomial(rng, names, degree, terms):
    def monomial():
        factors = [rng.choice(names) for _ in range(rng.randint(0, degree))]
        return "*".join([f"({rng.choice([-3, -2, -1, 1, 1, 2])})", *factors])

    return "(" + " + ".join(monomial() for _ in range(terms)) + ")"


def system(rng, unknowns, others=()):
    names = [*unknowns, *unknowns, *others]

    def equation():
        p, q = (polynomial(rng, names, degree, rng.randint(2, 3)) for degree in (2, 1))
        return rng.choice([p, p, q, f"{q}^2", f"{q}*{polynomial(rng, names, 1, 2)}"])

    return [equation() for _ in range(len(unknowns) + rng.choice([0, 0, 0, 0, -1, 1]) or 1)]


def coefficients(tree, name, point):
    """By interpolation at roots of unity."""
    n = 32
    units = [cmath.exp(2j * cmath.pi * k / n) for k in range(n)]
    samples = [number(tree, {**point, name: u}) for u in units]
    found = [sum(s / u**k for s, u in zip(samples, units)) / n for k in reversed(range(n))]
    size = max(map(abs, found))
    return found[next(k for k, c in enumerate(found) if abs(c) > 1e-11 * size) :]


def choices(trees, point):
    """The point, extended by each choice of the roots that root_of stands for."""

    def innermost(tree):
        if not isinstance(tree, tuple) or (tree[0] == "root_of" and tree[3] in point):
            return None
        return next(filter(None, map(innermost, tree[1:])), tree if tree[0] == "root_of" else None)

    found = innermost(("list", *trees))
    if not found:
        return [point]
    values = roots(coefficients(found[1], found[2], point))
    return [chosen for z in values for chosen in choices(trees, {**point, found[3]: z})]


def points(printed):
    solutions = [s[1:] if s[0] == "list" else [s] for s in support.parse(printed)[1:]]
    found = [
        {name: number(side, point) for _, name, side in solution}
        for solution in solutions
        for point in choices(solution, PARAMETERS)
    ]
    if not re.search(r"root_of\([^,]*\*\*3", printed):
        return found
    # Three solutions may share one cube root, and then each choice of it gives all three again.
    return [p for k, p in enumerate(found) if not any(are_close(p, q) for q in found[:k])]


def are_close(p, q):
    return all(abs(p[name] - q[name]) < 1e-7 for name in p)


def singular(script):
    done = subprocess.run(["Singular", "-q"], input=script, text=True, capture_output=True)
    return done.stdout.split()


class Solve(unittest.TestCase):
    def solved(self, name, count, others):
        rng = support.seeded(name)
        unknowns = [rng.choice(["x", "xy", "xy", "xyz"]) for _ in range(support.scaled(count))]
        cases = [(names, system(rng, names, others)) for names in unknowns]
        calls = [f"solve({{{', '.join(ps)}}}, {{{', '.join(names)}}})" for names, ps in cases]
        for (names, equations), call, printed in zip(cases, calls, support.values("", calls)):
            found = points(printed)
            for point in found:
                size = 1 + max(map(abs, point.values()))
                for p in equations:
                    self.assertLess(abs(value(p, {**PARAMETERS, **point})), 1e-5 * size**2, call)
            yield names, equations, call, None if "arbcomplex" in printed else len(found)

    def test_solutions_solve(self):
        counts = [n for *_, n in self.solved("radicals", 80, ["i", "sqrt(2)", "a"])]
        self.assertGreater(sum(filter(None, counts)), 20)

    @support.needs("Singular")
    def test_each_solution_stands_once(self):
        cases = [*self.solved("numbers", 80, []), *self.solved("parameters", 30, ["a"])]
        script = 'LIB "primdec.lib";' + "".join(
            f"ring r{k} = (0, a), ({','.join(names)}), dp; ideal j = std(ideal({','.join(ps)}));"
            "if (dim(j) == 0) { vdim(std(radical(j))); } else { vdim(j); }\n"
            for k, (names, ps, _, _) in enumerate(cases)
        )
        counts = singular(script)
        self.assertEqual(len(counts), len(cases))
        for (_, _, call, count), wanted in zip(cases, counts):
            self.assertEqual(-1 if count is None else count, int(wanted), call)

    def test_roots_of_powers_are_written_out(self):
        for n in 2, 3, 4, 6, 8:
            for p in f"x^{n} - 5", f"2x^{n} + a", f"x^{2 * n} + 3x^{n} - 1", f"x^{n} - 2i":
                calls = ["length s", f"for each r in s collect sub(r, {p})", "s"]
                count, residues, printed = support.values("", calls, f"s := solve({p}, x)$")
                degree = int(re.search(r"\^(\d+)", p)[1])
                self.assertEqual((int(count), set(residues[1:-1].replace(" ", "").split(","))),
                                 (degree, {"0"}), p)
                found = points(printed)
                self.assertEqual(sum(are_close(u, v) for u in found for v in found), degree, p)

    def test_an_eigenvalue_has_an_eigenvector(self):
        setup = "m := mat((0, 1, 0), (0, 0, 1), (1, 1, 0))$ l := rhs first solve(charpoly(m, s))$"
        self.assertEqual(support.values("", ["length nullspace(m - l*m^0)"], setup), ["1"])

    def test_shapes_and_special_cases(self):
        cases = {
            "solve(x = x, x)": "{x = arbcomplex(1)}",
            "solve(x*y = 0, {x, y})": 2,
            "solve(x*y = z, {x, y, z})": 2,
            "solve({x*z, y*z}, {x, y, z})": 2,
            "solve({x*(x^2 + y^2 - 1), (y - 1)*(x^2 + y^2 - 1)}, {x, y})": 2,
            "solve({y^2 = 2, (x - y)^2}, {x, y})": 2,
            "solve({y^3 = y + 1, (x - y)^3}, {x, y})": 1,
            "solve((x^2 - 1)/(x - 1) = 2, x)": "{}",
            "solve({y/x = 1, x*y = 0}, {x, y})": "{}",
            "solve({x^2 = 2, x = sqrt 2}, x)": "{x = sqrt(2)}",
            "solve({x^2 + 1, x + i}, x)": "{x = - i}",
            "solve({x = a, x = b}, x)": "{}",
            "solve(x^2 - 2*sqrt(a)*x + a, x)": "{x = sqrt(a)}",
            "solve(mat((1, 1), (0, 2))*mat((x), (y)) = mat((3), (4)))": "{{x = 1,y = 2}}",
            "solve(x^5 - x - 1, x)": "{x = root_of(x_**5 - x_ - 1,x_,tag_2)}",
            "<< depend u, x; solve(df(x*u, x), df(u, x)) >>": "{df(u,x) = ( - u)/x}",
        }
        for (call, wanted), printed in zip(cases.items(), support.values("", cases)):
            found = len(support.parse(printed)) - 1 if isinstance(wanted, int) else printed
            self.assertEqual(found, wanted, call)
        for equation in "sqrt x = 2", "exp x = x", "abs x = 1":
            self.assertIn("needs polynomials", support.error("", f"solve({equation}, x);"))

    @support.needs("Singular")
    def test_bases_and_normal_forms(self):
        rng = support.seeded("bases")
        script, count = "", support.scaled(24)
        for k in range(count):
            order, theirs = [("lex", "lp"), ("gradlex", "Dp"), ("revgradlex", "dp")][k % 3]
            ps, p = ",".join(system(rng, "zxy", "a" * (k % 2))), polynomial(rng, "xyz", 4, 4)
            setup = f"torder({{z, x, y}}, {order})$ g := groebner {{{ps}}}$ off allfac;"
            basis, rest = support.values("", ["g", f"2*preduce({p}/2, g)"], setup)
            script += (
                f"ring r{k} = (0, a), (z, x, y), {theirs}; ideal j = std(ideal({ps}));"
                f"poly rest = {rest.replace('/', '*poly(1)/')};"
                f"ideal g = {basis[1:-1] or 0}; size(g) == size(j) && size(reduce(g, j)) == 0"
                f" && size(reduce(lead(j), std(lead(g)))) == 0 && reduce({p}, j) == rest;\n"
            )
        self.assertEqual(singular(script), ["1"] * count)
