"""--json, with the client and the sweep that the manual shows."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import support

MANUAL = (support.ROOT / "docs/embedding.md").read_text()
WITH_ELIM = {**os.environ, "PATH": f"{Path(support.ELIM).parent}{os.pathsep}{os.environ['PATH']}"}


def replies(script, *arguments, **options):
    done = support.run(script, "--json", *arguments, **options)
    assert done.stderr == "", done.stderr
    return [json.loads(line) for line in done.stdout.split("\n")[:-1]]


def listing(language):
    return re.search(f"```{language}\n(.*?)```", MANUAL, re.S).group(1)


def source(node):
    """A tree as elim's input."""
    op, parts = node["op"], [source(part) for part in node.get("args", [])]
    if op in ("integer", "name", "true", "false"):
        return f"({node.get('value') or node.get('name') or op})"
    if op in ("ex", "all", "bex", "ball", "not", "cong", "ncong", "apply", "list"):
        return f"{node.get('name', op)}({', '.join(parts)})"
    return "(" + f" {'=' if op == 'equation' else op} ".join(parts) + ")"


class Json(unittest.TestCase):
    def test_fields(self):
        _, reply, silent = replies("rlset integers$\n% why\n  f := 2x >= 1;\nf$")
        self.assertGreaterEqual(reply.pop("seconds"), 0)
        two_x = {"op": "*", "args": [{"op": "integer", "value": "2"}, {"op": "name", "name": "x"}]}
        self.assertEqual(
            reply,
            {
                "file": "stdin",
                "line": 3,
                "column": 3,
                "input": "f := 2x >= 1;",
                "kind": "formula",
                "text": "2*x >= 1",
                "atoms": 1,
                "output": [],
                "notices": [],
                "steps": [],
                "trace": [],
                "methods": [],
                "error": None,
                "tree": {"op": ">=", "args": [two_x, {"op": "integer", "value": "1"}]},
            },
        )
        self.assertEqual([silent[field] for field in ("text", "tree", "atoms")], [None, None, 1])
        self.assertEqual([field for field in silent if f"`{field}`" not in MANUAL], [])

    def test_one_object_for_each_statement_errors_included(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "inner.red").write_text("1; write 2;\n1/0;")
            got = replies('1 1; on nat; in "inner.red"$ "a\\\t\x01é";', "-", "absent", cwd=folder)
        self.assertEqual([r["kind"] for r in got], ["error", "none", "error", "string", "error"])
        self.assertEqual(got[2]["output"], ["1", "2"])
        self.assertEqual(
            [got[2]["error"][field] for field in ("kind", "file", "line")],
            ["input", "inner.red", 2],
        )
        self.assertEqual(got[3]["tree"], {"op": "string", "value": "a\\\t\x01é"})

    def test_file_name_that_is_no_utf8(self):
        self.assertEqual(replies("", os.fsdecode(b"caf\xe9.red"))[0]["file"], "caf\ufffd.red")

    def test_trees_mean_what_the_text_says(self):
        inputs = [
            "(3x^2 y - 10^30)/(2z + 1)",
            "{x = -1, {}, p(1, 2)^2}",
            "0",
            "all(x, ex(y, x < y equiv not(cong(x, y, 3) impl abs(x) <> 2)) or false)",
            "bex(k, 0 <= k and k <= 3, ncong(x, k, m) repl x = k)",
        ]
        setup = "rlset integers$ operator p$"
        first = replies(setup + "".join(f"{text};" for text in inputs))[2:]
        again = replies(setup + "".join(f"{source(reply['tree'])};" for reply in first))[2:]
        self.assertEqual([reply["text"] for reply in again], [reply["text"] for reply in first])

    def test_steps(self):
        reply = replies("rlset integers$ on rlexplain; rlqe ex(x, a < 2x and x < b);")[-1]
        self.assertTrue(reply["steps"])

    def test_client(self):
        done = subprocess.run(
            [sys.executable, "-c", listing("python")],
            env=WITH_ELIM,
            text=True,
            capture_output=True,
            timeout=300,
        )
        self.assertEqual(sorted(done.stdout.strip().split(" and ")), ["cong(y, 0, 2)", "y >= 4"])

    def test_sweep(self):
        with tempfile.TemporaryDirectory() as folder:
            for k in range(5):
                Path(folder, f"it's {k}.red").write_text(f"{k}^2;")
            subprocess.run(listing("sh"), shell=True, env=WITH_ELIM, cwd=folder, check=True)
            files = sorted(Path(folder).glob("*.jsonl"))
            texts = [json.loads(file.read_text())["text"] for file in files]
        self.assertEqual(texts, ["0", "1", "4", "9", "16"])
