"""A long session of small eliminations does not grow."""

import re
import subprocess
import unittest
from pathlib import Path

import support

CALLS = [
    "rlset pasf$ rlqe ex(x, a + {0} < 3x and 2x < b)$",
    "rlset ofsf$ rlqe ex(x, x^2 + {0}*a*x = b)$",
    "rlset acfsf$ rlqe ex(x, a*x = {0} and x <> b)$",
    "rlset ofsf$ rlqe all(x, x > a impl {0}*x > b)$",
]


@unittest.skipIf(b"__asan_init" in Path(support.ELIM).read_bytes(), "freed memory is quarantined")
class SteadyMemory(unittest.TestCase):
    def test_ten_thousand_calls(self):
        with subprocess.Popen(
            [support.ELIM], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as child:

            def peak_after(numbers):
                for n in numbers:
                    child.stdin.write(CALLS[n % len(CALLS)].format(n) + "\n")
                child.stdin.write("0;\n")
                child.stdin.flush()
                self.assertEqual(child.stdout.readline(), "0\n")
                family = Path(f"/proc/{child.pid}/task/{child.pid}/children")
                pids = [child.pid, *(family.read_text().split() if family.exists() else [])]
                reports = [Path(f"/proc/{pid}/status").read_text() for pid in pids]
                return max(int(re.search(r"VmHWM:\s*(\d+)", report)[1]) for report in reports)

            warm = peak_after(range(1, 2500))
            self.assertLess(peak_after(range(2500, 10001)) - warm, 1024, f"KiB above {warm}")
        self.assertEqual(child.returncode, 0)
