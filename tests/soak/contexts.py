"""The table of what is soaked: for each context, how to draw, whom to ask and what to check."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from . import draw
from .checks import clauses, elimination, forms, names, solutions, trees, unification
from .referees.arithmetic import Arithmetic, Finite, Nonlinear, Parametric
from .referees.complex import Complex
from .referees.structures import Structures
from .referees.terms import Terms
from .trial import read

FORMS = tuple(
    (name,)
    for name in "rlnnf rlpnf rldnf rlcnf rlminiscope rlrename rlresolve rltab rlatab".split()
) + (("rlquine",), ("rlquine", ("form", "cnf")))
GROEBNER = tuple(("rlgsn", ("form", form)) for form in ("dnf", "cnf", "auto"))
REWRITING = (
    forms.forms_with_quantifiers,
    forms.forms_without_quantifiers,
    forms.assumptions,
    forms.reading_back,
    solutions.equivalence,
    solutions.equivalence_to_itself,
)
LOGIC = (
    elimination.default_method,
    elimination.methods,
    elimination.answers,
    elimination.switches,
    elimination.renaming,
    names.under_other_names,
    names.substitution_against_evaluation,
    names.stored_formula,
    names.substituted_answers,
    names.putting_back,
    solutions.solutions,
    forms.solved_form,
    *REWRITING,
)


@dataclass(frozen=True)
class Context:
    label: str
    name: str  # for rlset
    drawer: object  # takes a source of random numbers
    referee: object = None  # takes z3 and a seed
    checks: tuple = LOGIC
    methods: tuple = ()
    switches: tuple = ()  # those that change the way to a result, each in its other setting
    forms: tuple = FORMS  # commands that give an equivalent: (name, (option, value), ...)
    styles: tuple = ()  # further switches for printing
    box: object = None  # takes random numbers and a name, and gives a bound on it
    objectives: tuple = ()  # shapes for a polynomial p and a name x
    parametric: bool = False  # whether bounded quantifiers may remain
    share: int = 1  # of the time
    free: str = draw.Formulas.free


def fractions(text):
    return tuple(Fraction(word) if "/" in word else int(word) for word in text.split())


WHOLE = (*range(-5, 6), -1, 0, 0, 1, 2, 7, 12, -23)
RATIONAL = fractions("-3 -2 -1 -1 0 0 0 1 1 2 3 4 1/2 -1/2 2/3 -5/3 1/4 19")
UNIT = fractions("0 1 1/2 1/3 3/4")
PIECEWISE = ("abs{p} - {x}", "min({p}, {q})", "max({p}, {q}, {x})", "{p}/2", "{p}/3 + {x}/2")
FLOORS = ("div({p}, 3) - {x}", "mod({p}, 4) - {x}", "div({p}, -2)", "mod({p}, 2) + {q}")
PARAMETRIC = (
    "{p} + a*{x}",
    "{p} - b*{x}",
    "{p} + (a - 1)*{x}",
    "{p} + a*b",
    "{p} + a^2*{x}",
    "abs{p}",
)
PRODUCTS = ("{p}*{q}", "{p}^2", "{p}*{x}")
QUOTIENTS = ("{p}/({x} + 1) - 1", "{x}/{q} + {p}", "{p} + 1/{x}", "{x}/{x} + {p}")
ROOTS = ("sqrt{p} - {x}", "sqrt({x}) + {p}", "sqrt(2)*{x} + {p}")
BINDING = ("root(t_^2 - 2, 1) + {p}", "realroot(t_^2 - a, -1) + {p}", "realroot(t_^3 - b, 1) - {x}")
CANCELLING = ("{p}*{x}/{x}", "{x}^2/{x}", "{p} + 1/{x} - 1/{x}", "{p} + 0*sqrt({x})", "abs{p}")


def interval(rng, x):
    low = rng.randint(-3, 1)
    return ("and", ("<=", low, x), (rng.choice(("<", "<=")), x, low + rng.randint(0, 4)))


def integers(label, shapes, often, linear=True, **sizes):
    moduli = (1, 2, 2, 3, 4, 6) if linear else (2, 3, "a", "b", "a + 1")
    weak = (elimination.weak_elimination, elimination.weak_answers, elimination.expansion)
    steps = "simplify gauss gc ses sc conf bapprox".split()
    return Context(
        label,
        "pasf",
        partial(draw.Integers, shapes=shapes, often=often, moduli=moduli, **sizes),
        partial(Arithmetic if linear else Parametric, values=WHOLE, sort="Int"),
        (*LOGIC, *weak, *[solutions.optimisation] * linear),
        ("search", "thesis") if linear else ("thesis",),
        ("on rldivmod", *(f"off rlpasf{step}" for step in steps)),
        box=interval,
        parametric=not linear,
        share=6,
    )


def reals(label, shapes, often, linear=False, **sizes):
    own = (
        elimination.generic_elimination,
        elimination.positive_elimination,
        elimination.projection_order,
        forms.denominators,
        forms.lower_degrees,
        solutions.optimisation,
    )
    return Context(
        label,
        "ofsf",
        partial(draw.Functions, shapes=shapes, often=often, **sizes),
        partial(Arithmetic if linear else Nonlinear, values=RATIONAL, sort="Real"),
        (*LOGIC, *own),
        ("substitution", "covering", "cad", "tarski", "cases"),
        ("off rlqefb",),
        (*FORMS, *GROEBNER),
        share=4,
        objectives=() if linear else CANCELLING,
        box=interval,
    )


def complex_numbers(label, shapes, **sizes):
    options = dict(relations=draw.EQUALITY, coefficient=2, constant=1)
    return Context(
        label,
        "acfsf",
        partial(draw.Functions, shapes=shapes, often=0.2, **options, **sizes),
        partial(Complex, values=(-2, -1, -1, 0, 0, 1, 1, 2, 3)),
        methods=("division", "groebner"),
        forms=(*FORMS, *GROEBNER),
        share=3,
    )


def dense_order(name, ends, within):
    return Context(
        name.replace(", ", "-"),
        name,
        partial(draw.Between, constants=ends, atoms=9, bound=4),
        partial(Arithmetic, values=UNIT, sort="Real", within=within),
        methods=("cases", "search"),
    )


def term_algebra(label, arities, values, infinite=False, **sizes):
    constants = [symbol for symbol, arity in arities.items() if not arity]
    functions = {symbol: arity for symbol, arity in arities.items() if arity}
    selectors = {f"inv_{f}{k + 1}": 1 for f, arity in functions.items() for k in range(arity)}

    def drawer(rng):
        symbols = rng.choice((functions, functions, functions | selectors, selectors))
        return draw.Between(rng, constants, symbols, draw.EQUALITY, **sizes)

    signature = [f"{{{symbol}, {arity}}}" for symbol, arity in arities.items()]
    return Context(
        label,
        ", ".join(["talp", *signature, *["infinite"] * infinite]),
        drawer,
        partial(Terms, values=read(f"{{{values}}}")[1:], arities=arities, infinite=infinite),
        methods=("cases", "search"),
    )


CONTEXTS = [
    integers("pasf", PIECEWISE, 0, atoms=6, coefficient=5),
    integers("pasf-functions", PIECEWISE + FLOORS, 0.3, atoms=4, bound=2),
    integers("pasf-parametric", PARAMETRIC, 0.4, linear=False, atoms=3, bound=2, binds="xyz"),
    integers("pasf-wide", PIECEWISE, 0, atoms=3, bound=2, coefficient=40, constant=100),
    reals("ofsf-linear", PIECEWISE, 0.1, linear=True, atoms=7),
    reals("ofsf-quadratic", PRODUCTS, 0, degree=2, constant=2, atoms=3, bound=2),
    reals("ofsf-factors", PRODUCTS, 0.4, constant=2, atoms=4, bound=2),
    reals("ofsf-quartic", PRODUCTS, 0, degree=4, constant=2, atoms=3, bound=1),
    reals("ofsf-functions", PIECEWISE[:2] + QUOTIENTS + ROOTS, 0.4, constant=2, atoms=3, bound=1),
    reals("ofsf-roots", BINDING, 0.5, constant=2, atoms=2, bound=1, binds="xyz"),
    Context(
        "rationals",
        "rationals",
        partial(draw.Functions, shapes=PIECEWISE, often=0.1, atoms=8, bound=4),
        partial(Arithmetic, values=RATIONAL, sort="Real"),
        (*LOGIC, solutions.optimisation),
        ("fourier", "search"),
        share=3,
        box=interval,
    ),
    complex_numbers("acfsf", PRODUCTS, degree=2, atoms=4, bound=2),
    complex_numbers("acfsf-quotients", QUOTIENTS, degree=3, atoms=3, bound=1),
    dense_order("dlo", "", "true"),
    dense_order("dlo, first", "0", "t >= 0"),
    dense_order("dlo, last", "1", "t <= 1"),
    dense_order("dlo, first, last", "01", "0 <= t <= 1"),
    Context(
        "discrete",
        "discrete",
        partial(draw.Between, arities={"s": 1}, atoms=8, bound=4),
        partial(Arithmetic, values=range(-3, 4), sort="Int"),
        methods=("cases", "search"),
    ),
    Context(
        "ibalp",
        "ibalp",
        partial(draw.Between, constants="01", relations=draw.EQUALITY, atoms=14, bound=5),
        partial(Finite, values=(0, 1)),
        methods=("search",),
        forms=(*FORMS, ("rlpdnf",), ("rlpcnf",)),
        styles=("on rlpcprint",),
    ),
    term_algebra("talp-finite", {"o": 0, "n": 0, "m": 0}, "o, n, m", atoms=8, bound=4),
    term_algebra("talp-unary", {"o": 0, "n": 0, "succ": 1}, "o, n, succ(o), succ(succ(n))"),
    term_algebra("talp-numerals", {"o": 0, "f": 1}, "o, f(o), f(f(o)), f(f(f(o)))"),
    term_algebra("talp-constants", {"o": 0}, "o, other1, other2", True, atoms=8, bound=4),
    term_algebra("talp", {"o": 0, "f": 1, "g": 2}, "o, f(o), g(o, o), g(f(o), o), f(g(o, o))"),
    term_algebra("talp-infinite", {"o": 0, "g": 2}, "o, other1, g(o, o), g(other1, o)", True),
    Context(
        "fol",
        "fol",
        draw.Predicates,
        partial(Structures, values=()),
        (*REWRITING, clauses.skolem_form, clauses.clause_form),
        free=draw.Predicates.free,
    ),
    Context(
        "unification",
        "fol",
        draw.Problems,
        checks=(
            unification.unifiers,
            unification.cyclic_unifiers,
            unification.matching,
            unification.substitutions,
        ),
    ),
    Context(
        "trees",
        "trees",
        draw.DecisionTrees,
        checks=(trees.simplification, trees.running, trees.valuation),
    ),
]
