"""Integer problems with numeric coefficients: programs, puzzles and random formulas."""

import random

from bench.harness import Problem


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}{i}" for i in range(1, count + 1)]


def exists(variables: list[str], conjuncts: list[str]) -> str:
    return f"ex({{{', '.join(variables)}}}, {' and '.join(conjuncts)})"


def form(rng: random.Random, variables: list[str], size: int, terms: int = 0) -> str:
    chosen = rng.sample(variables, min(terms, len(variables))) if terms else variables
    return " + ".join(f"({rng.choice((-1, 1)) * rng.randint(1, size)})*{x}" for x in chosen)


def feasibility(rng: random.Random, count: int) -> str:
    xs = names("x", count)
    return exists(xs, [f"{form(rng, xs, 3)} <= {rng.randint(-10, 10)}" for _ in range(2 * count)])


def optimum(rng: random.Random, count: int) -> str:
    xs = names("x", count)
    rows = [f"{form(rng, xs, 5)} + 2*{x} >= {rng.randint(0, 20)}" for x in xs]
    cost = " + ".join(f"{rng.randint(1, 5)}*{x}" for x in xs)
    return exists(xs, [*(f"{x} >= 0" for x in xs), *rows, f"z >= {cost}"])


def projection(rng: random.Random, count: int) -> str:
    xs = names("x", count)
    return exists(
        xs,
        [
            f"{form(rng, [*xs, 'a', 'b'], 3, 3)} + {rng.randint(0, 12)} >= 0"
            for _ in range(2 * count + 2)
        ],
    )


def matrix(rng: random.Random, variables: list[str], depth: int) -> str:
    if depth > 0:
        parts = [matrix(rng, variables, depth - 1) for _ in range(2)]
        return f"({parts[0]} {rng.choice(('and', 'and', 'or'))} {parts[1]})"
    left, right = form(rng, variables, 3, rng.randint(2, 3)), rng.randint(-10, 10)
    if rng.random() < 0.12:
        return f"cong({left}, {right}, {rng.randint(2, 5)})"
    return f"{left} {rng.choice(('<', '<=', '>', '>=', '<', '>=', '=', '<>'))} {right}"


def nested(rng: random.Random, depth: int) -> str:
    return exists(["x", "y", "z"], [matrix(rng, ["a", "b", "x", "y", "z"], depth)])


def alternation(rng: random.Random, count: int) -> str:
    xs = names("x", count)
    f = matrix(rng, ["a", "b", *xs], 2)
    for level in reversed(range(count)):
        low, high = (form(rng, ["a", "b", *xs[:level]], 2, 1) for _ in range(2))
        span = (
            f"{low} - {rng.randint(0, 4)} <= {rng.randint(1, 2)}*{xs[level]} and "
            f"{xs[level]} <= {high} + {rng.randint(0, 9)}"
        )
        f = (
            f"ex({xs[level]}, {span} and {f})"
            if (count - level) % 2
            else f"all({xs[level]}, ({span}) impl {f})"
        )
    return f


def queens(count: int, listed: bool) -> str:
    xs = names("x", count)
    places = [
        f"({' or '.join(f'{x} = {k + 1}' for k in range(count))})"
        if listed
        else f"1 <= {x} and {x} <= {count}"
        for x in xs
    ]
    return exists(
        xs,
        places
        + [
            f"{xs[i]} - {xs[k]} <> {gap}"
            for i in range(count)
            for k in range(i)
            for gap in (0, i - k, k - i)
        ],
    )


def frobenius(coins: tuple[int, ...]) -> str:
    """p is the largest amount that the coins cannot pay."""
    xs = names("x", len(coins))
    total = " + ".join(f"{coin}*{x}" for coin, x in zip(coins, xs))

    def payable(amount: str) -> str:
        return exists(xs, [*(f"{x} >= 0" for x in xs), f"{amount} = {total}"])

    return f"not({payable('p')}) and all(n, n > p impl {payable('n')})"


def problems():
    families = [
        (feasibility, (3, 6, 10)),
        (optimum, (3, 6, 9)),
        (projection, (1, 2, 3, 4)),
        (nested, (3, 4, 5, 6)),
        (alternation, (2, 3, 4)),
    ]
    for make, sizes in families:
        for size in sizes:
            for variant in "abc":
                name = f"{make.__name__}-{size}{variant}"
                yield Problem(
                    f"integer {make.__name__}", name, "pasf", make(random.Random(name), size)
                )
    for count in (3, 6, 9, 13):
        for kind in ("listed", "ranges"):
            yield Problem(
                "integer puzzles", f"queens-{kind}-{count}", "pasf", queens(count, kind == "listed")
            )
    for coins in ((4, 7), (37, 41), (1009, 1013), (7, 10, 12), (23, 29, 37)):
        yield Problem(
            "integer puzzles", f"frobenius-{'-'.join(map(str, coins))}", "pasf", frobenius(coins)
        )
