"""The steps of the normal forms and of rlqsat: each is an equivalence, by evaluation."""

import itertools
import json
import unittest

from support import Generator, evaluate, free_variables, parse, run, scaled, seeded

CONNECTIVES = ("and", "and", "or", "or", "impl", "repl", "equiv", "not", "not")


class Laws(unittest.TestCase):
    def traces(self, context, calls, domain):
        """Checks each step, and that the trace leaves the results as they are."""
        script = "".join(f"{call};\n" for call in calls)
        plain, traced = (
            run(f"rlset {context}$ {switch} rlexplain, rlexplainall$\n{script}", "--json")
            for switch in ("off", "on")
        )
        found = [[json.loads(x) for x in done.stdout.splitlines()[2:]] for done in (plain, traced)]
        self.assertEqual((plain.returncode, traced.returncode), (0, 0))
        self.assertEqual(*([result["text"] for result in results] for results in found))
        for step in (step for result in found[1] for step in result["trace"] if step["before"]):
            claim = ("equiv", parse(step["before"]), parse(step["after"]))
            names = sorted(free_variables(claim))
            for point in itertools.product(domain, repeat=len(names)):
                self.assertTrue(evaluate(claim, dict(zip(names, point)), domain), step)
        return found[1]

    def assert_chained(self, found):
        for result in found:
            ends = [step["after"] for step in result["trace"]]
            self.assertEqual([step["before"] for step in result["trace"]][1:], ends[:-1])
            if ends:
                self.assertEqual(parse(ends[-1]), parse(result["text"]))

    def rules(self, found):
        return {step["rule"] for result in found for step in result["trace"]}

    def propositional(self, name):
        logic = Generator(seeded(name), connectives=CONNECTIVES)
        logic.atom = lambda names: "{} {} {}".format(
            logic.rng.choice(names),
            logic.rng.choice(("=", "=", "<>")),
            logic.rng.choice((0, 1, 0, 1, names[0])),
        )
        return logic

    def test_normal_forms(self):
        logic = self.propositional("laws")
        calls = [
            f"{form}({logic.formula('pqr', ('', 's', 'sp')[k % 3], 4)})"
            for form in ("rlnnf", "rlpnf", "rlcnf", "rldnf")
            for k in range(scaled(30))
        ]
        found = self.traces("boolean", calls, (0, 1))
        self.assert_chained(found)
        laws = {"De Morgan", "implication", "equivalence", "negated quantifier", "distribute"}
        self.assertLessEqual(laws | {"rename", "pull out a quantifier"}, self.rules(found))

    def test_bounded_quantifiers(self):
        f = "not(bex(k, 0 <= k <= a, x = k) impl ball(k, a < k < 2, not(k > x or x = 0)))"
        calls = [f"{form}({f})" for form in ("rlnnf", "rlpnf", "rlcnf", "rldnf")]
        self.assertIn("negated quantifier", self.rules(self.traces("pasf", calls, range(-1, 2))))

    def test_a_long_way_is_cut_short(self):
        f = " and ".join(f"(p = {k % 2} or q = r or s = {k // 2 % 2} or t <> p)" for k in range(4))
        found = self.traces("boolean", [f"rldnf({f})"], (0, 1))
        self.assert_chained(found)
        self.assertEqual(found[0]["trace"][-1]["rule"], "and so on")

    def test_satisfiability(self):
        logic = self.propositional("splitting")
        calls = [
            f"rlqsat({logic.formula('pqrs', ('', '', 'sp')[k % 3], 7)})" for k in range(scaled(60))
        ]
        found = self.traces("boolean", calls, (0, 1))
        self.assertLessEqual({"unit", "pure literal", "split", "expand"}, self.rules(found))
