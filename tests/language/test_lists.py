"""Lists share their arrays, and must still behave as values."""

import unittest

import support

NAMES = "abcd"
GARBAGE = "for k := 1:4000 do junk := (y + k)^2$"


def draw_step(rng, lists, item):
    """An expression and its value."""
    left, right = rng.choices(NAMES, k=2)
    steps = [
        (f"{item} . {left}", [item, *lists[left]]),
        (f"append({left}, {{{item}}})", [*lists[left], item]),
        (left, lists[left]),
    ]
    if lists[left]:
        steps += 2 * [(f"rest {left}", lists[left][1:])]
    if len(lists[left]) + len(lists[right]) < 40:
        steps.append((f"append({left}, {right})", lists[left] + lists[right]))
    return rng.choice(steps)


class Lists(unittest.TestCase):
    def test_random_steps_agree_with_pythons_lists(self):
        rng = support.seeded("lists")
        lists = {name: [] for name in NAMES}
        script, wanted = ["off nat$ a := b := c := d := {}$"], []
        for step in range(support.scaled(1500)):
            name = rng.choice(NAMES)
            expression, lists[name] = draw_step(rng, lists, f"x{step}")
            script.append(f"{name} := {expression}$ {{a, b, c, d}};")
            script.append(GARBAGE if step % 300 == 299 else "")
            wanted.append("{{" + "},{".join(",".join(lists[n]) for n in NAMES) + "}}")
        done = support.run("\n".join(script))
        self.assertEqual("".join(done.stdout.split()).split("$")[:-1], wanted)

    def test_a_shared_item_sees_a_later_assignment(self):
        setup = "l := u . v . {w}$ m := append(rest l, {z})$ clear l; v := 1$ z := 2$"
        self.assertEqual(support.values("", ["m"], setup), ["{1,w,2}"])
