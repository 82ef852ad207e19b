"""The complex numbers: cyclic systems, discriminants, common roots, implicitisation, eliminants."""

import random

from harness import Problem


def monic(stem, degree, x="x"):
    return " + ".join([f"{x}^{degree}", *(f"{stem}{k}*{x}^{k}" for k in range(degree))])


def eliminant(rng, names):
    """As many cubic equations as variables, of which the last stays."""

    def equation(x):
        low = [f"{rng.randint(1, 5)}*{'*'.join(rng.choices(names, k=k))}" for k in (1, 2)]
        return f"{x}^3 + {' - '.join(low)} = {rng.randint(1, 5)}"

    return f"ex({{{', '.join(names[:-1])}}}, {' and '.join(map(equation, names))})"


def problems():
    for names in ("xa", "xya", "xyza"):
        yield Problem("eliminant", names, "acfsf", eliminant(random.Random(names), names))
    for n in range(3, 7):
        names = [f"x{k}" for k in range(n)]
        sums = [
            " + ".join("*".join((names * 2)[k : k + length]) for k in range(n)) + " = 0"
            for length in range(1, n)
        ]
        body = " and ".join([*sums, f"{'*'.join(names)} = 1"])
        yield Problem("cyclic", str(n), "acfsf", f"ex({{{', '.join(names)}}}, {body})")
    for n in range(2, 6):
        slope = " + ".join([f"{n}*x^{n - 1}", *(f"{k}*a{k}*x^{k - 1}" for k in range(1, n))])
        yield Problem("double root", str(n), "acfsf", f"ex(x, {monic('a', n)} = 0 and {slope} = 0)")
        yield Problem(
            "common root", str(n), "acfsf", f"ex(x, {monic('a', n)} = 0 and {monic('b', 2)} = 0)"
        )
        yield Problem(
            "implicit", f"curve {n}", "acfsf", f"ex(t, x*(1 + t^{n}) = t and y*(1 + t^{n}) = t^2)"
        )
        yield Problem(
            "implicit",
            f"surface {n}",
            "acfsf",
            f"ex({{u, v}}, x = u*v and y = u + v^2 and z = u^{n})",
        )
