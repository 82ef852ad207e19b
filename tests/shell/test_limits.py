"""Ctrl-C and the limits in a run without a prompt, where work polls and where it cannot."""

import json
import signal
import subprocess
import time
import unittest

import support
from support import run

FOREVER = "while 1 = 1 do kept := 0;"
ONE_LONG_CALL = "<< kept := 0; off nat; factorize(x^30000 + x + 1) >>;"
GROWING = "<< kept := {}; for k := 1:10^9 do kept := (2^100000 + k) . kept >>;"


class Limits(unittest.TestCase):
    def test_time_limit_ends_a_file(self):
        for statement in FOREVER, ONE_LONG_CALL:
            done = run("", "--timeout", "0.1", "-e", f"{statement} 2;")
            self.assertEqual((done.returncode, done.stdout), (3, ""))
            self.assertRegex(done.stderr, r"^-e:1:\d+: error: .*time limit")

    def test_session_outlives_the_time_limit(self):
        done = run(f"kept := 7$ timelimit 1/10$ {FOREVER} {ONE_LONG_CALL} timelimit 0$ kept; 1/0;")
        self.assertEqual((done.returncode, done.stdout), (3, "7\n"))
        self.assertEqual(done.stderr.count("time limit"), 2)

    def test_json_reports_a_call_that_was_ended(self):
        done = run("", "--json", "--timeout", "0.1", "-e", ONE_LONG_CALL)
        self.assertEqual((done.returncode, json.loads(done.stdout)["error"]["kind"]), (3, "time"))

    def test_session_outlives_the_memory_limit(self):
        done = run(f"kept := 7$ {GROWING} for k := 1:20000 sum kept;", "--memory", "150")
        self.assertEqual((done.returncode, done.stdout), (3, "140000\n"))
        self.assertEqual(done.stderr.count("memory limit"), 1)

    def busy(self, statement, *arguments):
        process = subprocess.Popen(
            [support.ELIM, *arguments, "-e", f"<< write 1; {statement[:-1]} >>; 2;"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.addCleanup(process.kill)
        self.assertEqual(process.stdout.readline(), "1\n")
        time.sleep(0.1)
        return process

    def test_interrupt_ends_a_run(self):
        supervised = "--keep-going", "--timeout", "1000"
        for statement, arguments in (FOREVER, ()), (ONE_LONG_CALL, ()), (ONE_LONG_CALL, supervised):
            process = self.busy(statement, *arguments)
            process.send_signal(signal.SIGINT)
            output, errors = process.communicate(timeout=120)
            self.assertEqual((process.returncode, output), (130, ""))
            self.assertIn("error: interrupted", errors)

    def test_nothing_outlives_a_killed_run(self):
        for number in signal.SIGTERM, signal.SIGKILL:
            process = self.busy(ONE_LONG_CALL, "--keep-going", "--timeout", "1000")
            process.send_signal(number)
            self.assertEqual(process.communicate(timeout=120), ("", ""))
            self.assertEqual(process.returncode, -number)
