"""The other solvers. Each function gives (command, input, atoms of an output or None), or None
where the problem is not that solver's job."""

import math
import re
import shutil
import subprocess
from fractions import Fraction

import support
from support.tree import subtrees
from support.parse import RELATIONS

INTEGER_CONTEXTS = ("pasf", "discrete")
ISL_DRIVER = support.ROOT / "build" / "isl-peer"


def domain(context):
    """(sort, what its variables satisfy), or None."""
    if context in INTEGER_CONTEXTS:
        return "Int", "true"
    if not context.startswith(("ofsf", "rationals", "dlo")):
        return None
    ends = [
        test for end, test in (("first", "(>= {0} 0)"), ("last", "(<= {0} 1)")) if end in context
    ]
    return "Real", f"(and true {' '.join(ends)})" if ends else "true"


def smt_atoms(output):
    """Atoms as they would be printed without `let`."""
    if re.search(r"exists|forall|error|unknown|unsupported", output):
        return None
    words = re.findall(r"[()]|[^\s()]+", f"({output})")[::-1]

    def count(names):
        word = words.pop()
        if word != "(":
            return names.get(word, 0)
        total = int(words[-1] in ("=", "<", "<=", ">", ">="))
        if words[-1] == "let":
            del words[-2:]
            bound = {}
            while words.pop() == "(":
                name = words.pop()
                bound[name] = count(names)
                words.pop()
            names = names | bound
        while words[-1] != ")":
            total += count(names)
        words.pop()
        return total

    return count({})


def smt_job(problem, command, request):
    where = domain(problem.context)
    if not where:
        return None
    free = sorted(support.free_variables(problem.formula))
    text = "(set-logic ALL)" + "".join(f"(declare-const |{x}| {where[0]})" for x in free)
    body = support.smt(problem.formula, *where)
    if not free:
        return (
            command,
            f"{text}(assert {body})(check-sat)",
            lambda output: 0 if output.strip() in ("sat", "unsat") else None,
        )
    if not body.startswith(("(exists", "(forall")):
        body = f"(exists ((unused {where[0]})) {body})"
    return command, text + request.format(body), smt_atoms


def z3(problem):
    return smt_job(problem, ["z3", "-in"], "(assert {})(apply (then qe simplify))")


def cvc5(problem):
    return smt_job(problem, ["cvc5", "--lang=smt2"], "(get-qe {})")


def expanded(tree):
    """A polynomial as {sorted names: coefficient}."""
    if not isinstance(tree, tuple):
        return {(tree,): Fraction(1)} if isinstance(tree, str) else {(): tree}
    head, parts = tree[0], tree[1:]
    if head == "^":
        return expanded(("*", parts[0], ("^", parts[0], parts[1] - 1)) if parts[1] else Fraction(1))
    if head in ("neg", "s"):
        return expanded(
            ("*", Fraction(-1), *parts) if head == "neg" else ("+", Fraction(1), *parts)
        )
    p, q = map(expanded, parts)
    if head in "+-":
        pairs = [*p.items(), *((m, c if head == "+" else -c) for m, c in q.items())]
    else:
        q = q if head == "*" else {(): 1 / q[()]}
        pairs = [(tuple(sorted(m + n)), c * d) for m, c in p.items() for n, d in q.items()]
    total = {}
    for monomial, coefficient in pairs:
        total[monomial] = total.get(monomial, 0) + coefficient
    return total


def difference(atom, times):
    p = {m: c for m, c in expanded(("-", atom[1], atom[2])).items() if c}
    scale = math.lcm(*(c.denominator for c in p.values()))
    return (
        "".join(
            f" {'-' if c < 0 else '+'} {times.join([str(abs(c) * scale), *m])}"
            for m, c in p.items()
        ).lstrip(" +")
        or "0"
    )


def infix(tree, atom_text, forms):
    if tree[0] in (*RELATIONS, "cong", "ncong"):
        return atom_text(tree)
    parts = [part if isinstance(part, str) else infix(part, atom_text, forms) for part in tree[1:]]
    if tree[0] in ("and", "or"):
        return forms["group"].format(forms[tree[0]].join(parts))
    return forms["group"].format(forms[tree[0]].format(*parts))


def is_plain(tree):
    return not support.has_call(tree, "bex", "ball", "abs", "min", "max", "div", "mod", "sqrt")


def qepcad(problem):
    tree, prefix = support.parse(problem.formula), []
    free = sorted(support.free_variables(tree))
    while tree[0] in ("ex", "all"):
        prefix.append(tree[:2])
        tree = tree[2]
    if (
        problem.context not in ("ofsf", "rationals")
        or not is_plain(tree)
        or support.has_call(tree, "ex", "all")
    ):
        return None
    forms = {
        "group": "[{}]",
        "and": " /\\ ",
        "or": " \\/ ",
        "not": "~ {}",
        "impl": "{} ==> {}",
        "repl": "{} <== {}",
        "equiv": "{} <==> {}",
    }
    matrix = infix(tree, lambda a: f"[{difference(a, ' ')} {a[0].replace('<>', '/=')} 0]", forms)
    text = (
        f"[]\n({','.join(free + [x for _, x in prefix])})\n{len(free)}\n"
        f"{''.join(f'({kind[0].upper()} {x})' for kind, x in prefix)}{matrix}.\nfinish\n"
    )

    def atoms(output):
        found = re.search(r"quantifier-free formula:(.*?)====", output, re.DOTALL)
        return len(re.findall(r"[<>/]=|[<>=]", found[1])) if found else None

    return ["qepcad", "+N20000000"], text, atoms


def isl(problem):
    tree = support.parse(problem.formula)
    if problem.context not in INTEGER_CONTEXTS or not is_plain(tree):
        return None
    atoms = [t for t in subtrees(tree) if t[0] in (*RELATIONS, "cong", "ncong")]
    if any(len(m) > 1 for atom in atoms for m in expanded(("-", *atom[1:3]))):
        return None
    if not ISL_DRIVER.exists():
        subprocess.run(
            ["cc", "-O2", "-o", ISL_DRIVER, support.ROOT / "tests/bench/isl_peer.c", "-lisl"],
            check=True,
        )

    def atom_text(a):
        if a[0] in RELATIONS:
            return f"({difference(a, '*')} {a[0].replace('<>', '!=')} 0)"
        test = "= 0" if a[0] == "cong" else ">= 1"
        return f"(({difference(a, '*')}) mod {a[3]} {test})"

    forms = {
        "group": "({})",
        "and": " and ",
        "or": " or ",
        "not": "not {}",
        "impl": "(not {}) or {}",
        "repl": "{} or (not {})",
        "equiv": "({0} and {1}) or not ({0} or {1})",
        "ex": "exists ({} : {})",
        "all": "not (exists ({} : not {}))",
    }
    free = ", ".join(sorted(support.free_variables(tree)))
    text = f"{{ [{free}] : {infix(tree, atom_text, forms)} }}"
    return [str(ISL_DRIVER)], text, lambda output: len(re.findall(r"[<>]=?|=", output))


def installed():
    return [peer for peer in (z3, cvc5, qepcad) if shutil.which(peer.__name__)] + [isl]
