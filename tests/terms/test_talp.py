"""What the soak does not ask of term algebras. It judges their results."""

import unittest

from soak.contexts import CONTEXTS
from support import scaled, seeded, values


class Simplification(unittest.TestCase):
    def test_results_are_final(self):
        rng = seeded("final")
        for context in (c for c in CONTEXTS if c.label.startswith("talp")):
            formulas = [
                context.drawer(rng).matrix("ab", rng.randint(1, 8)) for _ in range(scaled(30))
            ]
            once = values(context.name, (f"rlsimpl({f})" for f in formulas))
            self.assertEqual(values(context.name, (f"rlsimpl({f})" for f in once)), once)
