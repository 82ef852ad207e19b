"""Input past a stated limit is refused, and large input within the limits works."""

import tempfile
import unittest
from pathlib import Path

import support

DEEP = 30000
TOO_MUCH = [
    ("(" * DEEP + "1" + ")" * DEEP, "nested"),
    ("{" * DEEP + "}" * DEEP, "nested"),
    ("-" * DEEP + "1", "nested"),
    ("not " * DEEP + "true", "nested"),
    ("first " * DEEP + "{}", "nested"),
    ("begin " * DEEP + "end " * DEEP, "nested"),
    ("true" + " impl true" * DEEP, "nested|deep"),
    ("<< procedure r n; r(n + 1); r 0 >>", "nested"),
    ("<< f := true; for k := 1:20000 do f := not f >>", "nested|deep"),
    ("<< f := x > 0; for k := 1:40 do f := f impl f; write f >>", "not written out"),
    ("x^1000001", "exponent"),
    ("(x^1000000)^2", "exponent"),
    ("2^(2^100)", "exponent"),
    ("(10^1000)^1000000", "digits"),
    ("<< n := 2; while true do n := n*n >>", "digits"),
    ("1e1000000", "digits"),
    ("1e-99999999999999999999", "digits"),
    ("factorial(10^6)", "up to"),
]


class Limits(unittest.TestCase):
    def test_refusals(self):
        done = support.run("rlset z$\n" + "".join(f"{text};\n" for text, _ in TOO_MUCH) + "42;")
        self.assertEqual(done.stdout, "42\n")
        messages = [line for line in done.stderr.splitlines() if ": error: " in line]
        self.assertEqual(len(messages), len(TOO_MUCH))
        for message, (_, wanted) in zip(messages, TOO_MUCH):
            self.assertRegex(message, wanted)

    def test_a_file_that_reads_itself(self):
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "f.red").write_text('in "f.red"$')
            done = support.run('in "f.red"$ 42;', cwd=folder)
        self.assertEqual((done.stdout, done.stderr.count("at most 100 deep")), ("42\n", 1))

    def test_time_and_memory_limits_undo_the_statement(self):
        done = support.run("a := 1$ timelimit 0.05; while true do a := a + 1; timelimit 0; a;")
        self.assertEqual((done.returncode, done.stdout), (3, "1\n"))
        self.assertIn("time limit", done.stderr)
        done = support.run(
            "a := {1}$ memorylimit 100; while true do a := append(a, a);" "memorylimit 0; a;"
        )
        self.assertEqual((done.returncode, done.stdout), (3, "{1}\n"))
        self.assertIn("memory limit", done.stderr)

    def test_large_input(self):
        n = 12000
        self.assertEqual(
            support.values(
                "pasf",
                [
                    "(" * 1000 + "1" + ")" * 1000,
                    "<< procedure r n; if n = 0 then 0 else 1 + r(n - 1); r 1000 >>",
                    "rlatnum(" + " and ".join(f"x{k} > {k}" for k in range(n)) + ")",
                    "length(" + " + ".join(f"x{k}" for k in range(n)) + ")",
                    f"<< f := true; for k := 1:{n} do f := f and x > k; rlatnum f >>",
                    f"<< f := true; for k := 1:{n} do f := x > k and f; rlatnum f >>",
                    "<< array a(10^30); a(10^29) := 7; a(10^29) >>",
                ],
            ),
            ["1", "1000", *[str(n)] * 4, "7"],
        )

    def test_values_survive_collections(self):
        self.assertEqual(
            support.values(
                "pasf",
                [
                    "for k := 1:30000 sum << junk := (x + k)^2; k >>",
                    "part(for k := 1:10000 collect {(x + k)^2, k}, 77, 1)",
                    "<< procedure fib n; if n < 2 then n*x else fib(n - 1) + fib(n - 2); fib 19 >>",
                    "begin integer k; l: k := k + 1; if k < 30000 then go to l; return k end",
                    "<< y := 3; early >>",
                ],
                setup="early := y^2$",
            ),
            ["450015000", "x**2 + 154*x + 5929", "4181*x", "30000", "9"],
        )

    def test_a_deep_shared_term_is_evaluated_again(self):
        setup = (
            "t := x$ u := b$ for k := 1:20000 do << t := f(t, t); u := f(u, u); "
            "set(mkid(y, k), t) >>$ x := b$"
        )
        self.assertEqual(support.values("fol", ["if t = u then same else other"], setup), ["same"])
