"""Elimination by every method and under every switch, and with answers."""

from support import bindings, equations, free_variables, has_call, substitute, subtrees
from support.tree import BINDERS, CONNECTIVES

from ..trial import call

TEXTBOOK = ("tarski", "cad", "thesis", "fourier", "cases", "division")


def assumed(trial):
    """(The assumption, and what to pass for it)"""
    assumption = trial.parts["assumption"]
    if assumption is True:
        return True, None
    is_conjunction = isinstance(assumption, tuple) and assumption[0] == "and"
    return assumption, ("list", *assumption[1:]) if is_conjunction else assumption


def eliminates(trial, name, switches=(), method=None):
    assumption, assume = assumed(trial)
    statement = call(name, trial.parts["formula"], assume=assume, method=method)
    result = trial.ask(statement, switches, textbook=bool(switches) or method in TEXTBOOK)
    is_weak = name == "rlwqe" or trial.context.parametric or has_call(trial.parts["formula"], "^")
    forbidden = () if "off rlqefb" in switches else ("ex", "all") if is_weak else BINDERS
    trial.require(not has_call(result, *forbidden), "with a quantifier")
    trial.same(result, trial.meaning, assumption)


def default_method(trial):
    """Most random formulas come out as true or false, and few of those deserve further checks."""
    if isinstance(trial.eliminated, bool) and trial.case.seed % 5:
        trial.is_over = True


def methods(trial):
    for method in (None, *trial.context.methods):
        eliminates(trial, "rlqe", method=method)


def some_switches(trial, *further):
    options = [*trial.context.switches, "on rlexplain", *further]
    return trial.rng.sample(options, trial.rng.randint(1, max(1, len(options) // 2)))


def switches(trial):
    eliminates(trial, "rlqe", some_switches(trial, "on rlsimpl"))


def weak_elimination(trial):
    eliminates(trial, "rlwqe")
    eliminates(trial, "rlwqe", some_switches(trial))


def expansion(trial):
    """A weak result with numbers for its parameters, written out."""
    f = trial.parts["formula"]
    point = {x: trial.rng.randint(-4, 4) for x in sorted(free_variables(f))}
    put_in = equations(point.items())
    result = trial.ask(call("rlexpand", ("sub", put_in, ("rlwqe", f))))
    trial.require(not has_call(result, *BINDERS), "with a quantifier")
    trial.same(result, substitute(trial.meaning, point))
    f = leading_quantifier(trial)
    put_in = equations((x, point[x]) for x in point if x in free_variables(f))
    rows = trial.ask(call("rlexpanda", ("sub", put_in, ("rlwqea", f))))
    judge_answers(trial, substitute(f, point), rows)


def instance(body, point):
    """A formula that says: the point's terms are elements, and the body holds at them."""
    body = substitute(body, {x: f"{x}_" for x in point})
    for x, t in point.items():
        body = ("ex", f"{x}_", ("and", ("=", f"{x}_", t), body))
    return body


def witnessed(trial, f, point):
    """The claim that the point solves f's leading block of ex, or refutes that of all."""
    has_values = bool(point) or f[0] in ("bex", "ball")  # rlwqea gives none for those
    wanted, names, guards = f[0].endswith("ex"), set(point), []
    while point and isinstance(f, tuple):
        if f[0] == "not":
            wanted, f = not wanted, f[1]
        elif f[0] in BINDERS and f[0].endswith("ex") == wanted and f[1] in point:
            if f[1] not in names:  # it is bound again, and the value is for the inner one
                guards = [("ex", f[1], ("and", True, *guards))]
            names.discard(f[1])
            guards, f = [*guards, *f[2:-1]], f[-1]
        else:
            break
    stray = names - {t[1] for t in subtrees(f) if t[0] in BINDERS}
    trial.require(not stray, f"with a value for {stray}, which is not bound")
    point = {x: t for x, t in point.items() if x not in names}
    return has_values and instance(("and", *guards, f if wanted else ("not", f)), point)


def judge_answers(trial, f, rows, assumption=True):
    """The conditions make up f, and under each its values are a witness."""
    if rows is None:
        return
    existential = f[0].endswith("ex")
    union = ("or" if existential else "and", not existential, *(row[1] for row in rows[1:]))
    trial.same(union, trial.meaning if f == trial.parts["formula"] else f, assumption, "conditions")
    for _, condition, *ranges, values in trial.rng.sample(rows[1:], min(4, len(rows) - 1)):
        prefix = []
        for _ in ranges[0][1:] if ranges else ():
            prefix, condition = [condition[1:3], *prefix], condition[3]
        applies = condition if existential else ("not", condition)
        claim = ("impl", applies, witnessed(trial, f, bindings(values)))
        for k, bound in prefix:
            claim = ("ball", k, bound, claim)
        trial.claim(("impl", assumption, claim), "a witness")


def leading_quantifier(trial):
    """The case's formula, with one more quantifier unless it starts with one."""
    f = trial.parts["formula"]
    is_quantified = isinstance(f, tuple) and f[0] in BINDERS
    return f if is_quantified else (trial.rng.choice(("ex", "all")), trial.context.free[-1], f)


def answers(trial, name="rlqea"):
    f, (assumption, assume) = leading_quantifier(trial), assumed(trial)
    flipped = some_switches(trial) if trial.rng.random() < 0.2 else ()
    rows = trial.ask(call(name, f, assume=assume), flipped, textbook=bool(flipped))
    judge_answers(trial, f, rows, assumption)


def weak_answers(trial):
    answers(trial, "rlwqea")


def generic_elimination(trial):
    f, (assumption, assume) = leading_quantifier(trial), assumed(trial)
    name = trial.rng.choice(("rlgqe", "rlgqea"))
    reply = trial.ask(call(name, f, assume=assume))
    if reply is not None:
        assumption = ("and", assumption, *reply[1][1:])
        if name == "rlgqe":
            trial.same(reply[2], trial.meaning if f == trial.parts["formula"] else f, assumption)
        else:
            judge_answers(trial, f, reply[2], assumption)


def among_positives(f):
    """The referees take bex and ball with any bound."""
    if not isinstance(f, tuple) or f[0] not in (*CONNECTIVES, *BINDERS):
        return f
    if f[0] in CONNECTIVES:
        return (f[0], *map(among_positives, f[1:]))
    return ("b" + f[0], f[1], (">", f[1], 0), among_positives(f[2]))


def positive_elimination(trial):
    f = trial.parts["formula"]
    positive = ("and", True, *((">", x, 0) for x in sorted(trial.referee.variables(f))))
    trial.same(trial.ask(call("rlposqe", f)), among_positives(f), positive)
    if isinstance(f, tuple) and f[0] == "ex":
        judge_answers(trial, among_positives(f), trial.ask(call("rlposqea", f)), positive)


def projection_order(trial):
    order = trial.rng.sample("abxyz", 5)
    statement = call("rlcad", trial.parts["formula"], ("list", *order))
    trial.same(trial.ask(statement, textbook=True), trial.meaning)


def renamed(f, names):
    """Bound names change too."""
    if not isinstance(f, tuple):
        return names.get(f, f)
    return (f[0], *[renamed(part, names) for part in f[1:]])


def shuffled(rng, f):
    if not isinstance(f, tuple):
        return f
    parts = [shuffled(rng, part) for part in f[1:]]
    if f[0] in ("and", "or", "equiv", "=", "<>"):
        rng.shuffle(parts)
    return (f[0], *parts)


def renaming(trial):
    """Among the new names are those that elim makes up itself."""
    old = "a b x y z k k1 k2 x0 x1 i e".split()
    new = trial.rng.sample(old, len(old))
    f = shuffled(trial.rng, renamed(trial.parts["formula"], dict(zip(old, new))))
    trial.same(renamed(trial.ask(call("rlqe", f)), dict(zip(new, old))), trial.meaning)
