"""elim behind a pseudo-terminal, as a person meets it."""

import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import time

import support

PATIENCE = 120
ESCAPES = re.compile(r"\x1b(\[[0-9;?]*[A-Za-z@]|[=>])|[\r\a]")


class Terminal:
    def __init__(self, home, *arguments, **environment):
        self.master, slave = os.openpty()
        self.resize(24, 80)
        settings = {
            **os.environ,
            "TERM": "xterm",
            "HOME": str(home),
            "LC_ALL": "C.UTF-8",
            "XDG_STATE_HOME": "",
            "NO_COLOR": "",
            "EDITRC": os.devnull,
            **environment,
        }
        self.process = subprocess.Popen(
            [support.ELIM, *map(str, arguments)],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=settings,
            cwd=home,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)
        self.bytes = b""
        self.seen = 0

    @property
    def raw(self):
        return self.bytes.decode(errors="replace")

    def resize(self, rows, columns):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def type(self, keys):
        os.write(self.master, keys.encode())

    def read(self, seconds):
        """False once the program has closed the terminal."""
        if select.select([self.master], [], [], seconds)[0]:
            try:
                chunk = os.read(self.master, 65536)
            except OSError:
                return False
            self.bytes += chunk
            return bool(chunk)
        return True

    def expect(self, pattern):
        """The text, without escape sequences, from the last match to the end of this one."""
        deadline = time.monotonic() + PATIENCE
        while True:
            fresh = ESCAPES.sub("", self.raw)[self.seen :]
            match = re.search(pattern, fresh)
            if match:
                self.seen += match.end()
                return fresh[: match.end()]
            if time.monotonic() > deadline or not self.read(1):
                raise AssertionError(f"{pattern!r} did not appear in {fresh[-2000:]!r}")

    def prompt(self, label=r"\d+: "):
        """Waits for a prompt, and until the program sleeps in its read."""
        text = self.expect(r"(^|\n)(\w+ )?" + label + "$")
        time.sleep(0.05)
        return text

    def enter(self, line):
        self.type(line + "\r")
        self.expect("\n")
        return self.prompt()

    def interrupt(self):
        """Ctrl-C at an idle prompt; it is lost if it comes before the program has begun to read."""
        for _ in range(PATIENCE):
            before = len(self.bytes)
            self.type("\x03")
            deadline = time.monotonic() + 1
            while time.monotonic() < deadline and b"\n" not in self.bytes[before:]:
                self.read(0.1)
            if b"\n" in self.bytes[before:]:
                break
        return self.prompt()

    def finish(self):
        """The exit status."""
        deadline = time.monotonic() + PATIENCE
        while self.read(1) and time.monotonic() < deadline:
            continue
        assert "Sanitizer" not in self.raw and "runtime error" not in self.raw, self.raw
        return self.process.wait(PATIENCE)

    def close(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        os.close(self.master)
