"""A name that may mean something else than its writer thinks earns one line, once."""

import unittest

import support

# (context, statements, part of the notice)
SURPRISES = [
    ("reals", "rlqe ex(r, r > 0 and R > 2r);", "r and R are one name"),
    ("reals", "rlqe ex(speed, speed > Speed);", "speed and Speed are one name"),
    ("reals", "f := Km > 0$ rlqe ex(km, f);", "Km and km are one name"),
    ("reals", "f := b*S*I - d*I^2$ rlqe all(I, I > 0 impl f <= 0);", "took i^2 for -1"),
    ("reals", "rlqe ex(x, x > pi and x < 3);", "pi is taken as a variable"),
    ("reals", "rlqe all(x, ax^2 + bx + c > 0);", "x does not occur, since ax is one name"),
    ("fol", "unify(p(A, B), p(c, d));", "variables are the names that start with u to z"),
]

ORDINARY = [
    ("", "RLSET R$ rlset reals$ RLQE ex(r, r > 0); rlqe TRUE; rlqe true;"),
    ("reals", "rlqe all(X, X^2 >= 0 or A > X);"),
    ("reals", "Width := 3$ WIDTH;"),
    ("", "Width + WIDTH;"),
    ("reals", "(1 + i)^2; rlqe all(i, i^2 >= 0);"),
    ("reals", "rlqe ex(pi, pi > a); rlqe ex(x, x1 > 0); rlqe ex(x, x < xmax);"),
    ("ibalp", "rlqe ex(p, P or Q);"),
    ("fol", "unify(p(X, Y), p(c, d)); rlclauses all(A, p(A));"),
]


class Remarks(unittest.TestCase):
    def notices(self, context, statements):
        done = support.run(support.program.select(context) + statements)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr.splitlines()

    def test_each_comes_once(self):
        for context, statements, words in SURPRISES:
            [notice] = self.notices(context, statements * 2)
            self.assertIn(words, notice)

    def test_ordinary_input_gets_none(self):
        for context, statements in ORDINARY:
            self.assertEqual(self.notices(context, statements), [], statements)

    def test_case_can_be_kept(self):
        done = support.run("off raise; off lower; rlset reals$ rlqe ex(r, r > 0 and R > 2r);")
        self.assertEqual((done.stdout, done.stderr), ("R > 0\n", ""))
        self.assertEqual(support.values("", ["f"], "off lower; f := R - r$ on lower;"), ["!R - r"])
