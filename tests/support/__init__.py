"""What the tests share: running elim, reading and evaluating its results, random input, z3."""

from .evaluate import Undefined, atom_count, evaluate, free_variables, has_call
from .generate import Generator, scaled, seeded
from .parse import parse
from .program import ELIM, ROOT, error, needs, run, values
from .referee import equivalent, smt, valid, z3

__all__ = ["ELIM", "ROOT", "Generator", "Undefined", "atom_count", "equivalent", "error",
           "evaluate", "free_variables", "has_call", "needs", "parse", "run", "scaled", "seeded",
           "smt", "valid", "values", "z3"]
