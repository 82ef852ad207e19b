"""The installed copy: the program, its files, and programs built against the library."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import support

BUILD = Path(support.ELIM).parent


def output(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0 and not done.stderr, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def introspect(name):
    return json.loads((BUILD / f"meson-info/intro-{name}.json").read_text())


@unittest.skipUnless((BUILD / "meson-info").is_dir(), "the program is not in its build folder")
class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.root = Path(folder.name)
        output("meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", cls.root)

    def find(self, pattern):
        return next(self.root.rglob(pattern))

    def build_and_run(self, source):
        settings = {
            **os.environ,
            "PKG_CONFIG_PATH": str(self.find("elim.pc").parent),
            "PKG_CONFIG_SYSROOT_DIR": str(self.root),
            "LD_LIBRARY_PATH": str(self.find("libelim.so").parent),
        }
        flags = output("pkg-config", "--cflags", "--libs", "elim", env=settings).split()
        options = {option["name"]: option["value"] for option in introspect("buildoptions")}
        if options["b_sanitize"] not in ("none", []):
            sanitizers = options["b_sanitize"]
            flags.append(
                "-fsanitize="
                + (sanitizers if isinstance(sanitizers, str) else ",".join(sanitizers))
            )
        compiler = introspect("targets")[0]["target_sources"][0]["compiler"]
        program = self.root / source.stem
        output(*compiler, "-Wall", "-Wextra", "-pthread", source, "-o", program, *flags)
        return output(program, env=settings, cwd=self.root)

    def test_tour_runs_outside_the_checkout(self):
        done = subprocess.run(
            [self.find("bin/elim"), self.find("share/elim/scripts/tour.red")],
            capture_output=True,
            text=True,
            cwd=self.root,
            check=True,
        )
        self.assertEqual(done.stdout, (support.ROOT / "tests/lessons/tour.out").read_text())

    def test_manual_page_and_completion(self):
        self.assertNotIn("@", self.find("man1/elim.1").read_text())
        script = f"""source '{self.find("completions/elim")}'; COMP_WORDS=(elim --ke); COMP_CWORD=1
                     _elim; echo "${{COMPREPLY[@]}}" """
        self.assertEqual(output("bash", "-c", script), "--keep-going\n")

    def test_example(self):
        self.assertEqual(self.build_and_run(self.find("example.c")), "cong(y, 0, 2)\n")

    def test_results_limits_and_threads(self):
        self.assertEqual(self.build_and_run(support.ROOT / "tests/shell/library_client.c"), "")

    def symbols(self, *which):
        lines = output("nm", "-D", *which, self.find("libelim.so")).splitlines()
        return {line.split()[-1].split("@")[0] for line in lines}

    def test_only_the_header_is_exported(self):
        header = self.find("elim.h").read_text()
        exported = {name for name in self.symbols("--defined-only") if not name.startswith("_")}
        self.assertEqual(len(exported), header.count("\nELIM_API "))
        self.assertEqual([name for name in exported if name + "(" not in header], [])

    def test_library_has_no_means_to_print_exit_or_fork(self):
        forbidden = {
            "fork",
            "exit",
            "_exit",
            "printf",
            "puts",
            "stdout",
            "signal",
            "sigaction",
            "system",
            "popen",
        }
        self.assertEqual(self.symbols("--undefined-only") & forbidden, set())
