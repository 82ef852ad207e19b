"""First-order logic: random structures of up to three elements, and z3 without quantifiers."""

import random

from support import free_variables, has_call, smt, subtrees
from support.tree import BINDERS, CONNECTIVES

from .referee import Referee, Refuted, Undecided

PREDICATES = {"p": 1, "q": 1, "r": 2}
FUNCTIONS = {"f": 1, "g": 2}


class Unchosen(Exception):
    """A Skolem symbol has no value at these arguments yet."""


class Structures(Referee):
    SIZES = (1, 2, 2, 2, 2, 2, 3, 3)

    def structures(self):
        """Makes each the current one in turn. Its tables are filled as they are read."""
        for number, self.size in enumerate(self.SIZES):
            self.rng, self.tables = random.Random(f"{self.seed} {number}"), {}
            yield f"in a structure of {self.size} elements"

    def value(self, t, point):
        if t in point:
            return point[t]
        cell = (t[0], *[self.value(u, point) for u in t[1:]]) if isinstance(t, tuple) else (t,)
        if cell not in self.tables:
            if str(cell[0]).startswith("sk"):
                raise Unchosen(cell)
            self.tables[cell] = self.rng.randrange(2 if cell[0] in PREDICATES else self.size)
        return self.tables[cell]

    def atom(self, f, point):
        if f[0] in PREDICATES:
            return bool(self.value(f, point))
        return (self.value(f[1], point) == self.value(f[2], point)) == (f[0] == "=")

    def quantifier(self, f, point):
        join = any if f[0] == "ex" else all
        return join(self.holds(f[2], point | {f[1]: x}) for x in range(self.size))

    def extends_to(self, f):
        """Whether f holds for some choice of the Skolem symbols."""
        try:
            return self.holds(f, {})
        except Unchosen as unchosen:
            [cell] = unchosen.args
        try:
            for self.tables[cell] in range(self.size):
                if self.extends_to(f):
                    return True
            return False
        finally:
            del self.tables[cell]

    def judge_extension(self, f, extended):
        """As `judge`, for: the models of f are those that extend to models of `extended`."""
        verdict = "undecided"
        for place in self.structures():
            self.steps = self.STEPS // 4
            try:
                if self.holds(f, {}) != self.extends_to(extended):
                    raise Refuted(place)
                verdict = "sampled"
            except Undecided:
                break
        return verdict

    def sample(self, claim):
        for place in self.structures():
            if self.truth(claim, {}) is False:
                raise Refuted(place)
        return True

    def is_valid(self, claim):
        if has_call(claim, *BINDERS):
            return None
        used = {t[0] for t in subtrees(claim)} - set(CONNECTIVES)
        symbols = [(x, 0) for x in sorted(free_variables(claim))]
        symbols += [item for item in (FUNCTIONS | PREDICATES).items() if item[0] in used]
        problem = "".join(
            f"(declare-fun |{name}| ({'Int ' * arity}) {'Bool' if name in PREDICATES else 'Int'})"
            for name, arity in symbols
        )
        problem += f"(assert (not {smt(claim, 'Int')}))"
        refutable = self.z3.satisfiable(problem, "smt", 10**6, 1)
        return None if refutable is None else not refutable
