"""Decision trees against their meaning, which is computed here on small ground formulas."""

import functools
import itertools
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support import error, needs, parse, run, scaled, seeded, values
from term_model import ground_terms, random_term, show, show_equations, substitute, subterms

CONNECTIVES = {"and": 2, "or": 2, "not": 1}
PREDICATES = ("same", "same", "subformula", "equivalent")
GROUND = ground_terms("ab", CONNECTIVES, 1) + [("not", ("not", "a")), ("or", "a", ("not", "a"))]
ASSIGNMENTS = [{"x": x, "y": y} for x, y in itertools.product(GROUND, repeat=2)]


def binary(t):
    """The tests' reader flattens a and b and c, which groups to the left."""
    if not isinstance(t, tuple):
        return t
    parts = [binary(part) for part in t[1:]]
    if t[0] in ("and", "or"):
        return functools.reduce(lambda left, right: (t[0], left, right), parts)
    return (t[0], *parts)


@functools.cache
def truth_table(f):
    if isinstance(f, str):
        return {"a": 0b0011, "b": 0b0101}[f]
    parts = [truth_table(part) for part in f[1:]]
    return {"not": parts[0] ^ 0b1111, "and": parts[0] & parts[-1], "or": parts[0] | parts[-1]}[f[0]]


def holds(c, assignment):
    if c[0] == "not":
        return not holds(c[1], assignment)
    if c[0] in ("and", "or", "list"):
        return (all if c[0] == "and" else any)(holds(part, assignment) for part in c[1:])
    f, g = substitute(c[1], assignment), substitute(c[2], assignment)
    if c[0] == "equivalent":
        return truth_table(f) == truth_table(g)
    return f == g if c[0] == "same" else f in subterms(g)


def exit_of(tree, assignment):
    while tree != "stopped" and tree[0] != "leaf":
        tree = (
            tree[2] if holds(tree[1], assignment) else tree[3] if tree[0] == "test" else "stopped"
        )
    return tree


def size(tree):
    return sum(1 for _ in subterms(tree))


class Drawer:
    def __init__(self, name):
        self.rng = seeded(name)

    def predicate(self, kind):
        return (
            f"{kind}({show(random_term(self.rng, 'xxyyab', CONNECTIVES, self.rng.randint(0, 1)))}"
            f", {show(random_term(self.rng, 'xyaab', CONNECTIVES, self.rng.randint(0, 2)))})"
        )

    def condition(self, depth=2):
        kind = self.rng.choice(("and", "or", "not", *PREDICATES) if depth else PREDICATES)
        if kind == "not":
            return f"not({self.condition(depth - 1)})"
        if kind in CONNECTIVES:
            return f"({self.condition(depth - 1)} {kind} {self.condition(depth - 1)})"
        return self.predicate(kind)

    def equations(self):
        return "{" + ", ".join(self.predicate("same") for _ in range(self.rng.randint(1, 4))) + "}"

    def tree(self, depth=4):
        if depth == 0 or self.rng.random() < 0.1:
            return f"leaf({self.rng.randint(1, 9)})"
        if self.rng.random() < 0.25:
            return f"given({self.equations()}, {self.tree(depth - 1)})"
        return f"test({self.condition()}, {self.tree(depth - 1)}, {self.tree(depth - 1)})"


class Meaning(unittest.TestCase):
    def test_simplifying_keeps_every_exit_and_never_grows(self):
        drawer = Drawer("trees")
        trees = [drawer.tree() for _ in range(scaled(60))]
        rows = values("trees", (f"{{{t}, treesimpl {t}}}" for t in trees))
        before = after = 0
        for text, row in zip(trees, rows):
            tree, (_, echoed, simple) = binary(parse(text)), binary(parse(row))
            self.assertEqual(echoed, tree)
            self.assertLessEqual(size(simple), size(tree), text)
            before, after = before + size(tree), after + size(simple)
            for assignment in ASSIGNMENTS:
                self.assertEqual(exit_of(simple, assignment), exit_of(tree, assignment), text)
        self.assertLess(after, before / 2)

    def test_running(self):
        drawer = Drawer("runs")
        runs = [(drawer.tree(3), drawer.rng.choice(ASSIGNMENTS)) for _ in range(scaled(150))]
        ends = values("trees", (f"treerun({t}, {show_equations(a.items())})" for t, a in runs))
        for (text, assignment), end in zip(runs, ends):
            self.assertEqual(parse(end), exit_of(binary(parse(text)), assignment), text)

    def test_true_and_false_are_never_wrong(self):
        drawer = Drawer("values")
        questions = [(drawer.condition(), drawer.equations()) for _ in range(scaled(150))]
        verdicts = values("trees", (f"treevalue({c}, {e})" for c, e in questions))
        self.assertEqual(set(verdicts), {"true", "false", "notdef"})
        for question, verdict in zip(questions, verdicts):
            condition, equations = (binary(parse(part)) for part in question)
            for assignment in ASSIGNMENTS if verdict != "notdef" else ():
                if holds(equations, assignment):
                    self.assertEqual(holds(condition, assignment), verdict == "true", question)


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
