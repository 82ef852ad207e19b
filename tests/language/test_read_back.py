"""Whatever is printed, in any style, reads back as the same value, and means what was typed."""

import tempfile
import unittest
from fractions import Fraction

import support

NAMES = [
    "a",
    "b",
    "x",
    "x1",
    "x10",
    "α",
    "!Big",
    "net!-gain",
    "!if",
    "!not",
    "!_k",
    "p(1)",
    "p(2,x)",
]
STYLES = [
    "on nat",
    "off nat",
    "off nat, allfac",
    "on unicode",
    "off rlbrop",
    "linelength 20$ on nat",
    "linelength 20$ off nat",
]


class Arithmetic(support.Generator):
    """Terms with fractions and functions, as far as the context has them."""

    def __init__(self, rng, functions, **options):
        super().__init__(rng, degree=2, **options)
        self.functions = functions

    def polynomial(self, names):
        plain = super().polynomial
        if self.rng.random() < 0.7:
            return plain(names)
        applied = self.rng.choice(self.functions).format(plain(names), f"{plain(names)} + c")
        return f"{plain(names)} + {self.rng.choice((-2, -1, 1, 3))}*({applied})"


class Atoms(support.Generator):
    def __init__(self, rng, draw):
        super().__init__(rng)
        self.atom = lambda names: draw(rng, names)


def term(rng, names, depth=2):
    if not depth or rng.random() < 0.4:
        return rng.choice([*names, "o"])
    return rng.choice(
        (
            f"s({term(rng, names, depth - 1)})",
            f"cons({term(rng, names, depth - 1)}, {term(rng, names, depth - 1)})",
        )
    )


def term_atom(rng, names):
    return f"{term(rng, names)} {rng.choice(('=', '<>'))} {term(rng, names)}"


def predicate(rng, names):
    return rng.choice(("q", f"on({term(rng, names)})", term_atom(rng, names)))


def proposition(rng, names):
    return f"{rng.choice(names)} {rng.choice(('=', '<>'))} {rng.choice([*names, '0', '1'])}"


def successors(rng, names):
    left, right = ("s(" * n + rng.choice(names) + ")" * n for n in rng.choices(range(3), k=2))
    return f"{left} {rng.choice(('=', '<>', '<', '<=', '>', '>='))} {right}"


def draw_value(rng, generator, names, depth=2):
    kind = rng.randrange(7 if depth else 5)
    if kind < 3:
        bound = rng.sample(("u", "v"), rng.randint(0, 2))
        return generator.formula(names, bound, rng.randint(1, 7))
    plain = support.Generator(rng, degree=3)
    if kind == 3:
        return f"({plain.polynomial(names)})/{rng.choice(('1', '6', '(2*y)', '(y^2)', '(1 - y)'))}"
    if kind == 4:
        return rng.choice(("true", "-7/3", "10^30", '"a, ""b"" - c!"', f"{names[0]} + 1 = -2*y"))
    return (
        "{"
        + ", ".join(draw_value(rng, generator, names, depth - 1) for _ in range(rng.randint(0, 3)))
        + "}"
    )


class ReadBack(unittest.TestCase):
    def check(self, context, texts):
        """Prints each value to a file as an assignment, or saves it, and compares what is read."""
        lines = [support.program.select(context), "operator p;"]
        lines += [f"v{k} := {text}$" for k, text in enumerate(texts)]
        compare = (
            f"for k := 0:{len(texts) - 1} do "
            'if mkid(v, k) neq mkid(w, k) then write mkid(v, k), " <> ", mkid(w, k);'
        )
        for style in STYLES:
            lines += [f'{style}$ out "f"$']
            lines += [f'w{k} := v{k}; write "$"$ clear w{k};' for k in range(len(texts))]
            lines += [
                'shut "f"$ in "f"$',
                compare,
                "on nat, allfac, rlbrop; off unicode; linelength 80$",
            ]
        lines += [f"clear w{k};" for k in range(len(texts))] + ['save "s"$']
        lines += [f"w{k} := v{k}$ clear v{k};" for k in range(len(texts))] + ['in "s"$', compare]
        with tempfile.TemporaryDirectory() as folder:
            done = support.run("\n".join(lines), cwd=folder)
        self.assertEqual((done.stdout, done.returncode), ("", 0), done.stderr[:2000])

    def test_arithmetic(self):
        rng = support.seeded("read back")
        common = ["({0})/3", "abs({0})", "max({0}, {1})", "min(({0})/2, {1})"]
        for context, functions, moduli in [
            ("pasf", [*common, "mod({0}, 3)", "div({0}, 4)"], (2, 7, "m", "2*m + 1")),
            ("ofsf", [*common, "({0})/({1})", "sqrt({1})", "1/({1})^2"], ()),
        ]:
            generator = Arithmetic(
                rng,
                functions,
                moduli=moduli,
                connectives=("and", "and", "or", "or", "impl", "repl", "equiv", "not"),
            )
            self.check(
                context,
                [
                    draw_value(rng, generator, rng.sample(NAMES, 3))
                    for _ in range(support.scaled(120))
                ],
            )

    def test_other_notations(self):
        rng = support.seeded("notations")
        for context, draw in [
            ("talp, {o,0}, {s,1}, {cons,2}", term_atom),
            ("fol", predicate),
            ("ibalp", proposition),
            ("discrete", successors),
        ]:
            generator = Atoms(rng, draw)
            self.check(
                context,
                [
                    generator.formula(["x", "y"], ["z"], rng.randint(1, 7))
                    for _ in range(support.scaled(40))
                ],
            )

    def test_equal_sides_stay_in_the_language(self):
        texts = ["all(y, s(y) = s(y))", "not(s(y) <> s(y))"]
        for context in "talp, {o,0}, {s,1}", "fol", "discrete":
            self.assertEqual(support.values(context, texts), ["all(y,s(y) = s(y))", texts[1]])

    def test_equal_sides_bring_no_new_name(self):
        texts = ["p(a) and t = t", "sub(t = f(u), p(t) and t <> t)", "rlnnf not(p(a) or t = t)"]
        first, second, third = support.values("fol", texts)
        self.assertEqual((first, second), ("p(a) and t = t", "p(f(u)) and f(u) <> f(u)"))
        self.assertNotIn("x", third)

    def test_powers_descend_in_a_script_too(self):
        self.assertEqual(support.run("q + p*x + x^2;").stdout, "x^2 + p*x + q\n")
        self.assertEqual(support.values("", ["q + p*x + x^2"]), ["p*x + q + x**2"])
        self.assertIn('"text":"x^2 + p*x + q"', support.run("q + p*x + x^2;", "--json").stdout)

    def test_the_natural_style_means_what_was_typed(self):
        rng = support.seeded("meaning")
        generator = Arithmetic(rng, ["({0})/3", "abs(({0})/2)", "max({0}, ({1})/3)", "({0})/({1})"])
        texts = [generator.matrix("ab", rng.randint(1, 5)) for _ in range(support.scaled(100))]
        points = [
            {name: Fraction(rng.randint(-4, 4), rng.choice((1, 1, 2))) for name in "abc"}
            for _ in texts
        ]
        done = support.run(
            "rlset r$"
            + "".join(
                f'f := {text}$ write f, "$", '
                f'rlsimpl sub(a = {p["a"]}, b = {p["b"]}, c = {p["c"]}, f), "$"$'
                for text, p in zip(texts, points)
            )
        )
        printed = done.stdout.split("$")[:-1]
        self.assertEqual(len(printed), 2 * len(texts), done.stderr)
        for text, point, shown, decided in zip(texts, points, printed[::2], printed[1::2]):
            wanted = support.evaluate(text, point)
            self.assertEqual(support.evaluate(shown, point), wanted, (text, shown, point))
            self.assertEqual(decided, str(wanted).lower(), (text, point))
