"""Trees back as text, and the smaller trees that shrinking tries."""

from fractions import Fraction

from support.evaluate import ATOMS, BINDERS
from support.parse import LEVEL_OF


def text(tree):
    if not isinstance(tree, tuple):
        return (
            f"({tree})"
            if isinstance(tree, Fraction) and (tree < 0 or tree.denominator > 1)
            else str(tree).lower()
        )
    head, parts = tree[0], [text(part) for part in tree[1:]]
    if head == "list":
        return f"{{{', '.join(parts)}}}"
    if head in LEVEL_OF:
        return f"({f' {head} '.join(parts)})"
    return f"(-{parts[0]})" if head == "neg" else f"{head}({', '.join(parts)})"


def plugged(tree, point):
    """With trees for free names; they must not hold a name that is bound."""
    if not isinstance(tree, tuple):
        return point.get(tree, tree) if isinstance(tree, str) else tree
    if tree[0] in BINDERS:
        point = {name: value for name, value in point.items() if name != tree[1]}
    return (tree[0], *[plugged(part, point) for part in tree[1:]])


def smaller(tree):
    """Trees with one part hoisted or one number made 1."""
    if isinstance(tree, Fraction) and tree not in (0, 1):
        yield Fraction(1)
    if not isinstance(tree, tuple):
        return
    if tree[0] not in (*ATOMS, *BINDERS):
        yield from tree[1:]
    for i in range(len(tree) - 1 if tree[0] in BINDERS else 1, len(tree)):
        for part in smaller(tree[i]):
            yield (*tree[:i], part, *tree[i + 1 :])
