"""Running the program under test: $ELIM, or build/elim."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ELIM = os.path.abspath(os.environ.get("ELIM", ROOT / "build" / "elim"))
TIMEOUT = 300 * max(1, float(os.environ.get("ELIM_TEST_SCALE", 1)))
SIGNS_OF_A_CRASH = ("Sanitizer", ": runtime error: ", "crashed or was killed")


def run(script="", *arguments, **options):
    """The finished process, given `script` (text or bytes) on standard input.

    A crash or a sanitizer's report fails the test, whatever the test expects.
    """
    data = script.encode() if isinstance(script, str) else script
    options.setdefault("timeout", TIMEOUT)
    done = subprocess.run([ELIM, *map(str, arguments)], input=data, capture_output=True, **options)
    done.stdout, done.stderr = (s.decode(errors="replace") for s in (done.stdout, done.stderr))
    if done.returncode < 0 or any(sign in done.stderr for sign in SIGNS_OF_A_CRASH):
        raise AssertionError(f"crash ({done.returncode}): {script[:999]!r}\n{done.stderr[-3000:]}")
    return done


def select(context):
    """The statement that sets a context such as "pasf" or "dlo, first"."""
    return f"rlset({context})$ " if context else ""


def values(context, statements, setup=""):
    """What each statement prints under `off nat`, on one line. An error fails the test."""
    statements = list(statements)
    script = f"off nat$ {select(context)}{setup}\n" + "".join(f"{s};\n" for s in statements)
    done = run(script)
    if done.returncode != 0:
        raise AssertionError(f"exit status {done.returncode}\n{done.stderr[:4000]}")
    printed = [" ".join(value.split()) for value in done.stdout.split("$")[:-1]]
    if len(printed) != len(statements):
        raise AssertionError(f"{len(statements)} statements printed {len(printed)} values")
    return printed


def error(context, script):
    """The standard error of a script that must end with exit status 1."""
    done = run(f"{select(context)}\n{script}\n")
    if done.returncode != 1:
        raise AssertionError(f"exit status {done.returncode} for {script}\n{done.stdout}")
    return done.stderr


def needs(program):
    """A decorator that skips a test where this referee is not installed."""
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")
