"""What the tests share: running elim, reading and evaluating its results, random input, z3."""

from .evaluate import Undefined, evaluate
from .generate import Generator, scaled, seeded
from .parse import parse
from .program import ELIM, ROOT, error, needs, run, values
from .referee import equivalent, smt, valid, z3
from .tree import (
    atom_count,
    bindings,
    equations,
    free_variables,
    has_call,
    show,
    substitute,
    subterms,
    subtrees,
)

__all__ = [
    "ELIM",
    "ROOT",
    "Generator",
    "Undefined",
    "atom_count",
    "bindings",
    "equations",
    "equivalent",
    "error",
    "evaluate",
    "free_variables",
    "has_call",
    "needs",
    "parse",
    "run",
    "scaled",
    "seeded",
    "show",
    "smt",
    "substitute",
    "subterms",
    "subtrees",
    "valid",
    "values",
    "z3",
]
