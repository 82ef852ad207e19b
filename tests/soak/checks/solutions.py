"""The commands that name points: rlequiv, rlsolve and rlopt."""

from support import bindings, has_call, show

from ..referees.referee import quantified
from ..trial import call, read
from .elimination import assumed, instance, shuffled
from .forms import matrix

MOST_SOLUTIONS = 6


def is_countermodel(answer):
    """tests/terms evaluates these; here only the verdict is judged."""
    return answer is not None and "domain" in bindings(answer)


def equivalence(trial):
    """The two formulas are close, so that both answers are frequent."""
    f, (assumption, assume) = trial.parts["formula"], assumed(trial)
    if trial.eliminated is None:
        f = meaning = matrix(f)
    else:
        meaning = trial.meaning
    g = (trial.rng.choice(("and", "or")), meaning, trial.parts["other"])
    answer = trial.ask(call("rlequiv", f, g, assume=assume))
    agree = ("impl", assumption, ("equiv", meaning, g))
    if answer is True:
        trial.claim(agree)
    elif answer is False or is_countermodel(answer):
        trial.require(not trial.referee.is_valid(agree), "but they are equivalent")
    elif answer is not None:
        trial.claim(instance(("not", agree), bindings(answer)), "a point")


def equivalence_to_itself(trial):
    f = trial.parts["formula"]
    answer = trial.ask(call("rlequiv", f, shuffled(trial.rng, f)))
    trial.require(answer is None or answer is True, "but they are equivalent")


def boxed(trial, f):
    """f, often with bounds that leave few solutions."""
    names = sorted(trial.referee.variables(f))
    if trial.context.box and trial.rng.random() < 0.7:
        f = ("and", f, *(trial.context.box(trial.rng, x) for x in names), True)
    return f, names


def solutions(trial):
    f, names = boxed(trial, ("and", trial.parts["formula"], trial.parts["other"]))
    if not names:
        return
    answer = trial.ask(call("rlsolve", f, ("list", *names), MOST_SOLUTIONS))
    if answer is None:
        return
    rows = answer[1:]
    trial.require(len(set(rows)) == len(rows) <= MOST_SOLUTIONS, "with too many rows")
    trial.claim(("and", True, *(instance(f, bindings(row)) for row in rows)), "a solution")
    if len(rows) < MOST_SOLUTIONS:
        listed = ("or", False, *(("and", True, *row[1:]) for row in rows))
        trial.claim(("impl", f, listed), "as all solutions a list")
        everything = trial.ask(call("rlsolve", f, ("list", *names)))
        trial.require(
            "many" not in (trial.error or "")
            and (everything is None or len(everything) == len(answer)),
            f"but there are {len(rows)} solutions",
        )


def optimal(constraints, objective, names, least, point, is_infimum):
    """The claim of one row of rlopt; m_ is any number."""
    undercut = quantified("ex", names, ("and", constraints, ("<", objective, "m_")))
    if least == "infeasible":
        return ("not", undercut)
    if least == ("neg", "infinity"):
        return undercut
    if point:
        close = instance(("and", constraints, ("=", objective, least)), point)
    else:
        close = ("impl", (">", "m_", least), undercut)
    below = ("and", constraints, ("<=" if is_infimum else "<", objective, least))
    return ("and", close, ("not", below))


def optimisation(trial):
    f, objective = trial.parts["formula"], trial.parts["objective"]
    if trial.context.objectives and trial.rng.random() < 0.5:
        shape = trial.rng.choice(trial.context.objectives)
        objective = read(shape.format(p=f"({show(objective)})", x=trial.rng.choice("abx")))
    constraints, _ = boxed(trial, matrix(f) if trial.rng.random() < 0.6 else f)
    names = trial.referee.variables(("and", constraints, ("=", objective, 0)))
    parameters = ["a"] if "a" in names and trial.rng.random() < 0.3 else []
    listed = ("list", *parameters) if parameters else None
    answer = trial.ask(call("rlopt", constraints, objective, parameters=listed))
    if answer is None:
        return
    is_infimum = not parameters and has_call((0, answer), "list") and answer[2] == ("list",)
    if parameters:
        rows = [row[1:] for row in answer[1:]]
        trial.claim(("or", False, *(row[0] for row in rows)), "as all cases a list")
    elif has_call((0, answer), "list"):
        rows = [(True, answer[1], answer[2][-1] if answer[2][1:] else ("list",))]
    else:
        rows = [(True, answer, ("list",))]
    for condition, least, point in rows[:4]:
        claim = optimal(
            constraints, objective, names - set(parameters), least, bindings(point), is_infimum
        )
        trial.claim(("impl", condition, claim), f"the value {show(least)}")
