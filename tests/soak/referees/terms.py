"""Term algebras, by evaluation on patterns.

A quantified variable starts as a hole. A hole is generic: it differs from all that it is compared
with, which is possible while there are infinitely many terms, and the pattern in which it does not
differ is tried later. Where the head of a hole matters, its quantifier starts again with each."""

from dataclasses import dataclass

from support import free_variables, subterms

from .referee import Referee


@dataclass(frozen=True, order=True)
class Hole:
    level: int  # of its quantifier
    general: bool  # or else one of the constants that the signature does not list
    number: int


class HeadMatters(Exception):
    pass


def holes(t):
    return [part for part in subterms((0, t)) if isinstance(part, Hole)]


def filled(t, images):
    if isinstance(t, tuple):
        return (t[0], *[filled(part, images) for part in t[1:]])
    return images.get(t, t)


def renumbered(pattern, level):
    own = dict.fromkeys(hole for hole in holes(pattern) if hole.level == level)
    return filled(pattern, {h: Hole(level, h.general, k) for k, h in enumerate(own)})


class Terms(Referee):
    def __init__(self, z3, seed, values, arities, infinite=False):
        super().__init__(z3, seed, values)
        self.arities, self.infinite = arities, infinite
        self.is_finite = not infinite and not any(arities.values())
        self.selectors = {f"inv_{f}{k}": (f, k) for f in arities for k in range(1, arities[f] + 1)}

    def variables(self, f):
        return {x for x in free_variables(f) if x not in self.arities and not x.startswith("other")}

    def truth(self, f, point):
        self.exceptions = []  # for each open quantifier, the pairs (hole, term) taken to differ
        return super().truth(f, point)

    def value(self, t, point):
        if not isinstance(t, tuple):
            return point.get(t, t)
        arguments = [self.value(part, point) for part in t[1:]]
        if t[0] not in self.selectors:
            return (t[0], *arguments)
        (symbol, place), [whole] = self.selectors[t[0]], arguments
        if isinstance(whole, Hole) and whole.general:
            raise HeadMatters(whole)
        return whole[place] if isinstance(whole, tuple) and whole[0] == symbol else whole

    def equal(self, s, t):
        if s == t:
            return True
        if isinstance(t, Hole) and not (isinstance(s, Hole) and s > t):
            s, t = t, s
        if not isinstance(s, Hole):
            alike = isinstance(s, tuple) and isinstance(t, tuple) and s[0] == t[0]
            return alike and all(map(self.equal, s[1:], t[1:]))
        inside = holes(t)
        if s in inside or (isinstance(t, tuple) and not s.general):
            return False
        if self.is_finite or any(hole.level > s.level for hole in inside):
            raise HeadMatters(s)
        self.exceptions[s.level].append((s, t))
        return False

    def atom(self, f, point):
        return self.equal(self.value(f[1], point), self.value(f[2], point)) == (f[0] == "=")

    def heads(self, level):
        for symbol, arity in self.arities.items():
            yield (symbol, *[Hole(level, True, -1 - k) for k in range(arity)]) if arity else symbol
        if self.infinite:
            yield Hole(level, False, -1)

    def quantifier(self, f, point):
        level, sought = len(self.exceptions), f[0] == "ex"
        patterns = [Hole(level, True, 0)]
        seen = set(patterns)
        for pattern in patterns:
            self.spend(5)
            self.exceptions.append([])
            try:
                if self.holds(f[2], point | {f[1]: pattern}) == sought:
                    return sought
                instances = self.exceptions[level]
            except HeadMatters as split:
                [hole] = split.args
                if hole.level != level:
                    raise
                instances = [(hole, head) for head in self.heads(level)]
            finally:
                self.exceptions.pop()
            for hole, t in instances:
                instance = renumbered(filled(pattern, {hole: t}), level)
                if instance not in seen:
                    seen.add(instance)
                    patterns.append(instance)
        return not sought
