"""OpenMath as SymPy expressions."""

from __future__ import annotations

from typing import TYPE_CHECKING
from xml.etree import ElementTree

from mathstream import _native
from mathstream._errors import message_of, require_extra
from mathstream._formula import Formula
from mathstream._options import words_of

if TYPE_CHECKING:
    import sympy


def to_sympy(openmath: str | bytes | Formula) -> sympy.Basic:
    """The expression for one formula, in OpenMath or any other format that mathstream reads.

    A symbol that SymPy lacks becomes an undefined function, named as `dlmf.HeunHl` is.
    """
    require_extra("sympy", "sympy")
    from mathstream._sympy.reader import Reader

    if isinstance(openmath, Formula):
        if openmath.status != "converted" or openmath.output is None:
            raise ValueError(
                f"the formula was not converted: {openmath.message or 'it has no content'}"
            )
        openmath = openmath.output
    encoding = "utf-8" if isinstance(openmath, str) else None
    words = words_of(
        {"to": "openmath", "emit": "lines", "infer": True, "jobs": 1, "encoding": encoding}, ()
    )
    output, failures = _native.convert(
        (openmath.encode() if isinstance(openmath, str) else openmath,), words
    )
    if failures:
        raise ValueError(message_of(failures[0]))
    objects = output.splitlines()
    if len(objects) != 1:
        hint = "" if objects else "; Popcorn is not read"
        raise ValueError(f"to_sympy() takes one formula, and was given {len(objects)}{hint}")
    root = ElementTree.fromstring(objects[0])
    return Reader(root).read(root[0])
