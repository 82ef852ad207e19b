"""The complex numbers. A root stands for all roots of its polynomial until a test for zero tells
them apart; then it keeps some, and notes the others."""

from .tower import Tower, Variable


class Complex(Tower):
    def choose_factor(self, x, factor, cofactor):
        x.root_of = factor
        x.note(cofactor)
        return True

    def atom(self, f, point):
        return self.vanishes(self.value(f[1], point)) == (f[0] == "=")

    def quantifier(self, f, point):
        x, sought = Variable(), f[0] == "ex"
        inner = point | {f[1]: (len(self.tower), 0, 1)}
        self.tower.append(x)
        found = self.holds(f[2], inner) == sought
        while x.pending and not found:
            x.root_of = x.pending.pop()
            found = self.holds(f[2], inner) == sought
        self.tower.pop()
        return found == sought
