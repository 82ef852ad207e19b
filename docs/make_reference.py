#!/usr/bin/env python3
"""make_reference.py ELIM > docs/reference.md: all of the program's help pages as one."""

import re
import subprocess
import sys

SECTIONS = {"context": "Contexts", "command": "Commands", "keyword": "Statements and operators",
            "switch": "Switches"}


def ask(program: str, script: str) -> str:
    return subprocess.run([program], input=script, capture_output=True, encoding="utf-8",
                          check=True).stdout


def main(program: str) -> None:
    kinds: dict[str, str] = {}
    for name, kind in re.findall(r"^(\S+) +(\w+)", ask(program, "apropos;"), re.M):
        kinds.setdefault(name, kind)
    script = "".join(f'help "{name}"; write "@@";\n' for name in kinds)
    pages = dict(zip(kinds, ask(program, script).split("\n@@\n")))
    print("# Reference\n\nThese are the pages of `help NAME`. `docs/make_reference.py` writes this "
          "file from the program's\ndeclarations.")
    for kind, title in SECTIONS.items():
        print(f"\n## {title}")
        for name in (name for name in kinds if kinds[name] == kind):
            print(f"\n### `{name}`\n\n```text\n{pages[name]}\n```")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "build/elim")
