"""DIMACS and QDIMACS files."""

import tempfile
import unittest
from pathlib import Path

import support


def run(content, command="rlqsatdimacs"):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "f.cnf").write_bytes(content)
        return support.run(f'rlset boolean$ {command} "f.cnf";', cwd=folder)


def is_true(prefix, clauses, values):
    if not prefix:
        return all(any(values[abs(n)] == (n > 0) for n in clause) for clause in clauses)
    (letter, n), *rest = prefix
    branches = (is_true(rest, clauses, {**values, n: truth}) for truth in (False, True))
    return all(branches) if letter == "a" else any(branches)


class Dimacs(unittest.TestCase):
    def test_truth_by_brute_force(self):
        rng = support.seeded("dimacs")
        seen = set()
        for _ in range(support.scaled(30)):
            prefix = [(rng.choice("aeee"), n) for n in range(3, 8)]
            clauses = [
                [n * rng.choice([1, -1]) for n in rng.sample(range(1, 8), 3)]
                for _ in range(rng.randint(5, 18))
            ]
            lines = [f"p cnf 7 {len(clauses)}", *(f"{letter} {n} 0" for letter, n in prefix)]
            lines += [" ".join(map(str, [*clause, 0])) for clause in clauses]
            expected = str(is_true([("e", 1), ("e", 2), *prefix], clauses, {})).lower()
            self.assertEqual(run("\n".join(lines).encode()).stdout.strip(), expected, lines)
            seen.add(expected)
        self.assertEqual(len(seen), 2)

    def test_as_files_come(self):
        for content in [
            b"c one\nc two\np cnf 2 2\n1 -2 0\nc between\n2 0\n",
            b"\xef\xbb\xbfp  cnf\t2 2\r\n 1\r\n-2 0 2",
            b"p cnf 2 2\n1 -2 0\n2 0\n%\n0\n",
            "p cnf 2 2\n1 -2 0\n2 0\n".encode("utf-16"),
        ]:
            self.assertEqual(run(content, "rlreaddimacs").stdout, "(x1 = 1 or x2 = 0) and x2 = 1\n")
        self.assertEqual(run(b"p cnf 0 1\n0\n").stdout, "false\n")

    def test_errors_name_the_place(self):
        for content, words in [
            (b"1 2 0\n", "f.cnf:1:1: expected the header"),
            (b"p cnf 2 1\n1 3 0\n", "f.cnf:2:3: the header allows the variables 1 to 2, not 3"),
            (b"p cnf 2 1\n1, 2 0\n", "f.cnf:2:1: expected a literal or 0, not '1,'"),
            (b"p cnf 2 2\n1 2 0\n", "announces 2 clauses, but there are 1"),
            (b"p cnf 2 1\na 1 0\ne 1 0\n1 0\n", "quantified twice"),
            (b"p cnf 12345678901 1\n", "at most 9 digits"),
            (b"p cnf 2 1\ne 1", "but the file ends"),
        ]:
            self.assertIn(words, run(content).stderr)
