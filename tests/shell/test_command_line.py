"""Options, files, exit statuses, and output that cannot be written."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import support
from support import run


class CommandLine(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "good.red").write_text("a := a0 + 1$\nend;\nwrite 0;")
        (self.folder / "bad.red").write_text("1;\n\tb := 1/0;\n2;\n")

    def outcome(self, *arguments, script=""):
        done = run(script, *arguments, cwd=self.folder)
        return done.returncode, done.stdout.split()

    def test_texts_and_files_share_a_session_in_order(self):
        self.assertEqual(
            self.outcome("-e", "a0 := 5$", "good.red", "-e", "a", "-", script="a*a;"),
            (0, ["6", "36"]),
        )

    def test_errors_stop_files_but_not_piped_input(self):
        self.assertEqual(self.outcome("bad.red", "-e", "3;"), (1, ["1"]))
        self.assertEqual(self.outcome("bad.red", "-e", "3;", "--keep-going"), (1, ["1", "2", "3"]))
        self.assertEqual(self.outcome("-e", "on errcont;", "bad.red"), (1, ["1", "2"]))
        self.assertEqual(self.outcome(script="1; 1/0; 2;"), (1, ["1", "2"]))
        self.assertEqual(self.outcome("-i", "bad.red", script="3;"), (1, ["1", "3"]))

    def test_quit_ends_everything(self):
        self.assertEqual(self.outcome("-e", "1; quit; 2;", "bad.red"), (0, ["1"]))

    def test_error_has_place_line_and_caret(self):
        first, line, caret = run("", "bad.red", cwd=self.folder).stderr.splitlines()
        column = int(re.match(r"bad\.red:2:(\d+): error: \w", first).group(1))
        self.assertEqual(line, "   b := 1/0;")
        self.assertEqual(caret, " " * (column + 1) + "^")

    def test_error_in_a_long_line_shows_its_surroundings(self):
        _, line, caret = run("{" + "α, " * 5000 + "1 1" + ", β" * 5000 + "};").stderr.splitlines()
        self.assertLess(len(line), 140)
        self.assertEqual(line[len(caret) - 3 : len(caret)], "1 1")

    def test_places_stay_right_in_a_long_input(self):
        done = run(("a := % " + "." * 200 + "\n 1$ b := 2$\n") * 2000 + "a +\n  b; 1 1;")
        self.assertEqual(done.stdout, "3\n")
        self.assertRegex(done.stderr, r"^stdin:4002:8: error: .*\n    b; 1 1;\n")

    def test_unreadable_files(self):
        for name, reason in ("absent.red", "No such file"), (".", "Is a directory"):
            done = run("", name, "-e", "1;", cwd=self.folder)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(f"elim: {name}: {reason}", done.stderr)

    def test_wrong_calls(self):
        for call in (
            "--nosuch",
            "-x",
            "-e",
            "--timeout -1",
            "--timeout nan",
            "--timeout=",
            "--memory 1.5",
            "--color blue",
            "--json --demo",
        ):
            done = run("1;", *call.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), call)
            self.assertIn("elim --help", done.stderr)

    def test_every_option_is_documented_and_completed(self):
        options = set(re.findall(r"^  (--?[\w-]+)", run("", "--help").stdout, re.M))
        self.assertGreater(len(options), 9)
        for name in (
            "docs/shell.md",
            "packaging/elim.1.in",
            "packaging/completion.bash",
            "packaging/completion.zsh",
        ):
            content = (support.ROOT / name).read_text().replace("\\-", "-")
            self.assertEqual([option for option in options if option not in content], [], name)
        self.assertRegex(run("", "--version").stdout, r"^elim \d+\.\d+\.\d+\n$")

    def test_colour_only_on_request(self):
        self.assertEqual(run("1;").stdout, "1\n")
        self.assertEqual(run("1;", "--color", "always").stdout, "\x1b[36m1\x1b[0m\n")

    def test_demo_and_pause_do_not_eat_a_piped_script(self):
        self.assertEqual(
            run("% sum\n1 + 1;\npause;\n3;\n", "--demo").stdout, "% sum\n1 + 1;\n2\npause;\n3;\n3\n"
        )

    def test_flint_is_loaded_only_when_needed(self):
        def loads_flint(script):
            return "libflint" in run(script, env={**os.environ, "LD_DEBUG": "files"}).stderr

        if loads_flint("") or not loads_flint("2^100;"):
            self.skipTest("FLINT is linked as usual in this build")
        self.assertFalse(loads_flint("rlset integers$ rlqe ex(x, a < 2x and 3x < b);"))
        self.assertFalse(loads_flint("rlset reals$ rlqe ex(x, a < 2x and 3x < b);"))

    def write_forever(self, output):
        done = subprocess.run(
            [support.ELIM, "--keep-going", "-e", "while 1 = 1 do write 1; 2;"],
            stdout=output,
            stderr=subprocess.PIPE,
            text=True,
            timeout=300,
        )
        return done.returncode, done.stderr

    def test_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertEqual(self.write_forever(writer), (1, "elim: standard output: Broken pipe\n"))

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_full_disk(self):
        with open("/dev/full", "w") as full:
            self.assertEqual(
                self.write_forever(full), (1, "elim: standard output: No space left on device\n")
            )
