"""Arithmetic on roots is exact, and their decimals have only right digits."""

import decimal
import math
import unittest
from decimal import Decimal

import support

PRECISE = decimal.Context(prec=200)
CUBE_ROOT = PRECISE.power(2, PRECISE.divide(1, 3))
LEAVES = [
    ("root(t^3 - 2, 1)", CUBE_ROOT),
    ("root(u^2 - u - 1, -5)", PRECISE.divide(PRECISE.subtract(1, PRECISE.sqrt(5)), 2)),
    ("realroot(t_^2 - sqrt(2), 1)", PRECISE.minus(PRECISE.sqrt(PRECISE.sqrt(2)))),
    *((f"sqrt({n})", PRECISE.sqrt(n)) for n in (2, 3, 8, 12)),
    *((f"({n}/4)", Decimal(n) / 4) for n in (-6, 1, 4, 10, 4000)),
]
NEGLIGIBLE = Decimal(10) ** -80


def draw(rng, depth):
    """(text, value)"""
    if depth == 0:
        return rng.choice(LEAVES)
    (s, x), (t, y) = draw(rng, depth - 1), draw(rng, rng.randrange(depth))
    options = [
        (f"({s} + {t})", x + y),
        (f"({s} - {t})", x - y),
        (f"({s}*{t})", x * y),
        (f"({s}^3)", x**3),
        (f"abs({s})", abs(x)),
        (f"min({s}, {t})", min(x, y)),
        (f"max({s}, {t})", max(x, y)),
        (f"sqrt(abs({s}))", abs(x).sqrt()),
    ]
    text, value = rng.choice(options + ([(f"({s}/{t})", x / y)] if y else []))
    return text, value if abs(value) > NEGLIGIBLE else Decimal(0)


def settled(x):
    """Without the error in the last places, which would hide an integer or a tie."""
    return decimal.Context(prec=70).plus(x)


class AlgebraicNumbers(unittest.TestCase):
    def check(self, cases, setup="", context=""):
        self.assertEqual(support.values(context, cases, setup), list(cases.values()))

    def test_arithmetic(self):
        self.check(
            {
                "r^2": "2",
                "r^5": "4*root(t**2 - 2,1)",
                "r - sqrt 2": "0",
                "sqrt(8)*sqrt(2)": "4",
                "sqrt(2)*sqrt(6)": "2*sqrt(3)",
                "(1 + sqrt 2)^2": "2*sqrt(2) + 3",
                "sqrt(3 + 2*sqrt 2) - sqrt 2": "1",
                "sqrt(3*10^60)": f"{10**30}*sqrt(3)",
                "root(t^3 - t, 0.6)": "1",
                "root(t^2 + 1, 0)^2": "root(t**2 + 1,0)**2",
                "sqrt(-4)": "2*i",
                "sub(first solve(x^5 = a*x + 1, x), x^5 - a*x)": "1",
                "x = (1 + sqrt 2)^2 - sqrt 8": "x = 3",
                "rhs(x = (r^2 - 2)*sqrt(a)) freeof a": "false",
                "{floor(100r), ceiling(-r), fix(-r), round(-7/2), round r}": "{141,-1,-1,-4,1}",
                "abs(1 - r)": "root(t**2 - 2,1) - 1",
                "if r = sqrt 2 and r < 1.41421356237309504880168872421 then 1 else 0": "1",
            },
            "r := root(t^2 - 2, 1)$",
        )
        self.assertIn("division by zero", support.error("", "1/(root(t^2 - 2, 1) - sqrt 2);"))
        self.assertIn("needs numbers", support.error("", "if root(t^2 + 1, 0) < 1 then 1;"))

    def test_a_witness_solves_its_equations(self):
        system = "x^5 - x - 1, y^2 - x, z^3 - x*y - 1"
        setup = f"w := rlqea ex({{x, y, z}}, for each p in {{{system}}} mkand p = 0)$"
        self.check({f"sub(second first w, {{{system}}})": "{0,0,0}"}, setup, "reals")

    def test_against_decimals(self):
        rng = support.seeded("algebraic numbers")
        with decimal.localcontext(PRECISE):
            drawn = [draw(rng, rng.randint(1, 3)) for _ in range(support.scaled(150))]
            pairs = list(zip(drawn, drawn[1:]))
            less = [settled(x) < settled(y) for (_, x), (_, y) in pairs]
        floors = support.values("", [f"floor({text})" for text, _ in drawn])
        self.assertEqual([*map(int, floors)], [math.floor(settled(x)) for _, x in drawn])
        tests = [f"if {s} < {t} then true else false" for (s, _), (t, _) in pairs]
        self.assertEqual(support.values("", tests), [str(truth).lower() for truth in less])
        for digits in 2, 12, 40:
            nearest = decimal.Context(prec=digits, rounding=decimal.ROUND_HALF_UP)
            setup = f"on rounded; precision {digits}$"
            for (text, x), shown in zip(drawn, support.values("", [t for t, _ in drawn], setup)):
                wanted = nearest.plus(settled(x)) if "." in shown else settled(x)
                self.assertEqual(Decimal(shown.replace(" ", "")), wanted, text)

    def test_decimals(self):
        self.check(
            {
                "1/4": "0.25",
                "2/3": "0.666666666667",
                "10^30/3": "3.33333333333e+29",
                "1/(3*10^20)": "3.33333333333e-21",
                "10 - 1/10^20": "10.0",
                "10^30": str(10**30),
                "2.5*x + sqrt(2)*y": "2.5*x + 1.41421356237*y",
                "2*pi": "6.28318530718",
                "{pi, 1/2}": "{pi,0.5}",
                "3*(1/3)": "1",
                "rlqea ex(x, x^5 = x + 1)": "{{true,{x = 1.16730397826}}}",
                "rlqe ex(y, 3x > 1 + y^2)": "x > 0.333333333333",
                "precision 30": "12",
                "pi": "3.14159265358979323846264338328",
                "precision 1": "30",
                "{14/3, 1/20}": "{5e+0,0.05}",
            },
            "on rounded;",
            "reals",
        )
        self.assertIn("at most", support.error("", "precision 10001;"))

    def test_rlsimpl_knows_its_functions(self):
        self.check(
            {
                "rlsimpl(abs(x) >= 0 and sqrt(x^2) = abs(x))": "true",
                "rlsimpl(abs(x) >= 0 and y > sqrt(z))": "- sqrt(z) + y > 0",
                "rlsimpl(y > sqrt(x) and y < 0)": "false",
                "rlsimpl(sqrt(x) >= 0)": "x >= 0",
                "rlsimpl(root(t^2 - 2, 1) > 1)": "true",
                "rlatnum rlsimpl(a > root(t^2 - 2, 1))": "1",
            },
            context="reals",
        )
