"""The switches and statements for printing change how a value looks, and never the value."""

import tempfile
import unittest

import support

LAYOUTS = [
    "on factor",
    "on div",
    "order c, b",
    "korder b",
    "factor b",
    "factor c, a; order b; off allfac",
    "on div, factor; order b",
]


def shown(statements, *arguments):
    done = support.run(statements, *arguments)
    return done.stdout.splitlines() if done.returncode == 0 else done.stderr


class Layout(unittest.TestCase):
    def test_each_layout(self):
        for setup, text, natural, redlog in [
            ("order y, x", "(x + y)^2", "y^2 + 2*y*x + x^2", "y**2 + 2*y*x + x**2"),
            ("order y; order nil", "x + y", "x + y", "x + y"),
            ("korder z, y; order x", "x*y*z + z", "x*z*y + z", "z*(x*y + 1)"),
            ("factor x", "(x + y)^2 + 2x", "x^2 + 2*x*(y + 1) + y^2", "x**2 + 2*x*(y + 1) + y**2"),
            ("factor x; remfac x", "a*x + x + 1", "a*x + x + 1", "a*x + x + 1"),
            ("on factor", "2x^3 - 4x^2 + 2x", "2*x*(x - 1)^2", "2*x*(x - 1)**2"),
            ("on div", "(x^2 + 2x*y)/(2y)", "x^2/(2*y) + x", "x**2/(2*y) + x"),
            ("on gcd", "(x^2 - 1)/(x + 1)^2", "(x - 1)/(x + 1)", "(x - 1)/(x + 1)"),
        ]:
            self.assertEqual(shown(f"{setup}; {text}; off nat; {text};"), [natural, f"{redlog}$"])

    def test_it_reads_back(self):
        rng = support.seeded("layout")
        draw = support.Generator(rng, degree=2).polynomial
        texts = [
            rng.choice(("({})*({})", "({})/(({})^2 + 1)", "({})*({})/(6*a*b)", "({})*({}) > 0"))
            .format(draw("abc"), draw("abc"))
            for _ in range(support.scaled(40))
        ]
        for layout in LAYOUTS:
            for style in "on nat", "off nat":
                script = "".join(f'write {text}, "@"$' for text in texts)
                printed = support.run(f"rlset reals$ {layout}; {style}; {script}").stdout
                again = [part.strip("$\n") for part in printed.split("@")[:-1]]
                self.assertEqual(len(again), len(texts))
                tests = [f"if ({a}) = ({b}) then 1 else 0" for a, b in zip(again, texts)]
                self.assertEqual(support.values("reals", tests), ["1"] * len(texts), layout)

    def test_it_is_saved_and_undone(self):
        setup = "operator p; order y, p(1); factor x; precision 5$ on rounded; off lower;"
        value = "f := (x + y + R)^2/3 + x*p(1)$"
        with tempfile.TemporaryDirectory() as folder:
            before = support.run(f'{setup} {value} save "s"$ f;', cwd=folder).stdout
            self.assertEqual(support.run('in "s"$ f;', cwd=folder).stdout, before)
        self.assertIn("0.33333*R^2", before)
        done = support.run("on errcont; << order y; precision 3; 1/0 >>; x + y; precision 0;")
        self.assertEqual(done.stdout, "x + y\n12\n")

    def test_latex(self):
        for setup, text, wanted in [
            ("", "q + p*x + x^2", "x^{2} + p x + q"),
            ("", "realroot(a^2 + t_, 1)", r"\mathit{t\_} + a^{2}"),
            ("on factor;", "x^2 - 1", r"(x - 1) \, (x + 1)"),
            ("on rounded;", "10^20/3", r"3.33333333333 \cdot 10^{19}"),
        ]:
            self.assertIn(wanted, support.run(f"{setup} rllatex({text});").stdout)

    def test_chains_and_short_products(self):
        for text, wanted in {
            "0 < x and x < 1": "0 < x < 1",
            "x < 1 and x >= 0 or y > 0": "0 <= x < 1 or y > 0",
            "y > 0 and x > 0 and 2x < 1": "y > 0 and 0 < x < 1/2",
            "a < b and b <= c and c < d": "a < b <= c < d",
            "not(x^2 + y^2 > 1 and x^2 + y^2 < 4)": "not(1 < x^2 + y^2 < 4)",
            "x < 0 and y > 0": "x < 0 and y > 0",
            "x > 0 and 2x < 2": "x > 0 and 2*x < 2",
            "(x + y + 1)^3 > 0": "(x + y + 1)^3 > 0",
            "-(x - 1)^2*(y - 2)^2 < 0": "(x - 1)^2*(y - 2)^2 > 0",
            "(x - 1)*(x + 1) > 0": "x^2 > 1",
            "(x + 1)^3": "x^3 + 3*x^2 + 3*x + 1",
        }.items():
            again = f"if ({text}) = ({wanted}) then same;"
            self.assertEqual(shown(f"rlset reals$ {text}; {again}"), [wanted, "same"])

    def test_a_bound_variable_leads(self):
        self.assertEqual(shown("realroot(a^4 + t_^3, 1);"), ["realroot(t_^3 + a^4, 1)"])

    def test_a_line_breaks_between_solutions(self):
        lines = shown("linelength 40$ for k := 1:6 collect mkid(y, k) = (a + b + k)/(c + 10);")
        self.assertEqual(len(lines), 6)
        self.assertTrue(all(line.count("=") == 1 and line[-1] in ",}" for line in lines), lines)
