"""Puts one formula to every method and service of a context, and compares them at sample points."""

import functools
import json
import re

import support
from support.program import select
from trees import plugged, text

LIMIT = 2  # seconds for a statement; what takes longer is left out
IRRATIONAL = ("sqrt", "root", "realroot")
REFUSALS = re.compile(
    r"limit|too large|degree|linear|rlqe|contradict|witnesses|quantifier|needs numbers|rlwqea"
)


class Fault(Exception):
    pass


def run(context, statements):
    """The value of each statement as a tree, or None if it was refused or took too long."""
    script = f"off nat$ {select(context.name)} timelimit {LIMIT}$\n" + "".join(
        f"{s};\n" for s in statements
    )
    try:
        replies = [json.loads(line) for line in support.run(script, "--json").stdout.splitlines()][
            3:
        ]
    except AssertionError as crash:
        raise Fault(str(crash)) from None
    if len(replies) != len(statements):
        raise Fault(f"{len(replies)} replies to {len(statements)} statements")
    for statement, reply in zip(statements, replies):
        if reply["error"] and not REFUSALS.search(reply["error"]["message"]):
            raise Fault(f"{statement}: {reply['error']['message']}")
    return [None if reply["error"] else support.parse(reply["text"]) for reply in replies]


@functools.cache
def methods(name):
    listed = re.search(r"its methods are (.*)", support.error(name, "rlqe(true, method = none);"))
    return listed[1].split(", ") if listed else []


def truths(context, sentences):
    """By evaluation, else by z3; over terms and the complex numbers by deciding the sentence."""
    if not context.sort:
        return run(context, [f"rlqe({text(s)})" for s in sentences])
    quantified = [
        s for s in sentences if support.has_call(s, "ex", "all", "bex", "ball", *IRRATIONAL)
    ]
    verdicts = iter(
        support.valid(
            [s for s in quantified if not support.has_call(s, *IRRATIONAL)],
            context.sort,
            context.within,
            0.5,
        )
    )
    return [
        None
        if support.has_call(s, *IRRATIONAL)
        else next(verdicts)
        if s in quantified
        else support.evaluate(("and", s))
        for s in sentences
    ]


def claims(formula, calls, results, answers):
    """(what it is called, a formula, and whether it is equivalent to the input or just valid)"""
    yield from ((call, result, True) for call, result in zip(calls, results) if result is not None)
    if answers is None or not isinstance(formula, tuple) or formula[0] not in ("ex", "all"):
        return
    rows, existential = answers[1:], formula[0] == "ex"
    yield "the conditions of rlqea", (
        "or" if existential else "and",
        *(row[1] for row in rows),
        not existential,
    ), True
    for _, condition, values in rows[:4]:
        body, point = formula, {name: value for _, name, value in values[1:]}
        for _ in point:
            body = body[2] if body[0] == formula[0] else body
        if (
            point
            and not support.free_variables(body) & set(point) & {"a", "b"}
            and not support.has_call(values, "/", "bex")
            and not support.has_call(body, "ex", "all")
        ):
            instance = plugged(body, point)
            yield f"the witness {text(values)}", (
                "impl",
                *((condition, instance) if existential else (instance, condition)),
            ), False


def compare(context, formula, assumption, points):
    """Raises Fault if two sources disagree. Returns the number of values that were compared."""
    given = f"{text(formula)}, {text(assumption)}"
    calls = [
        f"rlqe({given})",
        f"rlsimpl({given})",
        f"rlqe(rlpnf({text(formula)}))",
        *(f"rlqe({given}, method = {method})" for method in methods(context.name)),
    ]
    *results, answers = run(context, [*calls, f"rlqea({given})"])
    if results[0] is not None and support.has_call(results[0], "ex", "all"):
        raise Fault(f"{calls[0]} leaves a quantifier")
    listed = list(claims(formula, calls, results, answers))
    subjects = [assumption, formula, *(claim for _, claim, _ in listed)]
    found = truths(context, [plugged(subject, point) for point in points for subject in subjects])
    compared = 0
    for i, point in enumerate(points):
        assumed, truth, *others = found[i * len(subjects) : (i + 1) * len(subjects)]
        for (name, claim, is_equivalent), value in zip(listed, others):
            if assumed is not True or not isinstance(value, bool):
                continue
            truth = value if is_equivalent and not isinstance(truth, bool) else truth
            if value != (truth if is_equivalent else True):
                place = ", ".join(f"{x} = {text(v)}" for x, v in point.items())
                raise Fault(f"{name} gives {text(claim)[:500]}, which is {value} at {place}")
            compared += 1
    return compared
