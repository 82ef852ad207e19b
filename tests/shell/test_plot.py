"""rlplot, against evaluation at each point and against shapes that are known."""

import math
import re
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from support import Generator, error, evaluate, parse, run, scaled, seeded

SVG = "{http://www.w3.org/2000/svg}"


class Picture:
    """An SVG of the square from -3 to 3 over the reals, in its coordinates."""

    def __init__(self, formula, x="x", show=""):
        with tempfile.TemporaryDirectory() as folder:
            done = run(
                f'rlset reals$ rlplot({formula}, {x} = -3 .. 3, y = -3 .. 3, "p.svg"{show});',
                cwd=folder,
            )
            assert (done.returncode, done.stdout) == (0, ""), done.stderr
            self.root = ElementTree.parse(Path(folder, "p.svg")).getroot()
        frame = self.root.find(f"{SVG}rect[@fill='none']")
        self.left, self.top, self.size = (int(frame.get(key)) for key in ("x", "y", "width"))

    def point(self, x, y):
        return (
            Fraction(6 * (int(x) - self.left), self.size) - 3,
            3 - Fraction(6 * (int(y) - self.top), self.size),
        )

    def boundary(self):
        dots = self.root.find(f"{SVG}path[@stroke-linecap]").get("d")
        return [self.point(*dot) for dot in re.findall(r"M(\d+) (\d+)", dots)]

    def caption(self):
        return [line.text for line in self.root.findall(f"{SVG}text[@class='caption']")]

    def circles(self):
        return [
            (
                c.get("fill") != "white",
                *(round(float(t), 2) for t in self.point(c.get("cx"), c.get("cy"))),
            )
            for c in self.root.iter(f"{SVG}circle")
        ]

    def filled(self):
        runs = re.findall(r"M(\d+) (\d+)h(\d+)", self.root.find(f"{SVG}path[@fill]").get("d"))
        return {
            (x + 5, int(y) + 5)
            for start, y, length in runs
            for x in range(int(start), int(start) + int(length), 10)
        }


class Plot(unittest.TestCase):
    def test_lattice_agrees_with_evaluation(self):
        generator = Generator(seeded("lattice"), degree=2, moduli=(2, 3))
        formulas = [generator.matrix(["x", "y"], 3) for _ in range(scaled(15))]
        formulas += ["ex(k, x = k*y)", "ex(k, 3*k = x + y)", "abs(x) > y"]
        done = run(
            "rlset integers$"
            + "".join(f"rlplot({f}, x = -4 .. 9/2, y = -3 .. 3);" for f in formulas)
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        drawn = iter(re.findall("[●·]", done.stdout))
        for f in formulas:
            tree = parse(f)
            for y in range(3, -4, -1):
                self.assertEqual(
                    [next(drawn) == "●" for _ in range(9)],
                    [evaluate(tree, {"x": x, "y": y}) for x in range(-4, 5)],
                    f,
                )

    def test_region_agrees_with_evaluation(self):
        rng = seeded("region")
        for _ in range(scaled(3)):
            f = Generator(rng, degree=3, relations=("<", "<=", ">", ">=")).matrix(["x", "y"], 3)
            picture, tree = Picture(f), parse(f)
            filled = picture.filled()
            for _ in range(100):
                x, y = (start + 10 * rng.randrange(481) for start in (picture.left, picture.top))
                near = {
                    evaluate(tree, dict(zip("xy", picture.point(x + dx, y + dy))))
                    for dx in (-6, 0, 6)
                    for dy in (-6, 0, 6)
                }
                self.assertIn((x, y) in filled, near, f)

    def test_curve_is_whole_and_excluded_boundary_dashed(self):
        for formula, least, most in ("x^2 + y^2 = 2", 360, 360), ("x^2 + y^2 < 2", 150, 290):
            dots = Picture(formula).boundary()
            self.assertLess(max(abs(math.hypot(x, y) - math.sqrt(2)) for x, y in dots), 0.002)
            degrees = {round(math.degrees(math.atan2(y, x))) % 360 for x, y in dots}
            self.assertTrue(least <= len(degrees) <= most, len(degrees))

    def test_points_off_the_grid(self):
        self.assertEqual(
            Picture("(x^2 - 2)^2 + (y^2 - 3)^2 = 0 and x > 0 and y < 0").circles(),
            [(True, 1.41, -1.73)],
        )
        self.assertEqual(Picture("(7x - 1)^2 + (7y - 2)^2 > 0").circles(), [(False, 0.14, 0.29)])
        speck = Picture("(7x - 1)^2 + (7y - 2)^2 <= 1/10^20")
        self.assertEqual(speck.circles(), [(True, 0.14, 0.29)])

    def test_names_stay_text(self):
        name = "a!<b!&!\"!'"
        labels = Picture(f"{name} < y", name).root.iter(f"{SVG}text")
        self.assertIn("a<b&\"'", [label.text for label in labels])

    def test_cells_of_the_disc(self):
        disc = Picture("x^2 + y^2 < 4", show=", show = cells")
        self.assertEqual(
            disc.caption(), ["13 cells, 1 true", "stacks from the left: 1, 3, 5, 3, 1"]
        )
        samples = disc.circles()
        self.assertEqual(len(samples), 13)
        for holds, x, y in samples:
            self.assertEqual(holds, x * x + y * y < 4)
        self.assertEqual(sum(x * x + y * y == 4 for _, x, y in samples), 4)
        drawn = run("rlset reals$ rlplot(x^2 + y^2 < 4, x = -3 .. 3, y = -3 .. 3, show = cells);")
        self.assertEqual((drawn.stdout.count("●"), drawn.stdout.count("○")), (1, 12))

    def test_cells_outside_the_picture_are_counted(self):
        self.assertEqual(
            Picture("ex(y, x*y = 1 and x > 5)", show=", show = cells").caption(),
            [
                "13 cells, 1 true; samples outside the picture: 6",
                "stacks from the left: 3, 1, 3, 3, 3",
            ],
        )

    def test_test_points(self):
        drawn = run(
            "rlset reals$ rlplot(ex(x, x^2 < 2 and 2x >= 1 or x = 7), x = -3 .. 3, show = points);"
        ).stdout.splitlines()
        self.assertEqual(drawn[0].split(), ["○", "●"])
        self.assertEqual(
            [re.sub(", from .*:", ":", line) for line in drawn[4:]],
            [
                "x = -infinity: false",
                "x = ~-1.414 + epsilon: false",
                "x = 1/2: true",
                "x = 7: true (outside the picture)",
            ],
        )

    def test_some_test_point_holds_if_there_is_a_solution(self):
        generator = Generator(seeded("test points"), degree=3, moduli=())
        formulas = [generator.formula(["x"], [], 3) for _ in range(scaled(40))]
        done = run(
            "rlset reals$"
            + "".join(
                f'rlplot({f}, x = -3 .. 3, show = points); rlqe ex(x, {f}); write "@";'
                for f in formulas
            )
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        for f, printed in zip(formulas, done.stdout.split("@")):
            self.assertEqual(": true" in printed, printed.split()[-1] == "true", f)

    def test_errors_of_overlays(self):
        for context, arguments, expected in [
            ("pasf", "show = cells", "needs the reals"),
            ("ofsf", "show = roots", "cells or points"),
            ("ofsf", "y = 0 .. 1, show = points", "on a line"),
        ]:
            self.assertIn(expected, error(context, f"rlplot(x > 0, x = 0 .. 1, {arguments});"))

    def test_errors(self):
        cases = {
            "x > a, x = 0 .. 1": "a has no range",
            "x > 0, x = 1 .. 0": "empty",
            "x > 0, x = 0 .. a": "two numbers",
            "x > 0, x = 0 .. 10^9": "more than",
            "x > 0, x = 0 .. 1, x = 0 .. 1": "different",
            'x > 0, x = 0 .. 1, "a.red"': ".svg",
            'x > 0, x = 0 .. 1, "absent/a.svg"': "absent",
        }
        script = "".join(f"rlplot({arguments});\n" for arguments in cases)
        messages = [line for line in error("pasf", script).splitlines() if ": error: " in line]
        self.assertEqual(len(messages), len(cases))
        for message, expected in zip(messages, cases.values()):
            self.assertIn(expected, message)
        self.assertIn("acfsf has none", error("acfsf", "rlplot(x = 0, x = 0 .. 1);"))
