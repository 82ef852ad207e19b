"""Well-formed but senseless statements get a value or an error, and never harm the session."""

import unittest

import support

CONTEXTS = [
    "",
    "pasf",
    "ofsf",
    "acfsf",
    "ibalp",
    "dlo",
    "discrete",
    "fol",
    "trees",
    "talp, {o,0}, {f,1}",
]
LEAVES = [
    "x",
    "y",
    "i",
    "P",
    "o",
    "v",
    "w",
    "k",
    "m",
    "0",
    "1",
    "2",
    "-3",
    "1/2",
    "10^20",
    "{}",
    "true",
    "false",
    '"s"',
    "ws",
    "(x > 0)",
    "(x = y)",
    "{x, y}",
    "x^2 - y",
    "1/x",
    "f(x)",
    "m(1)",
]
COMMANDS = """abs append arglength coeff coeffn cong cons deg den df div evenp factorial factorize
    first floor freeof gcd lcm lcof length lhs list lterm max member min mkid mod num part quotient
    reduct remainder rest resultant reverse rhs rlall rlatml rlcnf rldepth rlequiv rlex rlifacml
    rlmatrix rlminiscope rlnnf rlpnf rlqe rlqea rlqnum rlresolve rlsimpl rlsolve rlstruct rltab
    rlthsimpl rlvarl set sqrt sub verbatim f g m""".split()
SHAPES = [
    *(
        f"@ {operator} @"
        for operator in "+ - * / ^ = = <> < >= and or impl equiv . .. mod member".split()
    ),
    "{@, @}",
    "not @",
    "- @",
    "@ < @ = @",
    "ex(x, @)",
    "all(@, @)",
    "bex(x, @, @)",
    "sub(x = @, @)",
    "part(@, 1)",
    "part(@, 2, 0)",
    "part(@, -1) := @",
    "v := @",
    "w := @",
    "y := @",
    "m(@) := @",
    "f(@) := @",
    "clear y, v",
    "if @ then @ else @",
    "if @ then @",
    "<< @; @ >>",
    "begin scalar v; @; return @; l: end",
    "return @",
    "go to l",
    "write @",
    "procedure g v; @",
    "on rlnzden",
    "on rlposden, rladdcond",
    "off rlnzden, rlposden",
    "on rlsimpl",
    "off rlsimpl",
    "off nat",
    "on nat",
    "array m(@)",
    "operator @",
    *(f"for each v in @ {action} @" for action in ("sum", "join", "mkand")),
    *(f"for k := 1:2 {action} @" for action in ("do", "product", "collect", "mkor")),
]


def draw(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice(LEAVES)
    shape = rng.choice(SHAPES)
    if rng.random() < 0.4:
        shape = f"{rng.choice(COMMANDS)}({', '.join('@' * rng.choice((0, 1, 1, 1, 2, 2, 3)))})"
    first, *rest = shape.split("@")
    text = first + "".join(f"({draw(rng, depth - 1)}){piece}" for piece in rest)
    return f"<< {text} >>" if shape.startswith("procedure") else text


class Nonsense(unittest.TestCase):
    def test_the_session_survives(self):
        rng = support.seeded("nonsense")
        for context in CONTEXTS:
            statements = "".join(f"{draw(rng, 3)};\n" for _ in range(support.scaled(400)))
            with self.subTest(context):
                done = support.run(
                    f"{support.program.select(context)} array m(2);"
                    f'{statements} on nat; write "alive";'
                )
                self.assertEqual(done.stdout.splitlines()[-1], "alive")
                self.assertNotIn("gave no result", done.stderr)
                self.assertNotIn("crashed", done.stderr)
