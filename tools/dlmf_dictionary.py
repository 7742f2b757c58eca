#!/usr/bin/env python3
"""Write the dlmf Content Dictionary from the table of the DLMF's notations.

Usage: tools/dlmf_dictionary.py > data/dictionaries/dlmf.ocd
"""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

TABLE = Path(__file__).resolve().parents[1] / "data/notation/dlmf.notation"
LINE = re.compile(r"(?!#)(.+) is (.+) at (.+)")
SITE = "https://dlmf.nist.gov/"

HEADER = """\
<!-- Written by tools/dlmf_dictionary.py from data/notation/dlmf.notation. -->
<CD xmlns="http://www.openmath.org/OpenMathCD">
  <CDName>dlmf</CDName>
  <Description>
    The functions and symbols of the NIST Digital Library of Mathematical Functions. Each entry
    gives the arguments, the notation, and the address of the definition. A parameter with dots
    stands for any number. An argument that a formula leaves out is notation.unstated.
  </Description>
  <CDDate>2026-12-21</CDDate>
  <CDStatus>private</CDStatus>
  <CDVersion>1</CDVersion>
  <CDRevision>0</CDRevision>"""


class Notation(NamedTuple):
    written: str
    meaning: str
    links: list[str]


def notations_by_symbol() -> dict[str, list[Notation]]:
    symbols = defaultdict(list)
    for line in TABLE.read_text(encoding="utf-8").splitlines():
        if found := LINE.fullmatch(line):
            for name in re.findall(r"dlmf\.(\w+)", found[2]):
                meaning = found[2].replace("dlmf.", "")
                symbols[name].append(Notation(found[1], meaning, found[3].split()))
    return symbols


def definition(name: str, notations: list[Notation]) -> str:
    lines = [f"{one.meaning} is written {one.written}" for one in notations]
    links = dict.fromkeys(link for one in notations for link in one.links)
    lines += [f"Defined at {SITE}{link}" for link in links]
    description = "".join(f"      {escape(line)}\n" for line in lines)
    return (
        f"\n  <CDDefinition>\n    <Name>{name}</Name>\n"
        f"    <Description>\n{description}    </Description>\n  </CDDefinition>"
    )


def main() -> None:
    print(HEADER)
    for name, notations in notations_by_symbol().items():
        print(definition(name, notations))
    print("</CD>")


if __name__ == "__main__":
    main()
