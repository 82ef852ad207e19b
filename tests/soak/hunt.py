"""Draws cases, runs their checks, shrinks what fails, and keeps count."""

import collections
import random
import time

from .process import Z3, Crashed, Elim
from .shrink import shrunken
from .trial import Case, Fault, Tally, Trial

CASES_A_SESSION = 50
FURTHER_CHECKS = 5  # for each case, beside the first three of its context
COLUMNS = ("cases", "calls", "proved", "sampled", "undecided", "refused", "timed out", "too long")


class Hunt:
    def __init__(self, program, limit, report):
        """`limit` is the seconds for a statement, and `report` takes the text of each fault."""
        self.elim, self.z3, self.limit, self.report = Elim(program), Z3(), limit, report
        self.tallies = collections.defaultdict(Tally)
        self.session = []  # the cases since elim was last closed

    def fault_of(self, case, check):
        try:
            Trial(case, self.elim, self.z3, self.limit, Tally()).run(check)
        except Fault as fault:
            return fault
        return None

    def fail(self, context, title, message):
        self.tallies[context.label].counts["faults"] += 1
        self.report(f"{title}\n  rlset({context.name})$ " + message.replace("\n", "\n    "))

    def try_case(self, context, seed):
        rng = random.Random(seed)
        case, further = Case(context, seed, context.drawer(rng).parts()), context.checks[3:]
        further = rng.sample(further, min(len(further), FURTHER_CHECKS))
        self.try_checks(case, (*context.checks[:3], *further))

    def try_checks(self, case, checks):
        context, started = case.context, time.monotonic()
        tally = self.tallies[context.label]
        trial = Trial(case, self.elim, self.z3, self.limit, tally)
        tally.counts["cases"] += 1
        self.session.append(case)
        for check in checks:
            try:
                trial.run(check)
            except Fault as fault:
                _, fault = shrunken(case, fault, lambda other: self.fault_of(other, check))
                title = f"--context {context.label} --seed {case.seed}: {check.__name__}"
                self.fail(context, title, str(fault))
                break
            if trial.is_over:
                break
        tally.seconds += time.monotonic() - started
        if len(self.session) == CASES_A_SESSION:
            self.end_session()

    def end_session(self):
        cases, self.session = self.session, []
        try:
            self.elim.close()
        except Crashed as crash:
            seeds = ", ".join(f"{case.context.label} {case.seed}" for case in cases)
            self.fail(cases[-1].context, f"at the end of a session with {seeds}", str(crash))

    def close(self):
        self.end_session()
        self.z3.close()

    def total(self):
        return sum((tally.counts for tally in self.tallies.values()), collections.Counter())

    def summary(self):
        """The lines of the table, of what was left out, and of the slowest statements."""
        rows = {label: tally.counts for label, tally in self.tallies.items()}
        yield " " * 16 + "".join(f"{column:>10}" for column in (*COLUMNS, "faults"))
        for label, counts in (rows | {"total": self.total()}).items():
            yield f"{label:16}" + "".join(f"{counts[c]:10}" for c in (*COLUMNS, "faults"))
        for label, tally in self.tallies.items():
            if tally.left_out or tally.slowest:
                yield f"\n{label}"
            yield from (f"  {count:6} {what}" for what, count in tally.left_out.most_common())
            yield from (f"  {seconds:4.1f} s {text}" for seconds, _, text in tally.slowest)
