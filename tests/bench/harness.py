"""What a benchmark family is made of.

A module beside this one defines `problems()`, which yields Problem values that elim and the peers
all solve, or `report()`, which prints a table of its own from `measure`, or both.
"""

import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass

from support import ELIM
from support.program import select


@dataclass(frozen=True)
class Problem:
    family: str
    name: str
    context: str  # as for rlset: "pasf", "dlo, first"
    formula: str  # with every product written out, as tests/support/parse.py reads it


@dataclass(frozen=True)
class Measurement:
    output: str | None  # None after a time-out or an error
    seconds: float      # of the whole process
    mebibytes: float    # its peak resident size


def run_once(command, text, limit, watch_memory):
    """GNU time measures the memory, since a child of Python would inherit Python's peak."""
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as out, \
            tempfile.NamedTemporaryFile() as peak:
        source.write(text.encode())
        source.seek(0)
        prefix = ["time", "-f", "%M", "-o", peak.name] if watch_memory else []
        start = time.perf_counter()
        child = subprocess.Popen(prefix + command, stdin=source, stdout=out,
                                 stderr=subprocess.DEVNULL, start_new_session=True)
        watchdog = threading.Timer(limit, os.killpg, (child.pid, signal.SIGKILL))
        watchdog.start()
        status = child.wait()
        seconds = time.perf_counter() - start
        watchdog.cancel()
        out.seek(0)
        kibibytes = int((peak.read().split() or [0])[-1]) if status == 0 else 0
        output = out.read().decode(errors="replace") if status == 0 else None
        return Measurement(output, seconds, kibibytes / 1024)


def measure(command, text, limit=5.0, quick=0.5):
    """Runs a command on this standard input; a quick one three more times, for its best time."""
    first = run_once(command, text, limit, True)
    if first.output is None or first.seconds > quick:
        return first
    best = min(run_once(command, text, limit, False).seconds for _ in range(3))
    return Measurement(first.output, best, first.mebibytes)


def measure_elim(context, statements, limit=5.0, quick=0.5):
    """The statements' output under `off nat`."""
    return measure([ELIM], f"off nat$ {select(context)}\n{statements}\n", limit, quick)


def print_table(title, heading, rows):
    cells = [[f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row]
             for row in [heading, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells)]
    print(f"\n{title}")
    for row in cells:
        print("  ".join(cell.rjust(width) if i else cell.ljust(width)
                        for i, (cell, width) in enumerate(zip(row, widths))), flush=True)
