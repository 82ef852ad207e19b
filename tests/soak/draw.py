"""Random formulas for each context, with degenerate shapes among them."""

from dataclasses import dataclass
from fractions import Fraction

import support
from support.parse import RELATIONS

HUGE = 10**30 + 57


class Degenerate(support.Generator):
    """Adds zero and huge coefficients, and chains of equivalences."""

    def polynomial(self, names):
        text, roll = super().polynomial(names), self.rng.random()
        if roll < 0.05:
            return f"{text} + 0*{self.rng.choice(names)}"
        if roll < 0.08:
            return f"{text} + {self.rng.choice(names)} - {self.rng.choice(names)}"
        return f"{HUGE}*({text}) + {self.rng.randint(-1, 1)}" if roll < 0.11 else text

    def formula(self, free, bound, atoms):
        if atoms < 3 or self.rng.random() < 0.93:
            return super().formula(free, bound, atoms)
        return " equiv ".join(f"({self.formula(free, bound[i:i + 1], 1)})" for i in range(atoms))


class Integers(Degenerate):
    def __init__(self, rng, parametric=False):
        super().__init__(rng, coefficient=5, moduli=(1, 2, 3, 4, 6, *(["a"] * parametric)))
        self.parametric = parametric

    def polynomial(self, names):
        text, roll, name = super().polynomial(names), self.rng.random(), self.rng.choice(names)
        if self.parametric:
            return f"{text} + a*{name}" if roll < 0.25 else text
        wrappers = ("abs({})", "div({}, 3)", "mod({}, 4)", f"max({{}}, {name})")
        return f"{self.rng.choice(wrappers).format(text)} - {name}" if roll < 0.08 else text

    def formula(self, free, bound, atoms):
        rng = self.rng
        if rng.random() < 0.88:
            return super().formula(free, bound, atoms)
        body = super().formula([*free, "k"], bound, atoms)
        ends = f"{rng.choice(('0', '1', '-2', 'b'))} <= k <= {rng.choice(('0', '2', 'a', 'b + 1'))}"
        return f"{rng.choice(('bex', 'ball'))}(k, {ends}, {body})"


class Between(Degenerate):
    """Atoms between terms, which are built from constants and function symbols."""

    def __init__(self, rng, relations, constants=(), functions=()):
        super().__init__(rng, relations)
        self.constants, self.functions = constants, functions

    def term(self, names, depth=2):
        if depth and self.functions and self.rng.random() < 0.35:
            name, arity = self.rng.choice(self.functions)
            return f"{name}({', '.join(self.term(names, depth - 1) for _ in range(arity))})"
        return self.rng.choice([*names, *names, *self.constants])

    def atom(self, names):
        return f"{self.term(names)} {self.rng.choice(self.relations)} {self.term(names)}"


@dataclass(frozen=True)
class Context:
    name: str
    generator: object  # takes a source of random numbers
    values: tuple  # for the free variables, as text
    sort: str = None  # z3's, if it can referee
    within: str = "true"
    most_atoms: int = 6
    most_bound: int = 3


def numbers(*texts):
    return tuple(str(Fraction(text)) for text in texts)


WHOLE = numbers(*range(-7, 8), 0, 0, 1, 23, -41)
RATIONAL = numbers(*range(-3, 4), 0, 1, "1/2", "-1/2", "2/3", "-5/3", "7/2", 19)
UNIT = numbers(0, 1, "1/2", "1/3", "3/4")
EQUALITY = ("=", "=", "<>")
SIGNATURE = (("f", 1), ("g", 2))

CONTEXTS = [
    Context("pasf", Integers, WHOLE, "Int", most_atoms=5),
    Context("pasf", lambda rng: Integers(rng, True), WHOLE, "Int", most_atoms=3, most_bound=1),
    Context("ofsf", Degenerate, RATIONAL, "Real"),
    Context(
        "ofsf", lambda rng: Degenerate(rng, degree=2, constant=2), RATIONAL, "Real", "true", 3, 2
    ),
    Context(
        "ofsf", lambda rng: Degenerate(rng, degree=4, constant=2), RATIONAL, "Real", "true", 3, 1
    ),
    Context("rationals", Degenerate, RATIONAL, "Real"),
    Context(
        "acfsf", lambda rng: Degenerate(rng, EQUALITY, 3, 2, 1), RATIONAL[:9], None, "true", 4, 2
    ),
    Context("dlo", lambda rng: Between(rng, RELATIONS), UNIT, "Real"),
    Context("dlo, first", lambda rng: Between(rng, RELATIONS, "0"), UNIT, "Real", "(>= {0} 0)"),
    Context("dlo, last", lambda rng: Between(rng, RELATIONS, "1"), UNIT, "Real", "(<= {0} 1)"),
    Context(
        "dlo, first, last", lambda rng: Between(rng, RELATIONS, "01"), UNIT, "Real", "(<= 0 {0} 1)"
    ),
    Context("discrete", lambda rng: Between(rng, RELATIONS, (), [("s", 1)]), WHOLE[4:11], "Int"),
    Context(
        "ibalp", lambda rng: Between(rng, EQUALITY, "01"), ("0", "1"), "Int", "(<= 0 {0} 1)", 9
    ),
    Context("talp, {o, 0}, {n, 0}", lambda rng: Between(rng, EQUALITY, "on"), ("o", "n")),
    Context(
        "talp, {o, 0}, {f, 1}, {g, 2}",
        lambda rng: Between(rng, EQUALITY, "o", SIGNATURE),
        ("o", "f(o)", "f(f(o))", "g(o, o)", "g(f(o), o)", "f(g(o, o))"),
        most_atoms=4,
    ),
]


def draw(context, rng):
    """(formula, assumption). Variables may be bound twice, or in vain, or be free elsewhere."""
    generator = context.generator(rng)
    names = "xyz" if context.most_bound == 1 else "xyzxyb"
    bound = rng.choices(names, k=rng.randint(1, context.most_bound))
    formula = generator.formula("ab", bound, rng.randint(1, context.most_atoms))
    assumptions = [generator.atom("ab") for _ in range(rng.choice((0, 0, 0, 1, 2)))]
    return formula, " and ".join(assumptions) or "true"
