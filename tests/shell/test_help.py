"""help and look-up, the examples that they show, and the reference page made from them."""

import re
import subprocess
import sys
import tempfile
import unittest

import support
from support import error, run


def pages():
    names = dict.fromkeys(re.findall(r"^(\S+) ", run("apropos;").stdout, re.M))
    done = run("".join(f'help "{name}";\n' for name in names))
    assert done.returncode == 0, done.stderr
    return done.stdout


class Help(unittest.TestCase):
    def test_overview_fits_a_screen_and_its_statements_run(self):
        lines = run("help;").stdout.splitlines()
        self.assertLessEqual(len(lines), 22)
        self.assertLess(max(map(len, lines)), 80)
        shown = [
            line[: line.rindex(";") + 1]
            for line in lines
            if line.startswith("  ") and ";" in line and "file.red" not in line
        ]
        script = [
            part
            for line in shown
            for part in line.split(";")
            if re.match(r" *(rl|f :=|sub|ws|on |help|apropos|names|switches|history)", part)
        ]
        self.assertGreater(len(script), 12)
        self.assertEqual(run(";\n".join(script)).returncode, 0)

    def test_every_example_runs(self):
        examples = set(re.findall(r"^  Example:\n((?:    .*\n)+)", pages(), re.M))
        self.assertGreater(len(examples), 100)
        with tempfile.TemporaryDirectory() as folder:
            for example in sorted(examples):
                with self.subTest(example):
                    done = run("", "-e", example, cwd=folder)
                    self.assertEqual(done.returncode, 0, done.stderr)

    def test_page_of_a_command(self):
        page = run("rlset integers$ help rlqe;").stdout
        self.assertRegex(page, r"^rlqe\(\w+\[, assume")
        self.assertIn("Methods of rlqe in pasf", page)
        self.assertNotIn("ofsf:", page)

    def test_pages_of_switches_contexts_and_keywords(self):
        self.assertIn("It is on at first, and off now", run("off nat; help nat;").stdout)
        self.assertIn("rlset pasf\n", run("help integers;").stdout)
        self.assertIn("mkand", run("help for;").stdout)
        self.assertIn("did you mean rlplot", error("", "help rlplto;"))

    def test_patterns(self):
        self.assertRegex(run('apropos "^RLPLOT$";').stdout, r"^rlplot +command +Draws")
        self.assertRegex(run('on latex; switches "^latex";').stdout, r"^latex +on ")
        self.assertEqual(
            run('ab := 1$ ba := 2$ names "^a"; names "c";').stdout.split("\n"),
            ["ab                1", "No names match.", ""],
        )
        self.assertEqual(run('1$ 22$ history "2{2}";').stdout, "    2  22$\n")

    def test_bad_patterns(self):
        self.assertIn("offset 3: missing closing parenthesis", error("", 'names "(ab";'))
        self.assertIn("limit exceeded", error("", f'{"a" * 60}b := 1$ names "^(a+)+$";'))

    def test_the_match_limit_is_for_the_whole_name(self):
        name = ("a" * 15 + "b") * 300
        self.assertIn("limit exceeded", error("", f'{name} := 1$ names "(a+)+[cd]";'))

    def test_patterns_know_all_letters(self):
        self.assertRegex(run(r'α := 1$ names "^\w$";').stdout, "^α +1")

    def test_reference_is_current(self):
        made = subprocess.check_output(
            [sys.executable, support.ROOT / "docs/make_reference.py", support.ELIM], text=True
        )
        self.assertTrue(
            made == (support.ROOT / "docs/reference.md").read_text(),
            "run: docs/make_reference.py build/elim > docs/reference.md",
        )
