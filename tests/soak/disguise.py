"""Renaming in statements and results, with an eye on the variables that roots bind."""

import re

from support import free_variables
from support.tree import BINDERS

from .referees.plain import ROOT_VARIABLE

DRAWN = "a b u x y z k".split()
MADE_UP = "k1 k2 k10 x0 x1 y0 y1 i e pi t t_1 v1".split()


def renamed_freely(tree, names, binders_too=False):
    """The tree with other free names, and with the referees' variable in each root."""
    if not isinstance(tree, tuple):
        return names.get(tree, tree) if isinstance(tree, str) else tree
    if tree[0] in BINDERS and not binders_too:
        names = names | {tree[1]: tree[1]}
    if tree[0] == "root_of":
        names = names | {tree[2]: ROOT_VARIABLE}
    if tree[0] in ("root", "realroot"):
        [x] = free_variables((0, tree[1])) if tree[0] == "root" else tree[3:] or [ROOT_VARIABLE]
        tree, names = tree[:3], names | {x: ROOT_VARIABLE}
    return (tree[0], *[renamed_freely(part, names, binders_too) for part in tree[1:]])


class Disguise:
    """Exchanges each name that is drawn with one that elim makes up or knows."""

    def __init__(self, rng, has_roots):
        others = rng.sample(MADE_UP, len(DRAWN))
        if not has_roots:
            others[rng.randrange(2)] = ROOT_VARIABLE
        self.names = dict(zip(DRAWN, others)) | dict(zip(others, DRAWN))

    def put_on(self, statement):
        return re.sub(r"\w+", lambda word: self.names.get(word[0], word[0]), statement)

    def take_off(self, tree):
        return renamed_freely(tree, self.names, binders_too=True)
