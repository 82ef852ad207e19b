"""One case on trial: what a check asks elim with, and has the answers judged by."""

import collections
import functools
import heapq
import random
import re
from dataclasses import dataclass, field
from fractions import Fraction

from support import parse, show

from .process import Crashed, TimedOut
from .referees.referee import Refuted

LONGEST_RESULT = 20_000  # characters
CONTRADICTION = "the assumptions contradict each other"

# The errors that the manual announces for well-formed input. Any other is a fault.
REFUSALS = re.compile(
    "|".join(
        (
            "must be linear",
            "degree",
            "rlexpanda once sub",
            "give that a value with sub",
            "cannot name",
            "needs integers",
            "state its equation instead",
            "has no solved forms",
            "cannot project",
            "have no names",
            "infinitely many solutions",
            r"more than [\d,]+ ",
            "no quantifier elimination",
            "no polynomial bound",
            "division by zero",
            "div and mod divide by a number",
            "numbers as coefficients",
            "passes the limit",
            "need not be an integer",
            "must be a number other than 0",
            "the assumption needs a quantifier",
        )
    )
)


class Fault(Exception):
    """`kind` is "wrong", "crash" or an error's first words. Shrinking keeps it."""

    def __init__(self, kind, message):
        super().__init__(message)
        self.kind = kind


@dataclass(frozen=True)
class Case:
    context: object
    seed: int
    parts: dict  # the trees that were drawn, by name


@dataclass
class Tally:
    """What was done in one context."""

    counts: collections.Counter = field(default_factory=collections.Counter)
    left_out: collections.Counter = field(default_factory=collections.Counter)
    slowest: list = field(default_factory=list)  # (seconds, -length, statement)
    seconds: float = 0

    def note_time(self, seconds, statement):
        if seconds >= 0.1:
            self.slowest = heapq.nlargest(3, [*self.slowest, (seconds, -len(statement), statement)])


def read(text):
    """As `parse`, with ints for whole numbers, which are faster, and without factors 1."""

    def whole(t):
        if isinstance(t, tuple):
            t = tuple(map(whole, t))
            return t[2] if t[:2] == ("*", 1) else t
        return t.numerator if isinstance(t, Fraction) and t.denominator == 1 else t

    return whole(parse(text))


def call(name, *arguments, **options):
    """The text of a call. Options that are None are left out."""
    named = [show(("=", key, value)) for key, value in options.items() if value is not None]
    return f"{name}({', '.join([*map(show, arguments), *named])})"


class Trial:
    def __init__(self, case, elim, z3, limit, tally):
        """`limit` is the seconds for one statement."""
        self.case, self.context, self.parts = case, case.context, case.parts
        self.elim, self.limit, self.tally = elim, limit, tally
        self.referee = case.context.referee and case.context.referee(z3, case.seed)
        self.verdicts, self.last, self.error = {}, "", None
        self.disguise = None  # then `ask` puts its statements under other names
        self.is_over = False  # then no further statement is run

    def run(self, check):
        self.rng = random.Random(f"{self.case.seed} {check.__name__}")
        check(self)

    def text(self, statement, switches=(), textbook=False):
        """What the statement prints, or None if it is refused or takes too long.

        A textbook method is known to be slow, so it gets less time and is not listed."""
        self.last = "".join(f"{switch}$ " for switch in switches) + statement
        if self.is_over:
            return None
        name, limit = re.match(r"\w*", statement)[0], self.limit / (5 if textbook else 1)
        self.tally.counts["calls"] += 1
        self.error = None
        try:
            reply, seconds = self.elim.evaluate(self.context.name, statement, switches, limit)
        except Crashed as crash:
            raise Fault("crash", f"{self.last}\n{crash}") from None
        except TimedOut:
            reply, seconds = None, limit
            self.is_over |= not textbook
        if not textbook:
            self.tally.note_time(min(seconds, limit), " ".join(self.last.split()))
        if reply is None:
            method = re.search(r"method = \w+", statement)
            return self.leave_out("timed out", f"{name}, {method[0]}" if method else name)
        if reply["error"]:
            self.error = reply["error"]["message"]
            known = REFUSALS.search(self.error)
            if known:
                return self.leave_out("refused", f"{name}: {known[0]}")
            if self.error == CONTRADICTION and "assumption" in self.parts:
                return self.claim(("not", self.parts["assumption"]), "is refused")
            kind = " ".join(re.findall("[a-z]{3,}", self.error)[:3])
            raise Fault(kind, f"{self.last}\nfails: {self.error}")
        if len(reply["text"]) > LONGEST_RESULT:
            return self.leave_out("too long", name)
        self.last += f"\ngives {' '.join(reply['text'].split())[:1000]}"
        return reply["text"]

    def ask(self, statement, switches=(), textbook=False):
        """As `text`, but a tree."""
        disguise = self.disguise
        text = self.text(disguise.put_on(statement) if disguise else statement, switches, textbook)
        tree = None if text is None else read(text)
        return disguise.take_off(tree) if disguise else tree

    def leave_out(self, reason, subject):
        self.tally.counts[reason] += 1
        self.tally.left_out[f"{reason}: {subject}"] += 1

    def require(self, holds, complaint):
        """For what the check can tell by itself about the last answer."""
        if not holds:
            raise Fault("wrong", f"{self.last}\n{complaint}")

    def record(self, judge, complaint):
        try:
            verdict = judge()
        except Refuted as where:
            raise Fault("wrong", f"{self.last}\n{complaint} {where}") from None
        self.tally.counts[verdict] += 1
        return verdict

    def claim(self, formula, subject="an answer"):
        """The last answer is right only if the formula holds for all values."""
        if formula not in self.verdicts:
            judge = functools.partial(self.referee.judge, formula)
            self.verdicts[formula] = self.record(judge, f"{subject}, which is wrong")

    def same(self, result, f, assumption=True, subject="an answer"):
        """Claims that the result, if there is one, is equivalent to f under the assumption."""
        if result is not None and result != f:
            claim = ("equiv", result, f)
            self.claim(claim if assumption is True else ("impl", assumption, claim), subject)

    @functools.cached_property
    def eliminated(self):
        """What rlqe gives for the case's formula, once that is judged; or None."""
        result = self.ask(call("rlqe", self.parts["formula"]))
        self.same(result, self.parts["formula"])
        return result

    @property
    def meaning(self):
        """An equivalent of the case's formula that is cheaper to judge with."""
        last, result = self.last, self.eliminated
        self.last = last
        return self.parts["formula"] if result is None else result
