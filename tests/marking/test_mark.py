"""elim --mark: verdicts, hand-ins as data, and the three outputs."""

import csv
import json
import tempfile
import unittest
from pathlib import Path

import support

KEY = """rlset reals$
secret := p^2 >= 4q; write "solution: ", secret;
procedure reveal(); secret;
operator f; let f(1) => p^2 - 4q;
exercise(q1, ex(x, x^2 + p*x + q = 0), form = qf, atoms = 3, points = 2);
rlset integers$
exercise(q2, ex(k, n = 2k + 1), form = qf);
"""
Q1, Q2 = "q1 := p^2 >= 4q;\n", "q2 := cong(n, 1, 2);\n"


class Marking(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_on(self, files, *options, key=KEY):
        for name, data in {"key.red": key, **files}.items():
            if data is not None:
                (self.folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return support.run("", "--mark", *options, "--", "key.red", *files, cwd=self.folder)

    def verdicts(self, texts, *options, key=KEY):
        """For each text, its verdicts in one string."""
        files = {f"{i}.txt": text for i, text in enumerate(texts)}
        done = self.run_on(files, "--json", *options, key=key)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        marks = [json.loads(line) for line in done.stdout.splitlines()]
        for m in marks:
            self.assertEqual(list(m), ["file", "exercise", "verdict", "points", "reason"])
            self.assertEqual((m["points"] > 0, not m["reason"]), (m["verdict"] == "right",) * 2)
        return [" ".join(m["verdict"] for m in marks if m["file"] == name) for name in files]

    def assert_first(self, verdict, lines, *options):
        found = self.verdicts([f"{line}\n{Q2}" for line in lines], *options)
        shown = [line[:60] for line in lines]
        self.assertEqual(list(zip(shown, found)), [(line, f"{verdict} right") for line in shown])

    def test_right_answers(self):
        self.assert_first("right", [
            "q1 := p² − 4·q ≥ 0 ∧ ¬(1 ≤ 0)",
            "Q1 := “q <= 0.25p^2”;",
            "Name: Ann O’Neil\nComment: “hard\nd := p^2 - 4q; q1 := d > 0 % ; why?\n or d = 0$",
            "q1 := false; q1 ≔ abs(p)^2 >= 4q;\n% q1 := false;\n/*\nq1 := false; */",
            "p := 0; q1 := p^2 >= 4q; comment\nq1 := false;",
        ])

    def test_other_verdicts(self):
        self.assert_first("wrong", ["q1 := p^2 > 4q;", "q1 := p^2 >= 4z;"])
        self.assert_first("form", ["q1 := ex(y, y^2 = p^2 - 4q);",
                                   "q1 := p^2 > 4q or p^2 = 4q or q < 0 or q < -1;"])
        self.assert_first("missing", ["", "q11 := true;", "% q1 := true;"])

    def test_one_bad_line_costs_one_exercise(self):
        self.assert_first("unreadable", [
            "q1 := (p^2 >= 4q", 'q1 := "p', "q1 := begin", "q1 := << p /* ", "q1 := ;", "q1 := 7;",
            "q1 = p^2 >= 4q;", "q1 := procedure f;", "q1 := cong(p, q, 2);", "q1 := \0\1;",
            f"q1 := p > {'9' * 2000000};", "q1 := p > 1e99999;", "q1 := p > 9^(9^9);",
            "q1 := ((p + q)^100)^100 > 0;", f"q1 := {'(' * 40000}p > 0{')' * 40000};",
            "d := p;" + "d := d + d;" * 60 + "q1 := d > 0;",
        ])

    def test_a_slow_answer_costs_one_exercise(self):
        slow = "q1 := (a + b + c + d + p + q)^60 * (a - b + c - d + p - q + 1)^60 > 0;"
        self.assert_first("timeout", [slow], "--timeout", "2")

    def test_nothing_runs_and_the_key_is_hidden(self):
        self.assert_first("unreadable", [f"q1 := {text};" for text in (
            "rlqe ex(x, x^2 + p*x + q = 0)", "secret", "reveal()", "ws", "ws(2)", "q1",
            "abs(rlatnum(true)) > 0", "if true then p^2 >= 4q", "d := p^2 >= 4q",
            "for k := 1:1 mkand p^2 >= 4q", "(d >= 0 where d => p^2 - 4q)", '<<out "made">>',
            'save "made"', "random 2 > 0", "exercise(q3, true)", "f(1) >= 0",
        )] + ["d := rlqe ex(x, x^2 + p*x + q = 0); q1 := d;"])
        self.assert_first("missing", ['out "made"; write 1; in "key.red"; rlset complex; quit;'])
        self.assertFalse((self.folder / "made").exists())

    def test_encodings(self):
        text = f"% Zoë\n{Q1.replace('^2', '²')}{Q2[:-2]}".replace("\n", "\r\n")
        codes = "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"
        self.assertEqual(self.verdicts([text.encode(c) for c in codes]), ["right right"] * 6)
        self.assertEqual(self.verdicts([b"PK\3\4" + Q1.encode()]), ["unreadable unreadable"])

    def test_each_exercise_has_its_context(self):
        key = """rlset ibalp$ exercise(a1, P impl Q, form = dnf);
            rlset(talp, {nil, 0}, {cons, 2})$ exercise(a2, x = cons(nil, nil));
            rlset fol$ exercise(a3, p(x));
            rlset reals$ operator rlq; exercise(a4, rlq(1) > 0); on rlsimpl, rlexplain;"""
        good = "a1 := ~P | Q; a2 := cons(nil, nil) = x; a3 := not not p(x); a4 := 2rlq(1) > 0"
        bad = "a1 := P -> Q; a2 := x = nil; a3 := rlsimpl p(x); a4 := rlq(2) > 0"
        self.assertEqual(self.verdicts([bad, good], key=key),
                         ["form wrong unreadable wrong", "right right right right"])

    def test_answers_that_elim_prints_are_read(self):
        for context, question in (
            ("ofsf", "ex(x, x^2 = a and x > b)"),
            ("pasf", "ex(x, a < 3x and 3x < b)"),
            ("discrete", "ex(x, a < x and x < b)"),
            ("padics, 3", "ex(x, a*x = 1 and 1 | x)"),
            ("talp, {a, 0}, {f, 2}", "ex(y, x = f(y, a))"),
        ):
            answer, = support.values(context, [f"rlqe {question}"])
            key = f"rlset({context})$ exercise(q1, {question}, form = qf);"
            self.assertEqual(self.verdicts([f"q1 := {answer};"], key=key), ["right"], answer)

    def test_the_table_is_the_manuals(self):
        done = self.run_on({"ada.txt": Q1 + Q2, "bob.txt": "q1 := p^2 > 4q"})
        self.assertIn(f"bob.txt\n{done.stdout}```", (support.ROOT / "docs/teaching.md").read_text())

    def test_text_stays_text(self):
        names = ["=1+1", "+a", "-a", "@a", " =a", 'a,"b', "a\n=b\x1b"]
        files = dict.fromkeys(names, 'q1 := a!,!"b;' + Q2)
        heading, *rows = csv.reader(self.run_on(files, "--csv").stdout.splitlines())
        self.assertEqual(heading, ["file", "q1", "q2", "total", "q1 verdict", "q2 verdict"])
        self.assertEqual([row[0] for row in rows],
                         ["'" + name for name in names[:5]] + ['a,"b', "a?=b?"])
        for row in rows:
            self.assertEqual(row[1:4] + row[5:], ["0", "1", "1", "right"])
        self.assertNotIn("\x1b", self.run_on(files).stdout)

    def test_errors(self):
        done = self.run_on({"absent": None, "a": Q1}, "--csv")
        self.assertEqual((done.returncode, len(done.stdout.splitlines())), (1, 3))
        for key, message in (
            ("1;", "declares no exercise"),
            (KEY + "exercise(q1, true);", "another exercise q1"),
            (KEY + 'exercise("1 a", true);', "short name"),
        ):
            done = self.run_on({"a": Q1}, "--json", key=key)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(message, done.stderr)
        for call in "--mark k", "--csv k", "--mark --csv --json k a", "--mark k a -e 1":
            self.assertEqual(support.run("", *call.split()).returncode, 2)

    def test_a_text_before_the_key_runs_first(self):
        key = "rlset reals$ exercise(q1, x > n);"
        self.assertEqual(self.verdicts(["q1 := x > 3"], "-e", "n := 3;", key=key), ["right"])
