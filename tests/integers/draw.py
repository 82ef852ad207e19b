"""Random integer formulas whose coefficients and moduli hold the parameters a and b."""

from support.parse import RELATIONS

SWITCHES = ("rlpasfsimplify", "rlpasfgauss", "rlpasfgc", "rlpasfbapprox", "rlpasfses", "rlpasfsc",
            "rlpasfconf")
PARAMETERS = ("a", "b", "c")


def switched(rng, statement):
    """The statement under a random setting of the switches."""
    chance = rng.choice((0, 0.2, 0.5))
    setting = "".join(f"{'off' if rng.random() < chance else 'on'} {name}$ " for name in SWITCHES)
    return f"{'on' if rng.random() < 0.25 else 'off'} rlpasfsymmetric$ {setting}{statement}"


def points(rng, count):
    return [(0, 0, 0)] + [(rng.randint(-3, 3), rng.randint(-2, 2), rng.randint(-5, 5))
                          for _ in range(count - 1)]


class Drawer:
    def __init__(self, rng, parametric=True):
        self.rng, self.parametric = rng, parametric

    def coefficient(self):
        if self.parametric and self.rng.random() < 0.25:
            return self.rng.choice(("a", "a", "b", "(-a)", "(a - 1)", "2*b", "(a + b)"))
        return f"({self.rng.choice((1, 1, 1, -1, -1, 2, -2, 3))})"

    def atom(self, names):
        rng = self.rng
        chosen = {names[-1] if rng.random() < 0.6 else rng.choice(names), rng.choice(names)}
        summands = [f"{self.coefficient()}*{name}" for name in sorted(chosen)]
        term = " + ".join([*summands, rng.choice("00ccb"), str(rng.randint(0, 4))])
        if rng.random() < 0.25:
            moduli = ("2", "3", "4") + (("a", "b", "a + 1") if self.parametric else ())
            return f"{rng.choice(('cong', 'cong', 'ncong'))}({term}, 0, {rng.choice(moduli)})"
        return f"{term} {rng.choice(RELATIONS)} 0"

    def matrix(self, names, atoms, bounded=True):
        rng = self.rng
        if bounded and rng.random() < 0.15:
            k = f"k{len(names)}"
            ends = ("1", "2", "2", "b", *[name for name in names if name[0] == "k"])
            body = self.matrix([k, *names], atoms, rng.random() < 0.4)
            return (f"{rng.choice(('bex', 'ball'))}({k}, {rng.randint(-1, 1)} <= {k} <= "
                    f"{rng.choice(ends)}, {body})")
        if atoms == 1:
            return self.atom(names)
        left = rng.randint(1, atoms - 1)
        connective = rng.choice(("and", "and", "and", "or", "or", "impl"))
        return (f"({self.matrix(names, left, bounded)}) {connective} "
                f"({self.matrix(names, atoms - left, bounded)})")

    def quantified(self, names, atoms):
        """Only the innermost variable is unconfined, so that brute force is exact."""
        rng = self.rng
        f = f"{rng.choice(('ex', 'ex', 'all'))}({names[-1]}, {self.matrix(names, atoms)})"
        for name in reversed(names[:-1]):
            box = f"b - 2 <= {name} <= {rng.choice(('c', '2'))}"
            f = rng.choice((f"ex({name}, {box} and {f})", f"all({name}, {box} impl {f})"))
        return f
