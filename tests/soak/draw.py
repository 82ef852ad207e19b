"""Random input, with degenerate shapes among it. A drawer's `parts` gives the trees of a case."""

from support import Generator, equations, show
from support.generate import random_term
from support.parse import RELATIONS

from .checks import trees, unification
from .referees.structures import FUNCTIONS, PREDICATES
from .trial import read

EQUALITY = ("=", "=", "<>")
CONNECTIVES = (*["and", "or"] * 4, "impl", "repl", "equiv", "not")
HUGE = (
    2**31,
    2**32 + 1,
    2**62 - 1,
    2**62,
    2**63 - 1,
    2**63,
    2**64 + 1,
    10**30 + 57,
)


class Formulas(Generator):
    """Polynomial atoms. Variables may be bound twice, or in vain, or be free elsewhere."""

    free = "ab"
    third_parameter = 0.15  # how often

    def __init__(self, rng, atoms=6, bound=3, binds="xyzxyzb", **options):
        super().__init__(rng, connectives=CONNECTIVES, **options)
        self.most_atoms, self.most_bound, self.binds = atoms, bound, binds
        self.earlier = []

    def chance(self, p):
        return self.rng.random() < p

    def polynomial(self, names):
        rng = self.rng
        known = [p for p, needed in self.earlier if needed <= set(names)]
        if known and self.chance(0.2):
            return f"({rng.choice((1, 1, -1, 2))})*({rng.choice(known)}) + ({rng.randint(-1, 1)})"
        text = self.decorated(super().polynomial(names), names)
        self.earlier.append((text, set(names)))
        if self.chance(0.04):
            return f"{text} + {rng.choice(('0*x', 'x - x')).replace('x', rng.choice(names))}"
        if self.chance(0.02):
            return f"{rng.choice(HUGE)}*({text}) + ({rng.randint(-1, 1)})"
        return f"{text} - {rng.choice(HUGE)}" if self.chance(0.01) else text

    def decorated(self, polynomial, names):
        return polynomial

    def formula(self, free, bound, atoms):
        rng = self.rng
        if atoms == 1 and not bound and self.chance(0.02):
            return rng.choice(("true", "false"))
        if atoms >= 3 and self.chance(0.05):
            links = (self.formula(free, bound[i : i + 1], 1) for i in range(min(atoms, 6)))
            return " equiv ".join(f"({link})" for link in links)
        if atoms >= 2 and bound and self.chance(0.35):
            return self.system(free, bound, atoms)
        return super().formula(free, bound, atoms)

    def system(self, free, bound, atoms):
        """A block of ex over a conjunction, which is seldom trivial; its end may be negated."""
        cut = self.rng.randint(1, len(bound)) if self.chance(0.5) else len(bound)
        inner = self.rng.randint(1, atoms - 1) if bound[cut:] else 0
        names = [*free, *bound[:cut]]
        parts = [self.atom([*names, self.rng.choice(bound[:cut])]) for _ in range(atoms - inner)]
        if inner:
            parts.append(f"not({self.system(names, bound[cut:], max(inner, 2))})")
        return f"ex({{{', '.join(bound[:cut])}}}, {' and '.join(parts)})"

    def parts(self):
        rng = self.rng
        growth = 2 if self.chance(0.1) else 1  # budgets and turns come into play only then
        free = self.free + "u" * self.chance(self.third_parameter)
        bound = rng.choices(self.binds, k=rng.randint(1, self.most_bound) + growth - 1)
        assumed = [self.atom(self.free) for _ in range(rng.choice((0, 0, 0, 1, 1, 2)))]
        if assumed and self.chance(0.05):
            assumed.append(f"not({assumed[0]})")
        if self.chance(0.03):
            assumed.append(self.formula(self.free, "x", 2))
        texts = {
            "formula": self.formula(free, bound, growth * rng.randint(1, self.most_atoms)),
            "other": self.matrix(self.free, rng.randint(1, 2)),
            "assumption": " and ".join(assumed) or "true",
            "objective": Generator(rng).polynomial("abx"),
        }
        return {name: read(text) for name, text in texts.items()}


class Functions(Formulas):
    """Some polynomials p go into one of `shapes`, with another one q or a name x."""

    def __init__(self, rng, shapes, often, **options):
        super().__init__(rng, **options)
        self.shapes, self.often = shapes, often

    def decorated(self, polynomial, names):
        if not self.chance(self.often):
            return polynomial
        other = Generator(self.rng, constant=2).polynomial(names)
        shape = self.rng.choice(self.shapes)
        text = shape.format(p=f"({polynomial})", q=f"({other})", x=self.rng.choice(names))
        return self.decorated(text, names) if self.chance(0.4) else text


class Integers(Functions):
    """Adds bounded quantifiers, whose ranges may be empty."""

    BOUNDS = (
        *["{} <= k <= {}"] * 3,
        "{} < k < {}",
        "{} <= 2*k <= {} or k = 4",
        "{} <= k <= {} and ncong(k, 0, 2)",
        "abs(k - {}) <= {}",
        "k^2 <= 5",
    )

    def formula(self, free, bound, atoms):
        rng = self.rng
        if not self.chance(0.08):
            return super().formula(free, bound, atoms)
        outer = rng.choice([name for name in free if name != "k"])
        low, high = rng.choice(("0", "1", "-2", outer)), rng.choice(("0", "2", "-1", "a", "b + 1"))
        ends = rng.choice(self.BOUNDS)
        body = super().formula([*free, "k"], bound, atoms)
        return f"{rng.choice(('bex', 'ball'))}(k, {ends.format(low, high)}, {body})"


class Between(Formulas):
    """Atoms between terms, which are built from constants and function symbols."""

    third_parameter = 0.6

    def __init__(self, rng, constants=(), arities=None, relations=RELATIONS, **options):
        super().__init__(rng, relations=relations, **options)
        self.constants, self.arities = constants, arities

    def term(self, names):
        depth = self.rng.choice((0, 1, 1, 2))
        return show(random_term(self.rng, [*names, *names, *self.constants], self.arities, depth))

    def atom(self, names):
        """Most compare the innermost variable with the others."""
        left = right = names
        if self.chance(0.6) and len(set(names)) > 1:
            left, right = names[-1:], [name for name in names if name != names[-1]]
        sides = self.rng.sample([self.term(left), self.term(right)], 2)
        return f" {self.rng.choice(self.relations)} ".join(sides)


class Predicates(Between):
    free = "av"

    def __init__(self, rng):
        super().__init__(rng, "c", FUNCTIONS, EQUALITY)

    def atom(self, names):
        if self.chance(0.3):
            return super().atom(names)
        name = self.rng.choice(list(PREDICATES))
        return f"{name}({', '.join(self.term(names) for _ in range(PREDICATES[name]))})"


class Problems:
    """For unification. The sides share an outline, so that both answers are frequent."""

    ARITIES = {"f": 2, "g": 1, "h": 3}

    def __init__(self, rng):
        self.rng = rng

    def blurred(self, t):
        if self.rng.random() < 0.25:
            return self.rng.choice(unification.VARIABLES)
        return (t[0], *map(self.blurred, t[1:])) if isinstance(t, tuple) else t

    def substitution(self):
        rng, names = self.rng, unification.VARIABLES[3:]
        return equations(
            (x, random_term(rng, [*names, "a"], self.ARITIES, rng.randint(0, 2)))
            for x in rng.sample(names, rng.randint(0, 3))
        )

    def parts(self):
        outlines = [
            random_term(self.rng, [*unification.VARIABLES, "a", "b"], self.ARITIES, 3)
            for _ in range(self.rng.randint(1, 4))
        ]
        problem = equations((self.blurred(t), self.blurred(t)) for t in outlines)
        return {"problem": problem, "sigma": self.substitution(), "theta": self.substitution()}


class DecisionTrees:
    PREDICATES = ("same", "same", "subformula", "equivalent")

    def __init__(self, rng):
        self.rng = rng
        self.leaves = rng.choice(("xxyyab", "xyaab", (*trees.VARIABLES * 2, *trees.CONSTANTS)))

    def predicate(self, kind):
        depths = self.rng.randint(0, 1), self.rng.randint(0, 2)
        return (kind, *(random_term(self.rng, self.leaves, trees.CONNECTIVES, d) for d in depths))

    def condition(self, depth=2):
        if self.rng.random() < 0.02:
            return self.rng.choice((True, False))
        kind = self.rng.choice((*trees.CONNECTIVES, *self.PREDICATES) if depth else self.PREDICATES)
        if kind in trees.CONNECTIVES:
            return (kind, *(self.condition(depth - 1) for _ in range(trees.CONNECTIVES[kind])))
        return self.predicate(kind)

    def given(self):
        return (
            "list",
            *(self.predicate("same") for _ in range(self.rng.choice((0, *[1, 2, 3] * 5)))),
        )

    def tree(self, depth=4):
        if depth == 0 or self.rng.random() < 0.1:
            return ("leaf", self.rng.randint(1, 5))
        if self.rng.random() < 0.2:
            return ("given", self.given(), self.tree(depth - 1))
        return ("test", self.condition(), self.tree(depth - 1), self.tree(depth - 1))

    def parts(self):
        return {"tree": self.tree(), "condition": self.condition(), "given": self.given()}
