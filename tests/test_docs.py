"""Each ```elim block of the README and the docs is a transcript, and is replayed.

A statement starts with "> " and goes on in lines that start with ". "; the other lines are what it
prints, on either stream. The blocks of one page share a session. White space does not count.
"""

import re
import subprocess
import tempfile
import unittest

import support


def transcript(page):
    """[statement, what it prints]"""
    steps = []
    for block in re.findall(r"^```elim\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE):
        for line in block.splitlines():
            if line.startswith("> "):
                steps.append([line[2:], ""])
            elif line.startswith(". ") and not steps[-1][1]:
                steps[-1][0] += "\n" + line[2:]
            else:
                steps[-1][1] += line + "\n"
    return steps


def essence(output):
    """Of an error only the message counts, since its place depends on how it was typed."""
    output = re.sub(r"(?m)^\S*:\d+:\d+: (error: .*\n)(?:.*\n *\^.*\n)?", r"\1", output)
    return " ".join(output.split())


class Docs(unittest.TestCase):
    def test_transcripts(self):
        replayed = 0
        for page in [support.ROOT / "README.md", *sorted(support.ROOT.glob("docs/*.md"))]:
            steps = transcript(page)
            script = "".join(f'{statement}\nwrite "@next"$\n' for statement, _ in steps)
            with tempfile.TemporaryDirectory() as folder:
                output = subprocess.run(
                    [support.ELIM],
                    input=script,
                    text=True,
                    cwd=folder,
                    timeout=300,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                ).stdout
            printed = re.split(r"@next\$?\n", output)
            self.assertEqual(len(printed), len(steps) + 1, page.name)
            for (statement, recorded), actual in zip(steps, printed):
                with self.subTest(page=page.name, statement=statement):
                    self.assertEqual(essence(actual), essence(recorded))
                replayed += 1
        self.assertGreater(replayed, 0)

    def test_links(self):
        for page in [support.ROOT / "README.md", *support.ROOT.glob("docs/*.md")]:
            for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), (page.name, target))
