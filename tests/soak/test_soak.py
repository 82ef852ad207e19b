"""A short soak with fixed seeds, the cases that longer ones have found, and the referees."""

import unittest

import support
from soak.contexts import CONTEXTS
from soak.hunt import Hunt
from soak.trial import Case, read

BY_LABEL = {context.label: context for context in CONTEXTS}

# (context, formula[, other[, assumption]])
SHRUNKEN = [
    ("dlo", "ex({a, b, x}, all(z, (b <= z or b < a) and x >= b) and (b >= a or b > x))"),
    ("dlo", "all(z, (b <= z or b < a) and x >= b)"),
    ("pasf", "ball(k, 1 <= k <= b + 1, 1 <> 0)"),
    ("pasf", "ex(z, cong(mod(a, 1), 0, 1))"),
    ("pasf", "ex(x, ex(x, x > a))"),
    ("pasf-parametric", "all(z, ball(k, k^2 <= 5, z + k <> 0))"),
    ("pasf-parametric", "ex(z, bex(k, 0 <= k <= a, z = k and k^2 > b))"),
    ("pasf-parametric", "ex({y, z}, bex(k, 0 <= k <= a, z = k and k*y = 6))"),
    ("pasf-parametric", "ex(z, bex(k, 0 <= k <= a, z = k and cong(6, 0, k) and k > 3))"),
    ("pasf-parametric", "bex(k, abs(k - 1) <= 2, ex(x, cong(3*x, 0, a)))"),
    ("ofsf-linear", "ex(z, ex(z, 1 <> 0))"),
    ("ofsf-linear", "ex(x, ex(x, x + 1 = 0))"),
    ("ofsf-roots", "realroot(t_^2 - a, -1) <> 0"),
]

# (context, a true sentence that looks false to a careless referee)
TRUTHS = [
    ("ofsf-quartic", "ex(x, x = realroot(t_^2 - 2, -1) and x^3 <> 2 and x^2 = 2 and x > 0)"),
    ("ofsf-quartic", "all(a, ex(x, x^2 + a*x + 1 = 0) equiv abs(a) >= 2)"),
    ("ofsf-quartic", "not(sqrt(-1) = 0 or sqrt(-1) <> 0 or ex(x, 1/x = 0))"),
    ("acfsf", "all({a, b}, ex(x, x^2 + a*x + b = 0 and 2*x + a = 0) equiv a^2 = 4*b)"),
    ("acfsf", "ex(x, x^3 = 1 and x <> 1 and all(y, y^2 = x impl y^6 = 1))"),
    ("talp", "all(x, x = o or ex(y, x = f(y)) or ex({y, z}, x = g(y, z)))"),
    ("talp-infinite", "ex(x, x <> o and all({y, z}, x <> g(y, z)))"),
    ("talp-finite", "ex({a, b, x}, all(y, y = a or y = b or y = x))"),
    ("pasf", "ball(k, 2*k <= 8 and -3 <= k, ex(x, x = k/2 and true) equiv cong(k, 0, 2))"),
]


@support.needs("z3")
class Soak(unittest.TestCase):
    def setUp(self):
        self.faults = []
        self.hunt = Hunt(support.ELIM, 0.25, self.faults.append)

    def tearDown(self):
        self.hunt.close()
        self.assertFalse(self.faults, "\n".join(self.faults))

    def test_every_context(self):
        rng = support.seeded("soak")
        for context in CONTEXTS:
            is_quick = context.label.startswith(("talp", "fol", "unification", "trees"))
            for _ in range(support.scaled(15 if is_quick else 1)):
                self.hunt.try_case(context, 5 * rng.randrange(10**9))
        total = self.hunt.total()
        self.assertGreater(total["proved"] + total["sampled"], 3 * total["cases"])

    def test_cases_that_once_failed(self):
        self.hunt.limit = 100
        for label, *texts in SHRUNKEN:
            parts = {"other": True, "assumption": True, "objective": "a"}
            parts |= zip(("formula", "other", "assumption"), map(read, texts))
            self.hunt.try_checks(Case(BY_LABEL[label], 0, parts), BY_LABEL[label].checks)

    def test_the_referees(self):
        for label, text in TRUTHS:
            referee = BY_LABEL[label].referee(self.hunt.z3, 0)
            self.assertIs(referee.truth(read(text), {}), True, text)
            self.assertIs(referee.truth(("not", read(text)), {}), False, text)
