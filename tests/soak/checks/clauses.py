"""Skolem and clause forms keep the models of a formula, up to the new symbols."""

import itertools

from support import free_variables, has_call

from ..referees.referee import quantified
from ..trial import call


def variables(f):
    return {x for x in free_variables(f) if "u" <= x[0] <= "z"}


def closure(f):
    return quantified("all", variables(f), f)


def keeps_models(trial, result):
    f = closure(trial.parts["formula"])
    trial.record(lambda: trial.referee.judge_extension(f, result), "which has other models")


def skolem_form(trial):
    result = trial.ask(call("rlskolem", trial.parts["formula"]))
    if result is not None:
        trial.require(not has_call(result, "ex"), "with an ex")
        keeps_models(trial, closure(result))


def clause_form(trial):
    result = trial.ask(call("rlclauses", trial.parts["formula"]))
    if result is not None:
        clauses = [("or", False, *clause[1:]) for clause in result[1:]]
        for one, other in itertools.combinations(map(variables, clauses), 2):
            trial.require(not one & other, "whose clauses share a variable")
        keeps_models(trial, ("and", True, *map(closure, clauses)))
