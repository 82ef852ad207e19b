"""z3 as an independent referee. A verdict is True, False, or None where z3 gives up."""

import subprocess
from fractions import Fraction

from .tree import as_tree, free_variables

TEMPLATES = {
    "<>": "(not (= {0} {1}))",
    "neg": "(- {0})",
    "impl": "(=> {0} {1})",
    "repl": "(=> {1} {0})",
    "equiv": "(= {0} {1})",
    "s": "(+ {0} 1)",
    "abs": "(ite (< {0} 0) (- {0}) {0})",
    "min": "(ite (< {0} {1}) {0} {1})",
    "max": "(ite (< {0} {1}) {1} {0})",
    "cong": "(ite (= {2} 0) (= {0} {1}) (= (mod (- {0} {1}) {2}) 0))",
    "ncong": "(not (ite (= {2} 0) (= {0} {1}) (= (mod (- {0} {1}) {2}) 0)))",
}


def smt(tree, sort, within="true"):
    """SMT-LIB for a tree or its text. Quantified variables satisfy `within`: "(>= {0} 0)"."""

    def text(t):
        if isinstance(t, bool):
            return str(t).lower()
        if isinstance(t, (int, Fraction)):
            return str(t) if t.denominator == 1 else f"(/ {t.numerator} {t.denominator})"
        if isinstance(t, str):
            return f"|{t}|"
        head, parts = t[0], [text(part) for part in t[1:]]
        if head in ("ex", "all", "bex", "ball"):
            word, joint = ("exists", "and") if head.endswith("ex") else ("forall", "=>")
            guard = parts[1] if len(parts) == 3 else within.format(parts[0])
            return f"({word} (({parts[0]} {sort})) ({joint} {guard} {parts[-1]}))"
        if head == "^":
            return f"(* 1 {' '.join([parts[0]] * int(t[2]))})"
        if head in ("cong", "ncong") and isinstance(t[3], (int, Fraction)) and t[3] > 0:
            atom = "(= (mod (- {0} {1}) {2}) 0)".format(*parts)
            return atom if head == "cong" else f"(not {atom})"
        if head in TEMPLATES:
            return TEMPLATES[head].format(*parts)
        return f"({head} {' '.join(parts)})"

    return text(as_tree(tree))


def z3(problems, seconds=5):
    """Whether each text of declarations and assertions is satisfiable, in one process."""
    problems = list(problems)
    script = "".join(
        f"(reset)(set-option :timeout {int(1000 * seconds)}){problem}(check-sat)\n"
        for problem in problems
    )
    try:
        out = subprocess.run(
            ["z3", "-in"],
            input=script.encode(),
            capture_output=True,
            timeout=60 + 2 * seconds * len(problems),
        ).stdout
    except subprocess.TimeoutExpired as late:
        out = late.stdout or b""
    if b"(error" in out and b"cancel" not in out:
        raise AssertionError(f"z3 rejects the question: {out[out.index(b'(error'):][:300]}")
    verdicts = [
        {b"sat": True, b"unsat": False}.get(line)
        for line in out.splitlines()
        if line in (b"sat", b"unsat", b"unknown")
    ]
    return verdicts + [None] * (len(problems) - len(verdicts))


def valid(formulas, sort, within="true", seconds=5):
    """Whether each formula holds for all values of its free variables."""

    def problem(f):
        declarations = "".join(
            f"(declare-const |{x}| {sort})(assert {within.format(f'|{x}|')})"
            for x in sorted(free_variables(f))
        )
        return f"{declarations}(assert (not {smt(f, sort, within)}))"

    return [None if sat is None else not sat for sat in z3(map(problem, formulas), seconds)]


def equivalent(pairs, sort, within="true", seconds=5):
    return valid([("equiv", as_tree(f), as_tree(g)) for f, g in pairs], sort, within, seconds)
