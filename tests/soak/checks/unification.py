"""The unifiers and the algebra of substitutions, against a few lines of Robinson's algorithm."""

from support import bindings, equations, substitute, subterms

from ..trial import call

METHODS = ("robinson", "rules", "dag", "huet")
VARIABLES = tuple("uvwxyz")


def solve(pairs, variables=VARIABLES):
    """A triangular solution over rational trees, or None."""
    images, pending, met = {}, list(pairs), set()
    while pending:
        s, t = (walk(side, images) for side in pending.pop())
        if t in variables:
            s, t = t, s
        if s == t or (s, t) in met:
            continue
        met.add((s, t))
        if s in variables:
            images[s] = t
        elif isinstance(s, tuple) and isinstance(t, tuple) and s[0] == t[0]:
            pending.extend(zip(s[1:], t[1:]))
        else:
            return None
    return images


def walk(t, images):
    while isinstance(t, str) and t in images:
        t = images[t]
    return t


def unifier(pairs, variables=VARIABLES):
    """The idempotent most general unifier, or None."""
    images, solved = solve(pairs, variables), {}
    while images:
        ready = [x for x, t in images.items() if images.keys().isdisjoint(subterms((0, t)))]
        if not ready:
            return None
        for x in ready:
            solved[x] = substitute(images.pop(x), solved)
    return None if images is None else solved


def is_instance(special, general):
    """Whether some substitution turns the second term into the first."""
    return unifier([(general, substitute(special, {x: x.upper() for x in VARIABLES}))]) is not None


def images_of(substitution):
    return substitute(("images", *VARIABLES), substitution)


def pairs_of(trial):
    return [equation[1:] for equation in trial.parts["problem"][1:]]


def expect(trial, statement, expected):
    answer = trial.ask(statement)
    trial.require(answer is None or answer == expected, f"and not {expected}")
    trial.tally.counts["proved"] += answer is not None


def unifiers(trial):
    expected = unifier(pairs_of(trial))
    for method in METHODS:
        form = trial.rng.choice((None, "triangular"))
        flipped = ["on rlexplain"] * (trial.rng.random() < 0.1)
        answer = trial.ask(call("unify", trial.parts["problem"], method=method, form=form), flipped)
        if answer is None:
            continue
        trial.require((answer is False) == (expected is None), f"but the unifier is {expected}")
        if answer:
            found = images_of({})
            for step in [{x: t} for _, x, t in answer[1:]] if form else [bindings(answer)]:
                found = substitute(found, step)
            wanted = images_of(expected)
            trial.require(
                is_instance(found, wanted) and is_instance(wanted, found), f"and not {expected}"
            )
            twice = substitute(found, dict(zip(VARIABLES, found[1:])))
            trial.require(twice == found, "which is not idempotent")
        trial.tally.counts["proved"] += 1


def cyclic_unifiers(trial):
    """Two sets of equations have the same solutions if neither adds a binding to the other."""
    pairs, method = pairs_of(trial), trial.rng.choice(METHODS)
    answer = trial.ask(call("unify", trial.parts["problem"], method=method), ["off occurscheck"])
    if answer is not None:
        expected = solve(pairs)
        trial.require((answer is False) == (expected is None), f"but a solution is {expected}")
        if answer:
            found = list(bindings(answer).items())
            both = solve(pairs + found)
            trial.require(
                both is not None and len(both) == len(expected) == len(solve(found)),
                f"and not {expected}",
            )
        trial.tally.counts["proved"] += 1


def matching(trial):
    for s, t in pairs_of(trial)[:1]:
        answer = trial.ask(call("match", s, t))
        if answer is not None:
            right = substitute(s, bindings(answer)) == t if answer else not is_instance(t, s)
            trial.require(right, "which is wrong")
        expect(trial, call("moregeneral", s, t), is_instance(t, s))
        expect(trial, call("variant", s, t), is_instance(t, s) and is_instance(s, t))


def substitutions(trial):
    sigma, theta = trial.parts["sigma"], trial.parts["theta"]
    first, second = images_of(bindings(sigma)), images_of(bindings(theta))
    product = zip(VARIABLES, substitute(first, bindings(theta))[1:])
    expect(trial, call("compose", sigma, theta), equations((x, t) for x, t in product if x != t))
    expect(trial, call("moregeneral", sigma, theta), is_instance(second, first))
    expect(trial, call("moregeneral", sigma, ("compose", sigma, theta)), True)
    expect(trial, call("idempotent", sigma), substitute(first, bindings(sigma)) == first)
    expect(trial, call("renaming", sigma), set(first[1:]) == set(VARIABLES))
