"""The induction on degrees: its results and the claims of its steps, against other methods."""

import json
import unittest

from support import Generator, error, run, scaled, seeded, values

EXAMPLES = [
    "ex(x, a*x + b = 0)",
    "ex(x, x^2 + a*x + b < 0)",
    "ex(x, a*x^2 + b*x + 1 = 0)",
    "ex(x, x^2 - 2 < 0 and x - 1 > 0)",
    "ex(x, x^3 + a*x + b = 0)",
    "ex(x, a*x > 0 and b*x > 0)",
    "ex(x, a*x = 0 and b*x = 0 and x^2 > 1)",
    "ex(x, (x - a)^2 <= 0 and x <> b)",
    "ex(x, x - x < a and x^2 = 0)",
    "ex(x, u < x and x < v)",
    "all(u, ex(v, v^2 = u or v^2 = -u))",
    "ex(x, abs(x) < a)",
]


def formulas(count):
    """One quantifier and two atoms; leading coefficients and whole polynomials may vanish."""
    rng = seeded("degrees")

    def atom(degree):
        summands = [f"{rng.choice(('1', '1', '-1', '2', 'a'))}*x^{degree}"]
        summands += [f"({rng.choice('0012ab')} - {rng.choice('001')})*x^{k}" for k in range(degree)]
        return f"{' + '.join(summands)} {rng.choice(('=', '<>', '<', '<=', '>', '>='))} 0"

    for _ in range(count):
        kind, joint = rng.choice((("ex", " and "), ("all", " or ")))
        yield f"{kind}(x, {joint.join(map(atom, rng.choice(((2,), (1, 1), (1, 2), (1, 1, 1)))))})"
    generator = Generator(rng, degree=2)
    for _ in range(count // 2):
        yield generator.formula([], "xy", 2)


class Degrees(unittest.TestCase):
    def test_results_and_steps_against_rlequiv(self):
        cases = EXAMPLES + list(formulas(scaled(12)))
        script = "".join(f"rlqe({f}, method = degrees);\n" for f in cases)
        done = run("rlset reals$ on rlexplain, rlexplainall$\n" + script, "--json")
        records = [json.loads(line) for line in done.stdout.splitlines()][-len(cases):]
        refused = [f for f, r in zip(cases, records) if "small examples" in json.dumps(r)]
        self.assertEqual(set(refused) & set(EXAMPLES), set())
        self.assertLessEqual(len(refused), len(cases) // 10)
        solved = [(f, r) for f, r in zip(cases, records) if f not in refused]
        steps = [step for _, r in solved for step in r["trace"]]
        self.assertLessEqual(
            {"lower the degree", "rising root", "between two roots"}, {s["rule"] for s in steps}
        )
        pairs = [(f, r["text"]) for f, r in solved]
        pairs += sorted({(s["before"], s["after"]) for s in steps if s["before"] and s["after"]})
        verdicts = values("reals", [f"rlequiv({f}, {g})" for f, g in pairs])
        self.assertEqual([pair for pair, same in zip(pairs, verdicts) if same != "true"], [])

    def test_refusals(self):
        for f in ("ex(x, x^100 + a*x = 1)", "ex(x, x^6 + a*x^3 + b*x^2 + c*x + d < 0 and x^3 > e)"):
            self.assertIn("default method", error("reals", f"rlqe({f}, method = degrees);"))
