"""The scheduler as a user sees it: the table of constants, the report, and a trace that watches."""

import json
import re
import unittest

import support

ROW = re.compile(r"^TUNING\((\w+),", re.MULTILINE)


def sources(pattern):
    return [path for top in ("core", "theories") for path in (support.ROOT / top).rglob(pattern)]


def listed():
    """(name, default, least, most) for each row that the program prints."""
    text = support.run("", "--param", "list").stdout
    rows = re.findall(r"^(\w+)=(\d+) \((\d+)\.\.(\d+)\)\n +\S", text, re.MULTILINE)
    return [(name, *map(int, numbers)) for name, *numbers in rows]


def problems(name, count):
    rng = support.seeded(name)
    for context, generator, free in [
        ("pasf", support.Generator(rng, moduli=(2, 3)), "ab"),
        ("ofsf", support.Generator(rng), "ab"),
        ("ofsf", support.Generator(rng, degree=2), "a"),
        ("acfsf", support.Generator(rng, relations=("=", "<>"), degree=2), "ab"),
    ]:
        drawn = range(support.scaled(count))
        yield context, [generator.formula(free, "xy"[: 1 + i % 2], 3) for i in drawn]


class Table(unittest.TestCase):
    def test_it_has_each_constant_once(self):
        tables = [path.read_text() for path in sources("tuning.def")]
        declared = [name for table in tables for name in ROW.findall(table)]
        self.assertGreater(len(declared), 50)
        self.assertEqual(sorted(row[0] for row in listed()), sorted(set(declared)))
        self.assertEqual(len(declared), len(set(declared)))

    def test_defaults_lie_in_their_ranges(self):
        self.assertEqual([row for row in listed() if not row[2] <= row[1] <= row[3]], [])

    def test_each_constant_is_read(self):
        code = "".join(path.read_text() for path in sources("*.[ch]"))
        words = set(re.findall(r"(?:tuning_|tuned\([^,]+,\s*)(\w+)", code))
        self.assertEqual([row[0] for row in listed() if row[0] not in words], [])

    def test_a_wrong_setting_is_a_wrong_call(self):
        for setting in "nothing=3", "lesson_steps=-1", "lesson_steps", "lesson_steps=1x":
            self.assertEqual(support.run("", "--param", setting).returncode, 2, setting)

    def test_short_turns_give_equivalent_results(self):
        turns = [f"--param={n}={max(low, 20)}" for n, _, low, _ in listed() if "first_turn" in n]
        self.assertGreater(len(turns), 5)
        for context, formulas in problems("short turns", 6):
            script = f"rlset {context}$ off nat$ " + "".join(f"rlqe({f});" for f in formulas)
            hurried = support.run(script, *turns).stdout.split("$")[:-1]
            self.assertEqual(len(hurried), len(formulas))
            asked = [f"rlequiv({f}, {result})" for f, result in zip(formulas, hurried)]
            self.assertEqual(support.values(context, asked), ["true"] * len(asked))


class Report(unittest.TestCase):
    SCRIPT = "rlset reals$ rlqe all(x, x^4 + p*x^2 + q*x + r >= 0);"

    def test_rlverbose_and_json_agree(self):
        methods = json.loads(support.run(self.SCRIPT, "--json").stdout.splitlines()[-1])["methods"]
        done = support.run("on rlverbose$ " + self.SCRIPT)
        self.assertEqual(done.stdout, support.run(self.SCRIPT).stdout)
        self.assertTrue(any(row["won"] for row in methods))
        self.assertTrue(any(not row["won"] for row in methods))
        for row in methods:
            self.assertRegex(done.stderr, rf"{re.escape(row['name'])} +{row['work']} in")

    def test_nothing_is_reported_unasked(self):
        self.assertEqual(support.run(self.SCRIPT).stderr, "")


class Trace(unittest.TestCase):
    def test_it_changes_no_result_and_no_work(self):
        coins = "ex({x, y}, x >= 0 and y >= 0 and 3x + 5y = a)"
        for context, formulas in [("pasf", [coins]), *problems("watching", 8)]:
            script = "".join(f"rlqe({f}); rlqea ex(a, {f});" for f in formulas)
            outcomes = []
            for switch in "on", "off":
                done = support.run(f"rlset {context}$ {switch} rlexplain$ {script}", "--json")
                rows = [json.loads(line) for line in done.stdout.splitlines()[2:]]
                self.assertEqual(len(rows), 2 * len(formulas), done.stdout[-500:])
                self.assertEqual(any(row["steps"] for row in rows), switch == "on")
                outcomes.append([(row["text"], row["methods"]) for row in rows])
            self.assertEqual(*outcomes)
