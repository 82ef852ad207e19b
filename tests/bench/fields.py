"""The complex numbers: cyclic systems, discriminants, common roots, implicitisation."""

from harness import Problem


def monic(stem, degree, x="x"):
    return " + ".join([f"{x}^{degree}", *(f"{stem}{k}*{x}^{k}" for k in range(degree))])


def problems():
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
