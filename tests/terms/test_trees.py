"""Decision trees: that simplifying pays, the drawings, and the errors. The soak judges results."""

import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from soak.checks.trees import size
from soak.draw import DecisionTrees
from support import error, needs, run, scaled, seeded, show, values


class Strength(unittest.TestCase):
    def test_random_trees_shrink_to_less_than_half(self):
        drawer = DecisionTrees(seeded("trees"))
        drawer.leaves = "xxyyab"
        trees = [drawer.tree() for _ in range(scaled(60))]
        simple = values("trees", (f"treesimpl {show(t)}" for t in trees))
        self.assertLess(sum(map(size, simple)), sum(map(size, trees)) / 2)

    def test_all_three_values_occur(self):
        drawer = DecisionTrees(seeded("values"))
        questions = [("treevalue", drawer.condition(), drawer.given()) for _ in range(scaled(60))]
        self.assertEqual(set(values("trees", map(show, questions))), {"true", "false", "notdef"})


class Drawing(unittest.TestCase):
    LABEL = 'say "no" \\N &lt; <b>'

    def draw(self, folder):
        literal = self.LABEL.replace('"', '""')
        done = run(
            f'rlset trees$ treedraw(test(same(x, a), leaf("{literal}"), leaf(2)), "t.dot");',
            cwd=folder,
        )
        self.assertEqual((done.returncode, done.stdout), (0, ""), done.stderr)
        return Path(folder, "t.dot")

    def test_labels_are_escaped(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assertIn(r'label="say \"no\" \\N &amp;lt; <b>"', self.draw(folder).read_text())

    @needs("dot")
    def test_graphviz_shows_the_label_as_text(self):
        with tempfile.TemporaryDirectory() as folder:
            picture = subprocess.run(
                ["dot", "-Tsvg", self.draw(folder)], capture_output=True, check=True, timeout=600
            ).stdout
        self.assertIn(self.LABEL, list(ElementTree.fromstring(picture).itertext()))

    @needs("dot")
    def test_graphviz_takes_a_long_label(self):
        label = "é&\\x" * 10000
        with tempfile.TemporaryDirectory() as folder:
            tree = f'test(same(x, a), leaf("{label}"), leaf("{label}"))'
            run(f'rlset trees$ treedraw({tree}, "t.dot");', cwd=folder)
            picture = subprocess.check_output(["dot", "-Tsvg", "t.dot"], cwd=folder, timeout=600)
        shown = "".join(ElementTree.fromstring(picture).itertext()).replace("\n", "")
        self.assertEqual(shown.count(label), 2)


class Errors(unittest.TestCase):
    def test_each_names_its_place(self):
        for script, words in [
            ("test(same(x, a), leaf(1), b);", "at test > no: b is not a tree"),
            ("test(x and a, leaf(1), leaf(2));", "at test > condition: x is not a condition"),
            ("given({subformula(x, a)}, leaf(1));", "subformula(x, a) is not an equation"),
            ("given({x = a}, leaf(1));", "as same(f, g)"),
            ("same(f(x), a);", "f(x) is not a formula"),
            ("treesimpl a;", "at root: a is not a tree"),
            (
                "t := given({same(y, a)}, test(same(x, a), leaf(1), leaf(2)))$"
                "treesimpl sub(x = leaf(1), t);",
                "at root > next > condition: leaf(1) is not a formula",
            ),
            ("treerun(test(same(x, y), leaf(1), leaf(2)), {x = a});", "no value for y"),
            ("treerun(leaf(1), {x = not y});", "must be ground"),
            ("treerun(leaf(1), {x = a, x = b});", "binds x twice"),
            ('leaf("");', "not empty"),
            (
                "t := leaf(1)$ for k := 1:15 do t := test(same(x, a), t, t)$ treedraw t;",
                "more than 10000 nodes",
            ),
        ]:
            with self.subTest(script):
                self.assertIn(words, error("trees", script))
