"""The prompt, driven through a pseudo-terminal."""

import os
import signal
import tempfile
import unittest
from pathlib import Path

import support
from terminal import Terminal

FOREVER = "while 1 = 1 do kept := 0;"
ONE_LONG_CALL = "<< kept := 0; off nat; write mkid(begun, 1); factorize(x^30000 + x + 1) >>;"


class Prompt(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.history = self.home / ".local/state/elim/history"

    def launch(self, *arguments, **environment):
        terminal = Terminal(self.home, *arguments, **environment)
        self.addCleanup(terminal.close)
        return terminal

    def start(self, *arguments, **environment):
        terminal = self.launch(*arguments, **environment)
        terminal.prompt()
        return terminal

    def leave(self, terminal):
        terminal.type("\x04")
        self.assertEqual(terminal.finish(), 0)

    def test_numbers_context_and_errors(self):
        t = self.start()
        self.assertTrue(t.enter("rlset integers$").endswith("pasf 2: "))
        self.assertRegex(t.enter("1/0;"), r"input:2:\d+: error: .*\n  1/0;\n +\^")
        self.assertIn("42\n", t.enter("6*7;"))
        self.assertIn("x^2 + p*x + q\n", t.enter("q + p*x + x^2;"))
        self.assertIn("Contexts:", t.enter("help"))
        self.leave(t)

    def test_a_forgotten_terminator_is_pointed_out_once(self):
        t = self.start()
        for reminded in True, False:
            t.type("6*7\r")
            self.assertEqual("; ends it" in t.prompt(r"\.+ "), reminded)
            self.assertIn("42\n", t.enter(";"))

    def test_completion(self):
        (self.home / "lessons").mkdir()
        (self.home / "lessons/first one.red").write_text("write 1234 + 1;")
        t = self.start()
        self.assertIn("pasf 2", t.enter("rlse\t integ\t$"))
        t.enter("velocity := 77$")
        self.assertIn("78\n", t.enter("veloc\t + 1;"))
        self.assertIn("1235\n", t.enter('in "les\tfi\t$'))
        self.assertIn("1235\n", t.enter('save "~/s.red"; in "~/les\tfi\t$'))
        self.assertTrue((self.home / "s.red").exists())
        t.enter("on unico\t;")
        self.assertIn("≥", t.enter("x >= 1;"))
        t.type("rlq\t")
        t.expect(r"rlqe +rlqea")

    def test_history_lasts_and_keeps_lines_together(self):
        t = self.start()
        t.type("1000 +\r")
        t.prompt(r"\.+ ")
        self.assertIn("1001\n", t.enter("1;"))
        t.enter("α := 6*7$")
        self.leave(t)
        t = self.start()
        self.assertIn("1001\n", t.enter("\x1b[A\x1b[A"))
        t.enter("\x126*7\x1b[C")
        self.assertIn("42\n", t.enter("α;"))
        self.assertRegex(t.enter('history "1000";'), r"1  1000 \+\n +1;")
        self.assertEqual(self.history.stat().st_mode & 0o077, 0)

    def test_history_of_the_first_release_is_read(self):
        self.history.parent.mkdir(parents=True)
        released = (support.ROOT / "tests/released/history-0.1.0").read_bytes()
        self.history.write_bytes(released)
        t = self.start()
        self.assertEqual(
            t.enter("history;").splitlines()[:-1],
            [
                "    1  rlset reals$",
                "    2  procedure twice(n);",
                "         2n$ % doubles",
                '    3  α := "a\\b ""c"" ^#"$',
                "    4  ∀x (x² ≥ 0);",
                "    5  twice 21;",
            ],
        )
        t.type("\x12doubles\x1b[C\r")
        t.prompt("3: ")
        t.type("\x1221\x1b[C\r")
        self.assertIn("42\n", t.prompt("4: "))
        self.assertTrue(self.history.read_bytes().startswith(released))

    def test_two_sessions_share_the_history(self):
        first, second = self.start(), self.start()
        first.enter("111;")
        second.enter("222;")
        first.enter("333;")
        self.assertEqual(self.history.read_text().split()[1:], ["111;", "222;", "333;"])

    def test_unwritable_history_is_said_once(self):
        (self.home / "state").write_text("a file where a folder is due")
        t = self.start(XDG_STATE_HOME=str(self.home / "state"))
        self.assertIn("history is not saved", t.enter("1;"))
        self.assertNotIn("history", t.enter("6*7;"))
        self.assertIn("42\n", t.enter("\x1b[A"))
        self.leave(t)

    def test_foreign_history_is_left_alone(self):
        self.history.parent.mkdir(parents=True)
        self.history.write_text("some later format\n")
        self.assertIn("history is not saved", self.start().enter("1;"))
        self.assertEqual(self.history.read_text(), "some later format\n")

    def test_paste(self):
        t = self.start()
        lines = "".join(f"a{k} :=\t{k} +\r\t1$\r" for k in range(40))
        t.type(f"\x1b[200~{lines}rl\t:= a39$ rl * 100\x1b[201~")
        t.expect(r"rl \* 100")
        self.assertIn("4000\n", t.enter(";"))

    def test_resize(self):
        t = self.start()
        t.enter("rlset integers$")
        t.type("for k := 1:12 mkand")
        t.expect("mkand")
        t.resize(24, 40)
        lines = t.enter(" mkid(x, k) > k;").splitlines()
        self.assertIn("x12", lines[-2])
        self.assertLessEqual(max(len(line) for line in lines if " and " in line), 40)

    def test_a_long_message_is_broken_between_words(self):
        shown = self.start().enter("rlqe true;")
        self.assertLessEqual(max(map(len, shown.splitlines())), 80)
        self.assertIn("pasf (integers), ofsf (reals), acfsf (complex)", " ".join(shown.split()))

    def test_ctrl_c_and_ctrl_d_drop_what_is_typed(self):
        t = self.start()
        t.type("1000 +\r")
        t.prompt(r"\.+ ")
        t.type("2000 +")
        t.expect("2000")
        t.interrupt()
        self.assertRegex(t.enter("5;"), r"^5\n")
        t.type("1000 +\r")
        t.prompt(r"\.+ ")
        t.type("\x04")
        t.prompt()
        self.assertRegex(t.enter("5;"), r"^5\n")
        self.leave(t)

    def test_status_line_and_ctrl_c(self):
        t = self.start()
        t.enter("kept := 77$")
        t.type(FOREVER + " write 8*111;\r")
        t.expect(r"1\.\d s .*Ctrl-C")
        t.type("\x03")
        self.assertNotIn("888", t.expect("error: interrupted") + t.prompt())
        self.assertRegex(t.enter("kept;"), r"^77\n")
        self.leave(t)

    def test_status_line_and_ctrl_c_inside_one_long_call(self):
        t = self.start()
        t.enter("kept := 77$")
        t.type(ONE_LONG_CALL + "\r")
        t.expect("begun1")
        t.expect(r"1\.\d s .*Ctrl-C")
        t.type("\x03")
        t.expect("error: interrupted")
        t.prompt()
        self.assertRegex(t.enter("kept;"), r"^77\n")
        self.leave(t)

    def test_session_outlives_a_killed_computation(self):
        t = self.start()
        t.enter("kept := 77$")
        children = Path(f"/proc/{t.process.pid}/task/{t.process.pid}/children")
        if not children.exists():
            self.skipTest("the system does not list a process's children")
        t.type(ONE_LONG_CALL + "\r")
        t.expect("begun1")
        os.kill(int(children.read_text()), signal.SIGKILL)
        t.expect("crashed or was killed")
        t.prompt()
        self.assertRegex(t.enter("kept;"), r"^77\n")
        self.leave(t)

    def test_colour(self):
        for environment, coloured in ({}, True), ({"NO_COLOR": "1"}, False):
            t = self.start(**environment)
            t.enter("6*7; 1/0;")
            self.assertEqual("\x1b[36m42" in t.raw, coloured)
            self.assertEqual("\x1b[1;31merror" in t.raw, coloured)

    def test_dumb_terminal(self):
        t = self.start(TERM="dumb")
        self.assertIn("42\n", t.enter("6*7;"))
        t.interrupt()
        self.leave(t)
        self.assertNotIn("\x1b", t.raw)

    def test_long_result_is_cut(self):
        t = self.start()
        t.enter("rlset integers$")
        shown = t.enter("for k := 1:3000 mkor mkid(x, k) > k;")
        self.assertLess(shown.count("\n"), 24)
        self.assertRegex(shown, r"3000 atoms.*write ws\(2\);")
        self.assertIn("x3000", t.enter("write ws(2);"))

    def test_demo_pause_and_prompt_after_a_file(self):
        (self.home / "talk.red").write_text("% A question.\na := 6*7;\n1/0;\n")
        t = self.launch("--demo", "-i", "talk.red")
        t.expect(r"% A question\.\na := 6\*7; $")
        t.type("\r")
        t.expect(r"a := 42\n1/0; $")
        t.type("\r")
        t.expect("error")
        t.prompt()
        t.type("pause; a + 1;\r")
        t.expect(r"\[Enter\] $")
        t.type("\r")
        self.assertIn("43\n", t.prompt())
        self.leave(t)
