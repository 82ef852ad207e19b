"""The architecture, as the includes show it."""

import re
import unittest

import support

LAYERS = [
    "core/base",
    "core/algebra",
    "core/logic",
    "core/syntax",
    "core/session",
    "theories",
    "api",
    "repl",
]
CONTEXT_NAMES = re.compile(
    r'\b(pasf|ofsf|acfsf|ibalp|talp|dlo)(\b|_)|"(rationals|discrete|fol|trees)"'
)


def sources():
    for layer in LAYERS:
        for path in sorted((support.ROOT / layer).rglob("*.[ch]")):
            yield str(path.relative_to(support.ROOT)), path.read_text()


def includes():
    for name, code in sources():
        for header in re.findall(r'^#include "(.*/.*\.h)"', code, re.MULTILINE):
            yield name, header


def layer_of(name):
    return next(i for i, layer in enumerate(LAYERS) if name.startswith(layer + "/"))


class Layers(unittest.TestCase):
    def test_no_layer_includes_a_later_one(self):
        pairs = list(includes())
        self.assertGreater(len(pairs), 100)
        self.assertEqual([pair for pair in pairs if layer_of(pair[1]) > layer_of(pair[0])], [])

    def test_a_theory_is_used_through_its_one_public_header(self):
        def reaches_inside(name, header):
            parts = header.split("/")
            return (
                parts[0] == "theories"
                and len(parts) > 2
                and name.split("/")[:2] != parts[:2]
                and parts[2:] != [parts[1] + ".h"]
            )

        self.assertEqual([pair for pair in includes() if reaches_inside(*pair)], [])

    def test_the_subfolders_of_logic_are_private(self):
        inner = [pair for pair in includes() if re.match(r"core/logic/.*/", pair[1])]
        self.assertGreater(len(inner), 10)
        self.assertEqual([pair for pair in inner if not re.match(r"core/logic/.*/", pair[0])], [])

    def test_core_names_no_theory(self):
        """Help texts and examples may; code and the strings that it compares may not."""

        def without_prose(code):
            return re.sub(
                r'/\*.*?\*/|"(?:[^"\\\n]|\\.)*"',
                lambda found: "" if " " in found[0] else found[0],
                code,
                flags=re.DOTALL,
            )

        self.assertEqual(
            [
                name
                for name, code in sources()
                if name.startswith("core/") and CONTEXT_NAMES.search(without_prose(code))
            ],
            [],
        )
