"""Names that collide with bound and made-up ones, under renaming, sub and assignment."""

from support import equations, free_variables, has_call, show

from ..disguise import Disguise, renamed_freely
from ..referees.plain import ROOT_VARIABLE
from ..trial import call
from . import elimination, forms, solutions
from .elimination import instance, judge_answers, leading_quantifier

DISGUISED = (
    elimination.answers,
    elimination.weak_answers,
    elimination.generic_elimination,
    forms.forms_with_quantifiers,
    forms.solved_form,
    solutions.equivalence,
    solutions.solutions,
    solutions.optimisation,
)
CAPTIVES = ("x", "y", "z", "k", "x0", "k1", "k2", ROOT_VARIABLE)


def under_other_names(trial):
    """Another check, for which elim sees the variables by names that it makes up itself."""
    check = trial.rng.choice([c for c in DISGUISED if c in trial.context.checks])
    has_roots = has_call(("and", trial.meaning, *trial.parts.values()), "root", "realroot")
    trial.disguise = Disguise(trial.rng, has_roots)
    try:
        check(trial)
    finally:
        trial.disguise = None


def captives(trial, f):
    """A colliding name for each parameter, and for each of those one that collides with nothing."""
    parameters = sorted(trial.referee.variables(f))
    names = trial.rng.sample(CAPTIVES, len(parameters))
    if parameters and ROOT_VARIABLE not in names and has_call(f, "realroot"):
        names[0] = ROOT_VARIABLE
    return dict(zip(parameters, names)), {name: f"w{i}" for i, name in enumerate(CAPTIVES)}


def substitution_against_evaluation(trial):
    """sub is simultaneous, captures nothing, and leaves bound variables alone."""
    f = trial.parts["formula"]
    images, apart = captives(trial, f)
    idle = {x: "a" for x in CAPTIVES if x not in trial.referee.variables(f)}
    if trial.context.box:
        images = {x: trial.rng.choice((t, ("+", t, 1), ("*", 2, t))) for x, t in images.items()}
    result = trial.ask(call("sub", equations((images | idle).items()), f))
    point = {x: renamed_freely(t, apart) for x, t in images.items()}
    trial.same(result and renamed_freely(result, apart), instance(trial.meaning, point))


def stored_formula(trial):
    """The variables that rlfvarl lists are free, and no other name's value reaches the formula."""
    f = trial.parts["formula"]
    free = trial.referee.variables(f)
    listed = trial.ask(call("rlfvarl", f))
    trial.require(listed is None or set(listed[1:]) <= free, "which are not all free")
    others = [x for x in CAPTIVES if x not in free]
    assign = "".join(f"{x} := a; " for x in others)
    statement = f"<< f_ := {show(f)}; {assign} g_ := f_; clear f_, {', '.join(others)}; g_ >>"
    trial.same(trial.ask(statement), trial.meaning)


def substituted_answers(trial):
    """Answers stay right when their parameters take the names of their bound variables."""
    f = leading_quantifier(trial)
    is_weak = elimination.weak_answers in trial.context.checks
    parameters = sorted(trial.referee.variables(f))
    names = ("k1", "k2", "k3") if is_weak else (ROOT_VARIABLE, "t_1", "t_2")
    images = dict(zip(parameters, trial.rng.sample(names, len(names))))
    rows = ("sub", equations(images.items()), ("rlwqea" if is_weak else "rlqea", f))
    rows = trial.ask(show(("rlexpanda", rows) if is_weak else rows))
    judge_answers(trial, f, rows and renamed_freely(rows, {v: x for x, v in images.items()}))


def putting_back(trial):
    """elim itself confirms each witness, as a value that was never printed."""
    if trial.context.name.startswith(("dlo", "discrete")):
        return  # their witnesses are elements of a model, and no terms of the language
    f = body = leading_quantifier(trial)
    while isinstance(body, tuple) and body[0] == "ex":
        body = body[2]
    if f[0] != "ex" or has_call(body, "ex", "all", "bex", "ball") or free_variables(body) == set():
        return
    holds = f"first r_ impl sub(second r_, {show(('and', True, body))})"
    statement = f"rlqe rlall(for each r_ in {call('rlqea', f)} mkand ({holds}))"
    confirmed = trial.ask(statement, textbook=True)
    trial.require(confirmed is not False, "so a witness is none")
