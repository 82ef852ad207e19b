#!/usr/bin/env python3
"""run.py [WORD...]: runs the tests whose path holds one of the words, or all of them.

tests/scripts/**/NAME.red must print NAME.out, and scripts/NAME.red tests/lessons/NAME.out.
tests/**/test_*.py are unittest modules. tests/unit/NAME_test.c are built beside the program,
which is $ELIM or build/elim.
"""

import difflib
import importlib
import os
import subprocess
import sys
import tempfile
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.dont_write_bytecode = True
support = importlib.import_module("support")
TESTS = support.ROOT / "tests"
BUILD = Path(support.ELIM).parent


def run_script(path):
    lesson = path.parent == support.ROOT / "scripts"
    recorded = (TESTS / "lessons" / path.name if lesson else path).with_suffix(".out")
    if not recorded.exists():
        return 0, 0, [f"{recorded} is missing"]
    with tempfile.TemporaryDirectory() as folder:
        done = support.run("", path, cwd=folder)
    lines = difflib.unified_diff(recorded.read_text().splitlines(), done.stdout.splitlines(),
                                 "recorded", "printed", n=1, lineterm="")
    complaint = "\n".join(list(lines)[:40]) + (f"\n{done.stderr}" if done.returncode else "")
    return (0, 0, [complaint]) if complaint else (1, 0, [])


def run_module(path):
    sys.path.insert(0, str(path.parent))
    sys.modules.pop(path.stem, None)
    try:
        suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(path.stem))
        result = suite.run(unittest.TestResult())
    finally:
        sys.path.remove(str(path.parent))
    broken = {}
    for test, trace in result.failures + result.errors:
        broken.setdefault(getattr(test, "test_case", test).id(), f"{test}\n{trace[-3000:]}")
    if not result.testsRun and not broken and not result.skipped:
        return 0, 0, ["it holds no test"]
    skipped = len(result.skipped)
    return max(0, result.testsRun - len(broken) - skipped), skipped, list(broken.values())


def unit_target(path):
    return str(path.relative_to(support.ROOT).with_suffix(""))


def run_unit(path):
    done = subprocess.run([BUILD / unit_target(path)], capture_output=True, text=True, timeout=600)
    return (0, 0, [f"exit status {done.returncode}\n{done.stderr[-3000:]}"]) if done.returncode \
        else (1, 0, [])


def run_one(path):
    """(tests passed, tests skipped, a complaint for each that failed, seconds)"""
    start = time.monotonic()
    try:
        outcome = {".red": run_script, ".py": run_module, ".c": run_unit}[path.suffix](path)
    except Exception as problem:
        outcome = 0, 0, [f"{type(problem).__name__}: {problem}"]
    return *outcome, time.monotonic() - start


def main(words):
    paths = [*sorted(TESTS.rglob("test_*.py")), *sorted(TESTS.glob("unit/*_test.c")),
             *sorted(TESTS.glob("scripts/**/*.red")), *sorted(support.ROOT.glob("scripts/*.red"))]
    paths = [path for path in paths
             if not words or any(word in str(path.relative_to(support.ROOT)) for word in words)]
    units = [unit_target(path) for path in paths if path.suffix == ".c"]
    if units:
        built = subprocess.run(["ninja", "-C", BUILD, *units], capture_output=True, text=True)
        if built.returncode:
            sys.exit(built.stdout + built.stderr)
    passed = skipped = failed = 0
    with ProcessPoolExecutor(min(os.cpu_count(), 8)) as pool:
        for path, (good, left_out, complaints, seconds) in zip(paths, pool.map(run_one, paths)):
            verdict = "FAIL" if complaints else "ok" if good else "skip"
            print(f"{verdict:4} {seconds:6.1f} s  {path.relative_to(support.ROOT)}", flush=True)
            for complaint in complaints:
                print("     " + complaint.replace("\n", "\n     "))
            passed, skipped, failed = passed + good, skipped + left_out, failed + len(complaints)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
