"""The simplifiers and normal forms, and printing and reading back."""

from support import has_call, substitute, subtrees
from support.tree import BINDERS, CONNECTIVES

from ..trial import call, read
from .elimination import assumed


def matrix(f):
    """f without its ex and all, so that their variables are free."""
    if not isinstance(f, tuple) or f[0] not in (*CONNECTIVES, *BINDERS):
        return f
    if f[0] in CONNECTIVES:
        return (f[0], *map(matrix, f[1:]))
    return matrix(f[2]) if len(f) == 3 else ("and", f[2], matrix(f[3]))


def head(f):
    return f[0] if isinstance(f, tuple) else None


def is_prenex(f):
    return is_prenex(f[-1]) if head(f) in BINDERS else not has_call(f, *BINDERS)


def is_flat(f, outer, inner):
    def members(g, junction):
        """A chain of inequalities is a conjunction within one."""
        return [m for h in g[1:] for m in members(h, junction)] if head(g) == junction else [g]

    literals = [part for member in members(f, outer) for part in members(member, inner)]
    return not any(has_call(part, "and", "or", "impl", "repl", "equiv") for part in literals)


def binds_once(f):
    names = [t[1] for t in subtrees(f) if t[0] in BINDERS]
    return len(names) == len(set(names))


SHAPES = {
    "rlnnf": lambda f: not has_call(f, "impl", "repl", "equiv"),
    "rlpnf": is_prenex,
    "rlrename": binds_once,
    "rldnf": lambda f: has_call(f, *BINDERS) or is_flat(f, "or", "and"),
    "rlcnf": lambda f: has_call(f, *BINDERS) or is_flat(f, "and", "or"),
    "rlresolve": lambda f: not has_call(f, "abs", "min", "max", "div", "mod", "sqrt"),
}


def rewrites(trial, f, meaning, count):
    for name, *options in trial.rng.sample(trial.context.forms, count):
        result = trial.ask(call(name, f, **dict(options)))
        if result is not None and name in SHAPES:
            trial.require(SHAPES[name](result), "which is not of that form")
        if result != f:
            trial.same(result, meaning)


def simplifies(trial, f, meaning):
    assumption, assume = assumed(trial)
    result = trial.ask(call("rlsimpl", f, assume=assume))
    trial.same(result, meaning, assumption)


def forms_with_quantifiers(trial):
    simplifies(trial, trial.parts["formula"], trial.meaning)
    rewrites(trial, trial.parts["formula"], trial.meaning, 1)


def forms_without_quantifiers(trial):
    f = (trial.rng.choice(("and", "or")), matrix(trial.parts["formula"]), trial.parts["other"])
    simplifies(trial, f, f)
    rewrites(trial, f, f, 2)


def solved_form(trial):
    names = sorted(trial.referee.variables(trial.parts["formula"]))
    unknowns = ("list", *trial.rng.sample(names, trial.rng.randint(bool(names), len(names))))
    assumption, assume = assumed(trial)
    result = trial.ask(call("rlreduce", trial.parts["formula"], unknowns, assume=assume))
    trial.same(result, trial.meaning, assumption)


def lower_degrees(trial):
    """Squares and cubes go in, so that there is something to lower."""
    powers = {x: ("^", x, trial.rng.randint(1, 3)) for x in "abxyz"}
    f = matrix(trial.parts["formula"])
    answer = trial.ask(call("rldecdeg1", substitute(f, powers)))
    if answer is not None:
        lowered = {x: ("^", x, d) for _, x, d in answer[2][1:]}
        trial.same(substitute(answer[1], lowered), substitute(f, powers))
    f = ("ex", "x", substitute(f, {"x": powers["x"]}))
    trial.same(trial.ask(call("rldecdeg", f)), f)


def assumptions(trial):
    f = matrix(trial.parts["formula"])
    atoms = [
        t for t in subtrees(("and", f, trial.parts["other"])) if t[0] in ("=", "<>", "<", ">=")
    ]
    result = trial.ask(call("rlthsimpl", ("list", *atoms)))
    trial.same(result and ("and", True, *result[1:]), ("and", True, *atoms))


def denominators(trial):
    """The switches that clear denominators are right where those are as they suppose."""
    f = matrix(trial.parts["formula"])
    switch, relation = trial.rng.choice((("on rlnzden", "<>"), ("on rlposden", ">")))
    supposed = [(relation, t[2], 0) for t in subtrees(f) if t[0] == "/"]
    flipped = [switch, *trial.rng.choice(([], ["on rladdcond"]))]
    if supposed:
        trial.same(trial.ask(call("rlsimpl", f), flipped), f, ("and", True, *supposed))


def reading_back(trial):
    """The input and the result, printed in some style, mean the same when they are typed in."""
    f = trial.rng.choice((trial.parts["formula"], ("rlqe", trial.parts["formula"])))
    if f != trial.parts["formula"] and trial.eliminated is None:
        return
    style = trial.rng.choice(("", "off nat", "on unicode", "latex", *trial.context.styles))
    if style == "latex":
        printed = trial.text(call("rllatex", f))
        printed = printed and f'fromlatex "{" ".join(printed.split())}"'
    else:
        printed = trial.text(call("", f), [style] if style else [])
    if printed is not None:
        first = trial.last
        again = trial.text(f"rlnnf({printed.rstrip('$')})")
        trial.last = f"{first}\n{trial.last}"
        trial.same(again and read(again), trial.meaning)
