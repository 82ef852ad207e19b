"""Under rlexplain, rlqe takes the textbook's method."""

import unittest

import support

EXERCISE = "ex({x, y}, a < x and x < y and y < b and (x > c or y = c))"


class Explained(unittest.TestCase):
    def test_the_default_is_the_textbook_method(self):
        for context, method in (("dlo", "cases"), ("discrete", "cases"), ("rationals", "fourier")):
            default, forced = (
                support.run(f"rlset {context}$ on rlexplain$ rlqe({EXERCISE}{choice})$")
                for choice in ("", f", method = {method}")
            )
            steps = forced.stdout + forced.stderr
            self.assertIn("eliminate: x", steps)
            heading, shown = (default.stdout + default.stderr).split("\n", 1)
            self.assertIn(f"method: {method}", heading)
            self.assertTrue(shown.startswith(steps), context)
