"""What all referees share: a claim is proved for all values, or else tried at sample points."""

import random

from support import free_variables, show
from support.evaluate import FUNCTIONS
from support.tree import BINDERS


class Undecided(Exception):
    """The referee has used up its steps, or z3 has given up."""


class Refuted(Exception):
    pass


def quantified(kind, names, body):
    for name in sorted(names, reverse=True):
        body = (kind, name, body)
    return body


class Referee:
    """One for each case. A subclass says what atoms and quantifiers mean."""

    POINTS = 8
    STEPS = 20_000

    def __init__(self, z3, seed, values):
        self.z3, self.seed, self.values = z3, seed, values
        self.columns, self.steps = {}, 0
        self.attempts_left = 3  # at a proof that fails; the claims of a case are much alike

    def atom(self, f, point):
        raise NotImplementedError

    def quantifier(self, f, point):
        raise NotImplementedError

    def spend(self, steps=1):
        self.steps -= steps
        if self.steps < 0:
            raise Undecided

    def holds(self, f, point):
        if isinstance(f, bool):
            return f
        if f[0] in ("and", "or"):
            return (all if f[0] == "and" else any)(self.holds(part, point) for part in f[1:])
        if f[0] == "impl":
            return not self.holds(f[1], point) or self.holds(f[2], point)
        if f[0] in ("not", "repl", "equiv"):
            return FUNCTIONS[f[0]](*[self.holds(part, point) for part in f[1:]])
        self.spend()
        return self.quantifier(f, point) if f[0] in BINDERS else self.atom(f, point)

    def truth(self, f, point):
        """True, False, or None if that is too hard to tell."""
        self.steps = self.STEPS
        try:
            return self.holds(f, point)
        except Undecided:
            return None

    def variables(self, f):
        return free_variables(f)

    def points(self, f):
        """A name has the same values in every claim, so that truths can be remembered."""
        names = sorted(self.variables(f))
        for name in names:
            if name not in self.columns:
                rng = random.Random(f"{self.seed} {name}")
                self.columns[name] = rng.choices(self.values, k=self.POINTS)
        rows = dict.fromkeys(zip(*(self.columns[name] for name in names))) or [()]
        return [dict(zip(names, row)) for row in rows]

    def is_valid(self, claim):
        """True, False or None."""
        return self.truth(quantified("all", self.variables(claim), claim), {})

    def sample(self, claim):
        """Whether the claim could be evaluated at some point. Raises Refuted."""
        failures, decided = 0, False
        for point in self.points(claim):
            truth = self.truth(claim, point)
            if truth is False:
                raise Refuted("at " + ", ".join(f"{x} = {show(v)}" for x, v in point.items()))
            failures, decided = failures + (truth is None), decided or truth is True
            if failures == 2:
                break
        return decided

    def judge(self, claim):
        """How far the claim was verified: "proved", "sampled" or "undecided". Raises Refuted."""
        valid = self.is_valid(claim) if self.attempts_left > 0 else None
        self.attempts_left -= valid is None
        if valid:
            return "proved"
        sampled = self.sample(claim)
        if valid is False:
            raise Refuted("for some values")
        return "sampled" if sampled else "undecided"
