"""Integers, reals and the orders within them: exact evaluation where it can be, and else z3."""

from fractions import Fraction

from support import Undefined, evaluate, free_variables, has_call, parse, smt, substitute, subtrees
from support.parse import RELATIONS
from support.tree import BINDERS

from .plain import IRRATIONAL, ROOT_VARIABLE, plain
from .real import Real
from .referee import Referee, Undecided, quantified

LONGEST_RANGE = 300


def defining_term(f):
    """t for ex(x, x = t and ...), where t is rational and has no x; otherwise None."""
    if f[0] == "ex" and isinstance(f[2], tuple) and f[2][0] == "and":
        first = f[2][1]
        if isinstance(first, tuple) and first[:2] == ("=", f[1]):
            if f[1] not in free_variables((0, first[2])) and not has_call(first, *IRRATIONAL):
                return first[2]
    return None


def value(t, point):
    return evaluate(("+", t, 0), point)


def hull(k, bound, point):
    """A range past whose ends no comparison in the bound changes its truth."""
    ends = [0]
    for atom in subtrees(bound):
        if atom[0] in RELATIONS:
            start, *rest = [value(("-", *atom[1:]), point | {k: n}) for n in (0, 1, -9, 9)]
            slope = rest[0] - start
            if rest[1:] != [start - 9 * slope, start + 9 * slope]:
                ends += [sign * (2 * int(abs(start)) + 20) for sign in (-1, 1)]
            elif slope:
                ends.append(-start // slope)
    ends = ends[1:] or ends
    return range(min(ends) - 1, max(ends) + 2)


class Arithmetic(Referee):
    STEPS = 5_000
    Z3_STEPS = 300_000
    Z3_SECONDS = 0.3

    def __init__(self, z3, seed, values, sort, within="true"):
        """Quantifiers range over the t of that sort of which `within` holds."""
        super().__init__(z3, seed, values)
        self.sort, self.within = sort, parse(within)
        self.known = {}

    def variables(self, f):
        return free_variables(f) - {ROOT_VARIABLE}

    def tactic(self, f):
        return "(then simplify qe-light qsat)" if has_call(f, *BINDERS) else "(then simplify smt)"

    def ask_z3(self, claim):
        f, within = plain(claim), smt(self.within, self.sort).replace("|t|", "{0}")
        problem = "".join(
            f"(declare-const |{x}| {self.sort})(assert {within.format(f'|{x}|')})"
            for x in sorted(free_variables(f))
        )
        problem += f"(assert (not {smt(f, self.sort, within)}))"
        refutable = self.z3.satisfiable(problem, self.tactic(f), self.Z3_STEPS, self.Z3_SECONDS)
        return None if refutable is None else not refutable

    def is_true(self, sentence):
        return self.ask_z3(sentence)

    def decide(self, f, point):
        sentence = substitute(f, point)
        if sentence not in self.known:
            self.spend(self.STEPS // 20)
            self.known[sentence] = self.is_true(sentence)
        if self.known[sentence] is None:
            raise Undecided
        return self.known[sentence]

    def atom(self, f, point):
        try:
            return evaluate(f, point)
        except KeyError as missing:
            if missing.args[0] not in (*IRRATIONAL, ROOT_VARIABLE):
                raise
            return self.decide(f, point)

    def quantifier(self, f, point):
        t = defining_term(f)
        if t is not None:
            try:
                x = value(t, point)
            except Undefined:
                return False
            is_element = self.sort == "Real" or Fraction(x).denominator == 1
            inside = is_element and evaluate(self.within, {"t": x})
            return inside and self.holds(f[2], point | {f[1]: x})
        if len(f) == 4 and self.sort == "Int" and not has_call(f[2], *BINDERS):
            kind, k, bound, body = f
            span = hull(k, bound, point)
            if span.stop - span.start < LONGEST_RANGE:
                inside = [n for n in span if self.holds(bound, point | {k: n})]
                if span[0] not in inside and span[-1] not in inside:
                    join = any if kind == "bex" else all
                    return join(self.holds(body, point | {k: n}) for n in inside)
        return self.decide(f, point)

    def is_valid(self, claim):
        return self.ask_z3(claim)

    def judge(self, claim):
        if not has_call(claim, "ex", "all"):
            self.sample(claim)
        return super().judge(claim)


class Parametric(Arithmetic):
    """Integer formulas that are linear only once their parameters have values."""

    judge = Referee.judge

    def is_valid(self, claim):
        return None


class Nonlinear(Arithmetic):
    """z3 is sometimes wrong about quantifiers here, so it never has the only word on them."""

    POINTS = 4

    def __init__(self, z3, seed, values, sort):
        super().__init__(z3, seed, values, sort)
        self.cells = Real(z3, seed, values)

    def tactic(self, f):
        return "(then simplify nlqsat)" if has_call(f, *BINDERS) else "qfnra-nlsat"

    def is_true(self, sentence):
        return self.cells.truth(sentence, {})

    def is_valid(self, claim):
        valid = self.ask_z3(claim)
        if valid is False and has_call(claim, *BINDERS, *IRRATIONAL):
            return self.is_true(quantified("all", self.variables(claim), claim))
        return valid

    def judge(self, claim):
        self.sample(claim)
        return Referee.judge(self, claim)


class Finite(Referee):
    """The values are all that there is."""

    def atom(self, f, point):
        return evaluate(f, point)

    def quantifier(self, f, point):
        join = any if f[0] == "ex" else all
        return join(self.holds(f[2], point | {f[1]: x}) for x in self.values)
