#!/usr/bin/env python3
"""Fail if a file of src/ includes one that is not below it; see docs/architecture.md."""

import re
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
INCLUDE = re.compile(r'^#include "(\w+/[\w/]+\.hpp)"', re.MULTILINE)

# Each may include those before it. "format" is the folder of any one format.
LAYERS = [
    "mathstream",
    "support",
    "identify",
    "scan",
    "object",
    "vocabulary",
    "locate",
    "tokenize",
    "rules",
    "read",
    "write",
    "formats/definition",
    "format",
    "formats/registry",
    "shapes",
    "pipeline",
    "dumps/io",
    "dumps/source",
    "dumps/sink",
    "run",
]

# Beside the registry, all that may reach into a format's folder.
FORMATS_USED = {
    "formats/mathml": {"formats/openmath"},
    "formats/xml": {"formats/mathml", "formats/openmath", "formats/presentation"},
    "pipeline": {"formats/mathml", "formats/xml"},
}


def part_of(path: str) -> str:
    steps = path.rpartition(".")[0].split("/")
    return "/".join(steps[:2]) if steps[0] in ("formats", "dumps") else steps[0]


def layer_of(part: str) -> str:
    return "format" if part.startswith("formats/") and part not in LAYERS else part


def may_include(user: str, used: str) -> bool:
    if user == used:
        return True
    if layer_of(used) == "format":
        return user == "formats/registry" or used in FORMATS_USED.get(user, ())
    return LAYERS.index(layer_of(used)) < LAYERS.index(layer_of(user))


def main() -> int:
    names = sorted(path.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.[ch]pp"))
    faults = [
        f"src/{name} may not include {included}"
        for name in names
        for included in INCLUDE.findall((SOURCE / name).read_text(encoding="utf-8"))
        if not may_include(part_of(name), part_of(included))
    ]
    print("\n".join(faults) or f"The includes of {len(names)} files run one way.")
    return 1 if faults or not names else 0


if __name__ == "__main__":
    sys.exit(main())
