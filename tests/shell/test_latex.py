"""LaTeX out and in."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import support
from support import Generator, error, run, scaled, seeded, values

ODD = "a!_b!<!&!\"!%!#!$!{!}!\\!^!~!'"

# For each context: values to print, and a statement to explain.
SAMPLES = {
    "pasf": (
        [
            "bex(k, 0 <= k and k <= m, cong(x1, k*cost, m + 1) and ncong(x, 1, 2))",
            "abs(x - abs(y)) >= max(div(x, 2), mod(y, 3)^2)",
            f"ex({ODD}, {ODD}^2 > α1*!X)",
            "{x = (y + 1)/2, -1/2, {}, 2*first_one*z^12}",
        ],
        "rlqe ex(x, a < 2x and 3x < b)",
    ),
    "ofsf": (
        [
            "all(x, sqrt(x + 1) > 2*(a/b)^2 repl not(x = 0) equiv true)",
            "(a > 0 impl b > 0) impl (c > 0 impl d > 0)",
        ],
        "rlqe ex(x, x^2 + p*x + q = 0)",
    ),
    "acfsf": (["ex(x, a*x^2 = 1 and x <> b)"], "rlqe ex(x, a*x = b)"),
    "rationals": (["ex(x, 2x < y)"], "rlqe ex(x, a < x and x < b)"),
    "dlo, first, last": (["all(x, 0 < x or x = 1)"], "rlqe ex(x, a < x and x < b)"),
    "discrete": (["ex(x, s(s(x)) < y)"], "rlqe ex(x, a < x and x < b)"),
    "talp, {o, 0}, {pair, 2}": (
        ["ex(x, y = pair(x, inv_pair1(z)) and x <> o)"],
        "unify(pair(x, o), pair(o, y))",
    ),
    "ibalp": (["ex(p, p = 1 or q = 0) and r <> q"], "truthtable(p impl q)"),
    "fol": (
        ["all(x, loves(x, f(x)) impl not(q(x)) or ex(y, y = x)) and r"],
        "rlclauses all(x, ex(y, p(x, y)))",
    ),
    "trees": (
        ["x = (a and not(y))", "given({same(x, a or y)}, leaf(one))"],
        "treesimpl test(same(a, a), leaf(yes), leaf(no))",
    ),
}


class Latex(unittest.TestCase):
    def assert_same(self, context, pairs):
        printed = values(context, [side for pair in pairs for side in pair])
        for pair, left, right in zip(pairs, printed[::2], printed[1::2]):
            self.assertEqual(left, right, pair)

    def test_spellings(self):
        self.assert_same(
            "ofsf",
            [
                (f'fromlatex "{latex}"', plain)
                for latex, plain in [
                    (r"(\forall x)(y < 0 \to x^2 > y)", "all(x, y < 0 impl x^2 > y)"),
                    (
                        r"\forall(x, \exists(y, \lnot x = y \land x \over 2 > 1))",
                        "all(x, ex(y, not(x = y) and x/2 > 1))",
                    ),
                    (
                        r"$$\exists x, y: x \leq y \wedge \neg (y \geqslant 1).$$",
                        "ex({x, y}, x <= y and not(y >= 1))",
                    ),
                    (r"\exists x, x > 0 \vee y \not= 0", "ex(x, x > 0 or y <> 0)"),
                    (r"\exists x \left( x > 0 \right) \lor y \ne 0", "ex(x, x > 0) or y <> 0"),
                    (r"a > 0 \to b > 0 \Rightarrow c > 0", "a > 0 impl (b > 0 impl c > 0)"),
                    (
                        r"\top \iff 0 < x \le 1 \text{ and } \bot",
                        "true equiv (0 < x <= 1 and false)",
                    ),
                    (r"2ab(x_1 + x_{12})^2 - -y \cdot 0.5", "2*a*b*(x1 + x12)^2 + y/2"),
                    (
                        r"\frac12 x + \frac{a + 1}{2b} + {a + 1 \over b - 1}",
                        "x/2 + (a+1)/(2b) + (a+1)/(b-1)",
                    ),
                    (
                        r"2|x - |y|| + \sqrt{z} \times \max\{a, b\}",
                        "2*abs(x - abs(y)) + sqrt(z)*max(a, b)",
                    ),
                    (r"-x^2 + 2^{3} + \alpha X", "-(x^2) + 8 + α*!X"),
                    ("∀x (x^2 ≥ 0 % why\n)", "all(x, x^2 >= 0)"),
                    (r"\begin{array}{cc} 1 & x \\ \hline 2 & y \\ \end{array}", "{{1, x}, {2, y}}"),
                ]
            ],
        )
        self.assert_same(
            "pasf",
            [
                (f'fromlatex "{latex}"', plain)
                for latex, plain in [
                    (
                        r"x \equiv 1 \pmod 3 \land x \not\equiv_{5} y",
                        "cong(x, 1, 3) and ncong(x, y, 5)",
                    ),
                    (r"2 \mid x + 1 \lor 3x \bmod 4 = 1", "cong(x + 1, 0, 2) or mod(3x, 4) = 1"),
                ]
            ],
        )

    def test_errors(self):
        cases = {
            r"x > \int y": r"character 5 of the LaTeX, \int",
            "(x > 0": "expected )",
            "x >": "at the end",
            r"x \equiv y": r"\pmod",
            "x^2^3": "braces",
            "": "expected",
            r"\sqrt[3]{x}": "square roots",
            r"\mathit{x": "incomplete",
            "x > 0)": "out of place",
            "{" * 20000 + "x": "deeply",
            r"\lnot" * 20000: "deeply",
            r"\frac{1}{0}": "zero",
        }
        messages = [
            line
            for line in error(
                "ofsf", "".join(f'fromlatex "{latex}";\n' for latex in cases)
            ).splitlines()
            if ": error: " in line
        ]
        self.assertEqual(len(messages), len(cases))
        for message, expected in zip(messages, cases.values()):
            self.assertIn(expected, message)

    def test_what_is_written_is_read_back(self):
        generator = Generator(seeded("latex"), degree=3, moduli=(2, 5, "m"))
        random = [generator.formula(["a", "x1", "cost"], ["y", "β"], 6) for _ in range(scaled(100))]
        for context, (samples, _) in SAMPLES.items():
            samples = samples + (random if context == "pasf" else [])
            printed = run(
                f"rlset({context})$ linelength 100000$ "
                + "".join(f"{s}; fromlatex rllatex({s});" for s in samples)
            )
            self.assertEqual(printed.returncode, 0, printed.stderr)
            lines = printed.stdout.splitlines()
            self.assertEqual(lines[::2], lines[1::2])

    @support.needs("pdflatex")
    def test_every_context_compiles(self):
        script = "on latex, rlexplain;" + "".join(
            f"rlset({context})$ {'; '.join(samples)}; f_1 := {statement};\n"
            for context, (samples, statement) in SAMPLES.items()
        )
        done = run(script + 'rlset ofsf$ tarskitable({x^2 - 2}, x); {"100% <b> & ""q"" é"}; "$_";')
        self.assertEqual(done.returncode, 0, done.stderr)
        self.typeset(done.stdout)

    def typeset(self, body):
        """What pdflatex reports on a document that it must accept."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.tex").write_text(
                "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n"
                f"{body}\\end{{document}}\n"
            )
            typeset = subprocess.run(
                ["pdflatex", "-no-shell-escape", "-halt-on-error", "a.tex"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
            )
        report = typeset.stdout.decode(errors="replace")
        self.assertEqual(typeset.returncode, 0, report[-1500:])
        return report

    def test_the_details_of_steps_are_mathematics(self):
        printed = run(
            "on latex, rlexplain; rlset reals$ rlqe(ex(x, a < 2x and 3x < b), method = ferrante);"
            "rlcnf(a > 0 equiv b > 0); rlqe ex(x, x^2 + p*x + q < 0);"
            "rlqe ex(x, x^3 + p*x + q = 0 and x > 0);"
            "rlset integers$ rlqe(ex(x, a < 2x and 3x < b), method = cooper);"
        ).stdout
        printed = " ".join(re.sub(r"\\penalty\d+", "", printed).split())
        for expected in [
            r"$x = \frac{3 a + 2 b}{12}$, between $\frac{a}{2}$ and $\frac{b}{3}$",
            r"$A \leftrightarrow B$ is $(A \lor \lnot B) \land (\lnot A \lor B)$",
            r"\sqrt{p^{2} - 4 q}",
            r"+ \varepsilon$",
            r"-\infty$",
            r"\land F'(t) \ge 0",
            r"\textbf{Cooper's theorem:}",
            "or a point of $",
        ]:
            self.assertIn(expected, printed)
        self.assertNotIn(r"\texttt", printed)

    @support.needs("pdflatex")
    def test_derivations_fit_a_slide(self):
        stamps = "ex({x, y}, x >= 0 and y >= 0 and 3x + 5y = a)"
        done = run(
            f"on latex, rlexplain; rlset integers$ rlqe {stamps};"
            f"rlqe({stamps}, method = cooper); rlqe({stamps}, method = omega);"
            f"rlqe(ex({ODD}, a < 2*{ODD} and 3*{ODD} < b), method = cooper);"
            "rlset reals$ rlqe ex(x, x^3 + p*x + q = 0 and x > 0); rlcad ex(x, x^2 + p*x + q = 0);"
            "rlcnf(a > 0 equiv (b > 0 equiv c > 0)); rltarski ex(x, x^2 < 2 and x > 1);"
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("Overfull \\hbox", self.typeset("\\hsize=108mm\n" + done.stdout))

    def test_names_stay_text(self):
        self.assertEqual(
            run("rllatex {a_b, a!&b!\\input};").stdout,
            "\\{\\mathit{a\\_b}, \\mathit{\\texttt{a\\&b\\symbol{92}input}}\\}\n",
        )
