#!/usr/bin/env python3
"""Write the priorities of the MathML 4 operator dictionary as a C++ table.

Usage: tools/operator_dictionary.py operator-dict.html > HEADER

The input is the specification's appendix, src/operator-dict.html in the repository w3c/mathml.
The output is src/formats/presentation/notation/operator_dictionary.hpp.
"""

import re
import sys
import unicodedata
from collections import defaultdict
from pathlib import Path

ROW = re.compile(
    r'<th abbr="(\d+)">[^<]*</th>.*?<th>(prefix|infix|postfix)</th>\s*<td>(\d+)</td>', re.S
)
PER_LINE = 24

HEADER = """\
// Written by tools/operator_dictionary.py from the operator dictionary of MathML 4.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace mathstream::presentation {

enum class Form : std::uint8_t { infix, prefix, postfix };

/// The characters that have one priority in one form.
struct DictionaryRow {
  Form form;
  std::uint16_t priority;
  std::string_view characters;
};

// clang-format off
inline constexpr auto operator_dictionary = std::to_array<DictionaryRow>({"""
FOOTER = """\
});
// clang-format on

}  // namespace mathstream::presentation"""


def spelt(character: str) -> str:
    if unicodedata.category(character) in ("Cf", "Mn", "Me"):
        return f"\\u{ord(character):04X}"
    return "\\" + character if character in '"\\' else character


def single_characters(page: str) -> dict[tuple[str, int], list[str]]:
    rows = defaultdict(list)
    for row in page.partition('id="oper-dict-table"')[2].split("<tr>"):
        found = ROW.search(row)
        if found and "multiple character" not in row:
            rows[found[2], int(found[3])].append(chr(int(found[1])))
    return rows


def main() -> None:
    print(HEADER)
    for (form, priority), characters in sorted(
        single_characters(Path(sys.argv[1]).read_text(encoding="utf-8")).items()
    ):
        for start in range(0, len(characters), PER_LINE):
            text = "".join(map(spelt, sorted(characters)[start : start + PER_LINE]))
            print(f'    {{Form::{form}, {priority}, "{text}"}},')
    print(FOOTER)


if __name__ == "__main__":
    main()
