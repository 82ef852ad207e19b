"""Long-lived elim and z3 processes. Limits are in processor time, so load does not change them."""

import json
import os
import select
import subprocess
import tempfile
from pathlib import Path

from support.program import SIGNS_OF_A_CRASH

TICKS_A_SECOND = os.sysconf("SC_CLK_TCK")


class TimedOut(Exception):
    pass


class Crashed(Exception):
    pass


class Process:
    """Answers line by line. It starts on demand, and again after it has been ended."""

    def __init__(self, *command):
        self.command, self.child = command, None

    def start(self):
        self.errors, self.unread = tempfile.TemporaryFile(), b""
        self.child = subprocess.Popen(
            self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.errors
        )

    def clock(self):
        fields = Path(f"/proc/{self.child.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / TICKS_A_SECOND

    def ask(self, text, is_complete, limit):
        """(The lines of the reply, the seconds that it took)"""
        if not self.child:
            self.start()
        started, output, reply = self.clock(), self.child.stdout.fileno(), b""
        try:
            self.child.stdin.write(text.encode() + b"\n")
            self.child.stdin.flush()
        except BrokenPipeError:
            pass  # the reading finds that out too
        while not is_complete(reply):
            if select.select([output], [], [], 0.02)[0]:
                piece = os.read(output, 1 << 20)
                if not piece:
                    self.close()
                    raise Crashed(f"{self.command[0]} ended without a reply")
                reply += piece
            elif self.clock() - started > limit:
                self.child.kill()
                self.finish()
                raise TimedOut
        return reply.decode().splitlines(), self.clock() - started

    def finish(self):
        child, self.child = self.child, None
        child.communicate()
        with self.errors:
            self.errors.seek(0)
            return child.returncode, self.errors.read().decode(errors="replace")

    def close(self):
        """Ends the process in good order, which is when a sanitizer reports leaks."""
        if self.child:
            status, errors = self.finish()
            if status < 0 or any(sign in errors for sign in SIGNS_OF_A_CRASH):
                raise Crashed(f"exit status {status}\n{errors[:3000]}")


class Elim(Process):
    def __init__(self, program):
        super().__init__(program, "--json")
        self.context = None

    def evaluate(self, context, statement, switches, limit):
        """(The statement's JSON object, seconds). `switches` are those to flip: "off rlqefb"."""
        before = [f"rlset({context})$"] if not self.child or context != self.context else []
        before += [f"{switch}$" for switch in switches]
        opposite = {"on": "off", "off": "on"}
        after = [f"{opposite[word]} {name}$" for word, name in map(str.split, switches)]
        script, self.context = [*before, f"{statement};", *after], context
        lines, seconds = self.ask(
            "\n".join(script), lambda reply: reply.count(b"\n") >= len(script), limit
        )
        return json.loads(lines[len(before)]), seconds


class Z3(Process):
    def __init__(self):
        super().__init__("z3", "-in")

    def satisfiable(self, problem, tactic, steps, limit):
        """True, False, or None if z3 gives up."""
        script = f"(push){problem}(set-option :rlimit {steps})(check-sat-using {tactic})"
        script += '(set-option :rlimit 0)(pop)(echo "done")'
        try:
            lines, _ = self.ask(script, lambda reply: reply.endswith(b"done\n"), limit)
        except (TimedOut, Crashed):
            return None
        if lines[0].startswith("(error") and "unknown constant" in lines[0]:
            raise AssertionError(f"z3 rejects {problem}: {lines[0]}")
        return {"sat": True, "unsat": False}.get(lines[0])
