"""A reader for formulas and values that shares nothing with the product's.

A tree is a Fraction, a bool, a name (str), or a tuple (operator, operand, ...). Operators are the
infix ones ("^" for both powers), "neg", "not", "list", and the name of whatever is called.
"and" and "or" have any number of operands, and "ex" and "all" bind one name each.
"""

import re
import sys
from fractions import Fraction

sys.setrecursionlimit(50_000)

RELATIONS = ("=", "<>", "<", "<=", ">", ">=")
LEVELS = [
    ("equiv",),
    ("repl",),
    ("impl",),
    ("or",),
    ("and",),
    RELATIONS,
    ("+", "-"),
    ("*", "/"),
    ("^",),
]
LEVEL_OF = {operator: level for level, group in enumerate(LEVELS) for operator in group}
SYNONYMS = {"**": "^", "neq": "<>"}
WORD = re.compile(r"\d+(?:\.\d+)?|(?:!.|[^\W\d])(?:!.|\w)*|<>|[<>]=|\*\*|\S")


def parse(text):
    words = [SYNONYMS.get(word, word) for word in WORD.findall(text)] + [None]
    words.reverse()
    tree = expression(words, 0)
    expect(words, None)
    return tree


def expect(words, wanted):
    if words[-1] != wanted:
        raise SyntaxError(f"expected {wanted}, found {words[-1]}")
    words.pop()


def expression(words, lowest):
    tree = operand(words)
    while LEVEL_OF.get(words[-1], -1) >= lowest:
        level, operators, operands = LEVEL_OF[words[-1]], [], [tree]
        while LEVEL_OF.get(words[-1]) == level:
            operators.append(words.pop())
            operands.append(expression(words, level + 1))
        tree = combine(operators, operands)
    return tree


def combine(operators, operands):
    if operators[0] in ("and", "or"):
        return (operators[0], *operands)
    if operators[0] in RELATIONS and len(operators) > 1:
        return ("and", *zip(operators, operands, operands[1:]))
    tree = operands[0]
    for operator, right in zip(operators, operands[1:]):
        tree = (operator, tree, right)
    return tree


def sequence(words, closer):
    items = []
    while words[-1] != closer:
        if items:
            expect(words, ",")
        items.append(expression(words, 0))
    words.pop()
    return items


def operand(words):
    word = words.pop()
    if word == "(":
        [tree] = sequence(words, ")")
        return tree
    if word == "{":
        return ("list", *sequence(words, "}"))
    if word == "-":
        return ("neg", expression(words, LEVEL_OF["*"]))
    if word is None or not re.match(r"[!\w]", word):
        raise SyntaxError(f"unexpected {word}")
    if word[0].isdigit():
        return Fraction(word)
    if word in ("true", "false"):
        return word == "true"
    if words[-1] == "(":
        words.pop()
        return call(word, sequence(words, ")"))
    return ("not", expression(words, LEVEL_OF["="])) if word == "not" else word


def call(name, arguments):
    if name in ("ex", "all") and isinstance(arguments[0], tuple) and arguments[0][0] == "list":
        tree = arguments[1]
        for variable in reversed(arguments[0][1:]):
            tree = (name, variable, tree)
        return tree
    return (name, *arguments)
