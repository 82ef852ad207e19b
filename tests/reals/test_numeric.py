"""Local search and the bisection of boxes, against coverings, z3 and evaluation."""

import unittest
from fractions import Fraction

from support import Generator, evaluate, needs, run, scaled, seeded, valid, values


def attempts(method, sentences):
    """What the method says of each sentence, or None where it declines."""
    script = "".join(f'write "#"$ rlqe({f}, method = {method});\n' for f in sentences)
    done = run(f"rlset ofsf$ on errcont$ {script}", "--param", "sampling_steps=30000")
    return [part.strip() or None for part in done.stdout.split("#")[1:]]


def quartic(rng, names, summands):
    return " + ".join(f"({rng.choice((-7, -3, -2, 1, 4, 9))})*"
                      + "*".join(rng.choices(names, k=rng.randint(1, 4))) for _ in range(summands))


def small_sentences(name, count):
    """Small constants make solution sets that are points, or touch the box."""
    rng = seeded(name)
    generator = Generator(rng, degree=3, coefficient=2, constant=2)
    domains = ("-1 <= x <= 2 and 0 < y < 1", "x^2 + y^2 <= 2", "x = 1 and y^2 <= 4",
               "1/3 <= x <= 1000 and -1/7 <= y <= 0", "x^2 + y^2 = 1", "y^2 < 2",
               "x^4 + y^4 < 3*x*y + x", "x > 1 and x^2 > 2*y^2 + x^3 - 9", "x <> y")
    shapes = ("ex({{x, y}}, {} and {})", "all({{x, y}}, {} impl {})")
    return [rng.choice(shapes).format(rng.choice(domains), f"({generator.matrix('xy', 3)})")
            for _ in range(scaled(count))]


def planted(rng, names, equations):
    """Quartic conditions, the inequalities with little room, that hold at a hidden point."""
    point = {x: Fraction(rng.randint(-15, 15), 7) for x in names}
    sides = [quartic(rng, names, 5) for _ in names]
    sizes = values("ofsf", [f"sub({{{', '.join(f'{x} = {v}' for x, v in point.items())}}}, {p})"
                            for p in sides])
    return " and ".join(f"{p} = {size}" if i < equations else f"{p} > {size} - 1/2"
                        for i, (p, size) in enumerate(zip(sides, sizes)))


class Numeric(unittest.TestCase):
    def test_against_coverings(self):
        sentences = small_sentences("numeric", 120)
        truths = values("ofsf", [f"rlqe({f}, method = covering)" for f in sentences])
        for method in ("sampling", "boxes"):
            results = attempts(method, sentences)
            self.assertEqual(len(results), len(sentences))
            self.assertGreater(results.count("true"), len(sentences) // 8, method)
            self.assertGreater(results.count("false"), len(sentences) // 8, method)
            for sentence, result, truth in zip(sentences, results, truths):
                self.assertIn(result, (None, truth), (method, sentence))

    @needs("z3")
    def test_boxes_by_z3(self):
        sentences = small_sentences("boxes by z3", 40)
        verdicts = valid(sentences, "Real", seconds=1)
        for sentence, result, verdict in zip(sentences, attempts("boxes", sentences), verdicts):
            if result and verdict is not None:
                self.assertEqual(result == "true", verdict, sentence)
        self.assertLessEqual({True, False}, set(verdicts))

    def test_boxes_on_both_sides_of_a_minimum(self):
        """The minimum is 0, at a point that no bisection meets; the coefficients need rounding."""
        p = "(3*x - 1)^2 + 1000003*(7*y - x)^4 + (5*z + 1)^2*(1 + x*y)"
        cube = "-1/2 <= x <= 1 and -1 <= y <= 1 and -1 <= z <= 1"
        claims = [f"all({{x, y, z}}, {cube} impl {p} {bound})"
                  for bound in ("> -1/1000", "> 1/1000", "> 0")]
        results = attempts("boxes", claims)
        self.assertEqual(results[0], "true")
        self.assertIn(results[1], (None, "false"))
        self.assertIsNone(results[2])

    def test_boxes_without_bounds(self):
        """The first form is definite, and the minimum lies far out on the negative side."""
        p = "x^4 + y^4 + z^4 + w^4 + x*y*z*w + 40*x^3 + y*z"
        claims = [f"all({{x, y, z, w}}, {p} > {bound})" for bound in (-300000, -269000)]
        self.assertIn(attempts("boxes", claims), (["true", "false"], ["true", None]))
        self.assertEqual(values("ofsf", [f"rlqe {claim}" for claim in claims]), ["true", "false"])

    def test_witnesses_in_many_variables(self):
        rng = seeded("planted")
        names = [f"x{i}" for i in range(7)]
        for equations in (0, 0, 1, 2):
            body = planted(rng, names, equations)
            sentence = f"ex({{{', '.join(names)}}}, {body})"
            checks = [f"rlqe {sentence}", f"rlqe sub(second first rlqea {sentence}, {body})"]
            self.assertTrue(all(map(evaluate, values("ofsf", checks))), body)

    def test_witnesses_by_elimination(self):
        generator = Generator(seeded("fixed in turn"), degree=2, connectives=("and", "and", "or"),
                              relations=("=", "=", "<", ">="))
        bodies = [f"x^2 <> y and ({generator.matrix('xy', 3)})" for _ in range(scaled(25))]
        script = "".join(f"w := rlqea ex({{x, y}}, {body})$ if first first w = true then "
                         f"rlqe sub(second first w, {body}) else rlqe not ex({{x, y}}, {body});"
                         for body in bodies)
        others = ("witness_covering_turn", "witness_substitution_turn", "sampling_turn")
        done = run(f"rlset ofsf$ on rlverbose$ {script}", *(f"--param={n}=1" for n in others))
        self.assertEqual(done.stdout.split(), ["true"] * len(bodies))
        self.assertRegex(done.stderr, r"elimination .* won")

    def test_refusals_name_the_cause(self):
        causes = {"ex(x, x^3 > a), method = sampling": "no free variable",
                  "all(x, ex(y, y^3 > x)), method = boxes": "one kind of quantifier",
                  "ex(x, (x^2 - 2)^2 < 0), method = boxes": "sharp"}
        for call, cause in causes.items():
            self.assertIn(cause, run(f"rlset ofsf$ rlqe({call});").stderr, call)
