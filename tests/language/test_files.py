"""Encodings, in, out, and saving a session."""

import os
import re
import resource
import signal
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

import support

HERE = Path(__file__).parent
CLEAN = """% Größe
rlset reals$
f := all(x, ex(y, x^2 - 2*y <= 0 and not(y <> 1) impl x >= y))$
write "café";
comment naïve;
f;
"""
PASTED = CLEAN.replace(
    "all(x, ex(y, x^2 - 2*y <= 0 and not(y <> 1) impl x >= y))",
    "∀𝑥 ∃y (x² − 2×y ≤ 0 ∧ ¬(y ≠ 1) → x ≥ y)",
).replace('"café"', "“café”")
VARIANTS = {
    "mark": CLEAN.encode("utf-8-sig"),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "latin-1", "cp1252")
    },
    "big-endian mark": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "capitals": CLEAN.upper().replace("CAFÉ", "café").encode(),
    "unterminated": CLEAN.rstrip(";\n").encode(),
    "non-breaking": CLEAN.replace(" ", "\xa0").encode(),
    "non-breaking latin-1": CLEAN.replace(" ", "\xa0").encode("latin-1"),
    "curly quotes": CLEAN.replace('"café"', "“café”").encode("cp1252"),
    "pasted": PASTED.encode(),
    "pasted utf-16": PASTED.encode("utf-16"),
}

SESSION = """
rlset z$ weak := bex(k, 0 <= k <= n, cong(x, k, m) and x div 2 > abs(y/3))$ atom := ex({}, x = 1)$
rlset b$ procedure both(f); f and (P | ~Q)$
rlset fol$ clause := all(x, p(x) impl not q(f(x), a))$
deep := x$ for k := 1:40 do deep := f(deep, deep)$ held := ex(x, p(deep))$
rlset trees$ word := a and not b or c$
rlset r$ ratio := (x + 1)/(2y)$ partial := x/x > sqrt(y)*i^2$ late := u^2$ u := 5$ alias := target$
target := {1, x + 1 = y, "a ""quoted"" $tring", {}, (x > 0) = true}$ !Odd!-name := -3/4$ !if := 1$
array grid(2, 1); grid(1, 1) := x > 0$ operator h; h(v) := 7$ v := 2$
procedure twice(n); begin scalar s; s := 2n; % a comment
   return s end$
procedure abs(n); "mine"$
off allfac; on rlnzden; linelength 60$ off nat$
"""
QUESTIONS = """weak; ratio; late; clear u; late; alias; !Odd!-name; !if; grid(1, 1); grid(0, 0);
length grid; clear v; h(v); twice 4; abs 1; 2x + 2; 1/x > 0; rlset(); linelength(); part(atom, 0);
length atom; partial; rlset fol$ clause; if held = ex(x, p(deep)) then rlvarl held;
part(deep, 1, 2, 0); rlset trees$ word; rlset b$ both(R);
"""


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_here(self, script, *arguments, **options):
        return support.run(script, *arguments, cwd=self.folder, **options)

    def output(self, script):
        done = self.run_here(script)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_files_as_people_save_them(self):
        wanted = "café\nall(x, ex(y, x^2 <= 2*y and not(y <> 1) impl x >= y))\n"
        for name, data in VARIANTS.items():
            with self.subTest(name):
                (self.folder / name).write_bytes(data)
                self.assertEqual(self.output(data), wanted)
        self.assertEqual(
            self.output("".join(f'in "{name}"$' for name in VARIANTS)), wanted * len(VARIANTS)
        )

    def test_lines_are_counted_alike_under_every_line_end(self):
        for end in "\n", "\r\n", "\r":
            self.assertIn(":3:2: error", self.run_here(f"1${end}% two{end}1/0;").stderr)

    def test_in_looks_beside_the_script_and_stops_at_end(self):
        (self.folder / "sub").mkdir()
        (self.folder / "sub/outer.red").write_text('in "inner.red"$ a + 1; end; 99;')
        (self.folder / "sub/inner.red").write_text("a := 1;")
        self.assertEqual(self.output('in "sub/outer.red"$ 3;'), "a := 1\n2\n3\n")
        self.assertEqual(self.output('in "sub/inner.red";'), "a := 1;\na := 1\n")

    def test_an_error_ends_the_file_and_is_reported_once(self):
        (self.folder / "f.red").write_text("a := 1$\n1/0;\nb := 2$")
        done = self.run_here('in "f.red"$ {a, b}; on errcont; in "f.red"$ b;')
        self.assertEqual((done.returncode, done.stdout), (1, "{1, b}\n2\n"))
        self.assertEqual((done.stderr.count("error:"), done.stderr.count("f.red:2:2")), (2, 2))

    def test_quit_ends_everything(self):
        (self.folder / "f.red").write_text("1; for k := 1:5 do if k = 2 then bye; 2;")
        self.assertEqual(self.output('in "f.red", "f.red"$ 3;'), "1\n")

    def test_out_writes_what_in_reads(self):
        script = (
            'off nat$ out "o"$ a := x^2; out t$ 1; out "o"$ write "b := 2"$'
            'shut "o"$ clear a; in "o"$ a + b;'
        )
        self.assertEqual(self.output(script), "1$\nx**2 + 2$\n")

    def test_save_and_restore(self):
        wanted = self.output(SESSION + 'save "s.red";' + QUESTIONS)
        self.assertRegex((self.folder / "s.red").read_text(), "^% elim session, format 1\n")
        self.assertEqual(self.output('in "s.red"$' + QUESTIONS), wanted)
        used = "rlset b$ on rlsimpl; u := 9$ "
        self.assertEqual(self.output(used + 'in "s.red"$' + QUESTIONS), wanted)
        self.assertEqual(os.listdir(self.folder), ["s.red"])

    def test_results_are_restored_as_the_same_values(self):
        script = """
            rlset r$ a := rlqea ex(x, x^3 = -2)$ b := x/x = 1$ rlset fol$ c := rlclauses not p(x)$
            rlset trees$ d := given({same(x, y)}, leaf("one"))$ e := given({}, leaf(two))$
            rlset {}$ save "s.red"; before := {a, b, c, d, e}$ in "s.red"$
            if before = {a, b, c, d, e} then same;"""
        self.assertEqual(self.output(script), "same\n")

    def test_the_first_format_stays_readable(self):
        self.assertEqual(
            self.output(f'in "{HERE / "session-format-1.red"}"$' + QUESTIONS),
            self.output(SESSION + QUESTIONS),
        )

    def test_a_newer_format_is_refused_whole(self):
        (self.folder / "s.red").write_text("% elim session, format 2\na := 1$ b := 2$")
        done = self.run_here('on errcont; in "s.red"$ {a, b};')
        self.assertIn("format 2", done.stderr)
        self.assertEqual(done.stdout, "{a, b}\n")

    def test_a_failed_save_leaves_the_old_file(self):
        def limit_file_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        (self.folder / "s.red").write_text("old")
        done = self.run_here(
            'a := 10^9999$ save "s.red"; save "none/s.red"; 1;', preexec_fn=limit_file_size
        )
        self.assertEqual((done.stdout, done.stderr.count("error: cannot write")), ("1\n", 2))
        self.assertEqual((self.folder / "s.red").read_text(), "old")
        self.assertEqual(os.listdir(self.folder), ["s.red"])

        os.link(self.folder / "s.red", self.folder / "twin")
        for old in "old", "old" * 9999:
            (self.folder / "s.red").write_text(old)
            done = self.run_here('a := 10^9999$ save "s.red";', preexec_fn=limit_file_size)
            self.assertIn("error: cannot write", done.stderr)
            self.assertEqual((self.folder / "twin").read_text(), old)

    def test_save_reports_a_closed_pipe(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, writer)
        script = f'a := 10^999999$ save "/dev/fd/{writer}"; 1;'
        threading.Thread(target=lambda: (os.read(reader, 1), os.close(reader)), daemon=True).start()
        done = self.run_here(script, pass_fds=[writer])
        self.assertEqual(done.stdout, "1\n")
        self.assertIn("cannot write", done.stderr)

    def test_save_keeps_links_and_permissions(self):
        (self.folder / "real").write_text("old")
        (self.folder / "real").chmod(0o600)
        (self.folder / "link").symlink_to("real")
        self.output('save "link";')
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "real").stat().st_mode & 0o777, 0o600)
        self.assertIn("elim session", (self.folder / "real").read_text())


WRITERS = {
    'rlset pasf$ rlsmt(x > 0, "{}")$': "(check-sat)",
    'save "{}"$': "elim session",
    'rlset trees$ treedraw(leaf(1), "{}")$': "digraph",
    'out "{0}"$ write "written"$ shut "{0}"$': "written",
}


class Destinations(unittest.TestCase):
    """Each command that writes treats a path as a shell's > does."""

    def each_writer(self):
        for statement, mark in WRITERS.items():
            with tempfile.TemporaryDirectory() as folder:
                self.folder, self.statement = Path(folder), statement
                yield mark

    def write(self, name, before="", after="", **options):
        script = before + self.statement.format(name) + after
        subprocess.run([support.ELIM, "-e", script], cwd=self.folder, check=True, **options)

    @unittest.skipUnless(os.path.isdir("/proc/self/fd"), "there is no /proc")
    def test_the_standard_output_is_continued(self):
        for mark in self.each_writer():
            (self.folder / "out").symlink_to("/proc/self/fd/1")
            for mode, kept in ("a", "old\n"), ("w", ""):
                (self.folder / "log").write_text("old\n")
                with open(self.folder / "log", mode) as log:
                    for _ in range(2):
                        self.write("out", 'write "before"$', 'write "after"$', stdout=log)
                self.assertRegex(
                    (self.folder / "log").read_text(),
                    f"(?s)^{kept}(before\n.*{re.escape(mark)}.*after\n){{2}}$",
                )
            self.assertTrue((self.folder / "out").is_symlink())

    @unittest.skipUnless(os.path.isdir("/proc/self/fd"), "there is no /proc")
    def test_an_open_file_stays_the_same_file(self):
        for mark in self.each_writer():
            with open(self.folder / "held", "w+") as held:
                (self.folder / "out").symlink_to(f"/proc/self/fd/{held.fileno()}")
                self.write("out", pass_fds=[held.fileno()])
                self.assertIn(mark, held.read())

    def test_a_dangling_link_gets_its_file(self):
        for mark in self.each_writer():
            (self.folder / "sub").mkdir()
            (self.folder / "first").symlink_to("sub/second")
            (self.folder / "sub/second").symlink_to("new")
            self.write("first")
            self.assertIn(mark, (self.folder / "sub/new").read_text())
            self.assertTrue((self.folder / "first").is_symlink())

    def test_hard_links_stay_one_file(self):
        for mark in self.each_writer():
            (self.folder / "one").write_text("#" * 99999)
            os.link(self.folder / "one", self.folder / "two")
            self.write("one")
            self.assertIn(mark, (self.folder / "two").read_text())
            self.assertNotIn("##", (self.folder / "two").read_text())

    def test_the_longest_name(self):
        for mark in self.each_writer():
            name = "n" * os.pathconf(self.folder, "PC_NAME_MAX")
            self.write(name)
            self.write(name)
            self.assertEqual(os.listdir(self.folder), [name])
            self.assertIn(mark, (self.folder / name).read_text())

    def test_a_named_pipe(self):
        for mark in self.each_writer():
            os.mkfifo(self.folder / "pipe")
            with open(os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
                self.write("pipe")
                self.assertIn(mark, pipe.read())

    def test_a_circle_of_links_is_an_error(self):
        for _ in self.each_writer():
            (self.folder / "loop").symlink_to("loop")
            done = support.run(self.statement.format("loop"), cwd=self.folder)
            self.assertIn('cannot write "loop"', done.stderr)
            self.assertTrue((self.folder / "loop").is_symlink())
