"""Walks an OpenMath object. No text of it is ever evaluated as Python."""

import re
import struct
from collections.abc import Sequence
from xml.etree.ElementTree import Element

import sympy
from sympy import Basic

from mathstream._sympy.calculus import OPERATORS, apply, of_variables
from mathstream._sympy.dlmf import DLMF
from mathstream._sympy.official import CONSTANTS, ON_EXPRESSIONS, ON_STRUCTURES

ESCAPE = re.compile(r"_x([0-9A-F]{4,6})_")
FUNCTIONS = ON_EXPRESSIONS | {f"dlmf.{name}": function for name, function in DLMF.items()}


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def name_of(symbol: Element) -> str:
    """A symbol of another base is none that is known here."""
    base = symbol.get("cdbase")
    return f"{base + '/' if base else ''}{symbol.get('cd')}.{symbol.get('name')}"


def unescaped(name: str) -> str:
    return ESCAPE.sub(lambda escape: chr(min(int(escape[1], 16), 0x10FFFF)), name)


def call(name: str, arguments: Sequence[Basic]) -> Basic:
    """Where SymPy has no such function, or none for these arguments, it stays undefined."""
    function = ON_STRUCTURES.get(name) or OPERATORS.get(name)
    if name in FUNCTIONS and all(isinstance(argument, sympy.Expr) for argument in arguments):
        function = FUNCTIONS[name]
    if function is not None:
        try:
            return sympy.sympify(function(*arguments), strict=True)
        except (TypeError, ValueError, AttributeError, IndexError, NotImplementedError):
            pass
    return sympy.Function(name)(*arguments)


class Reader:
    def __init__(self, root: Element) -> None:
        self._by_id = {f"#{part.get('id')}": part for part in root.iter() if "id" in part.attrib}

    def read(self, element: Element) -> Basic:
        element = self._plain(element)
        text = element.text or ""
        match tag_of(element):
            case "OMV":
                return sympy.Symbol(unescaped(element.get("name", "")))
            case "OMI":
                return sympy.Integer(int(text.replace("x", ""), 16 if "x" in text else 10))
            case "OMF":
                return self._real(element)
            case "OMS":
                return self._symbol(name_of(element))
            case "OMA" | "OME":
                return self._application(self._plain(element[0]), element[1:])
            case "OMBIND":
                return self._binding(*element)
        # A string is a name in quotes, so that it is never taken for a variable.
        return sympy.Symbol(f'"{element.get("href", text)}"')

    def _plain(self, element: Element) -> Element:
        """Without attributions, and with references followed."""
        while True:
            if tag_of(element) == "OMATTR":
                element = element[1]
            elif tag_of(element) == "OMR" and element.get("href") in self._by_id:
                element = self._by_id[element.attrib["href"]]
            else:
                return element[0] if tag_of(element) == "OMOBJ" else element

    @staticmethod
    def _real(element: Element) -> Basic:
        if "hex" in element.attrib:
            return sympy.Float(struct.unpack(">d", bytes.fromhex(element.attrib["hex"]))[0])
        digits = element.attrib["dec"]
        return sympy.Float(float(digits) if digits[-1] in "FN" else digits)

    @staticmethod
    def _symbol(name: str) -> Basic:
        if name in CONSTANTS:
            return CONSTANTS[name]
        if name.startswith(("transc1.", "hypergeo0.", "dlmf.")):
            variable = sympy.Dummy("x")
            value = call(name, [variable])
            if not isinstance(value, sympy.core.function.AppliedUndef):
                return sympy.Lambda(variable, value)
        return sympy.Symbol(name)

    def _application(self, head: Element, operands: Sequence[Element]) -> Basic:
        arguments = [self.read(operand) for operand in operands]
        if tag_of(head) != "OMS":
            return apply(self._function(head), *arguments)
        if name_of(head) == "moreerrors.encodingError":
            raise ValueError(f"the formula is an error object: {arguments[0] if arguments else ''}")
        value = call(name_of(head), arguments)
        # `dw/dz` as an operand is the derivative at z.
        is_at_its_variable = name_of(head) in OPERATORS and isinstance(value, sympy.Lambda)
        is_written_out = arguments and tag_of(self._plain(operands[-1])) == "OMBIND"
        return value.expr if is_at_its_variable and is_written_out else value

    def _function(self, head: Element) -> Basic:
        if tag_of(head) == "OMA" and name_of(self._plain(head[0])) in OPERATORS:
            return call(name_of(self._plain(head[0])), [self.read(part) for part in head[1:]])
        return self.read(head)

    def _binding(self, binder: Element, variables: Element, body: Element) -> Basic:
        function = of_variables([self.read(variable) for variable in variables], self.read(body))
        binder = self._plain(binder)
        if tag_of(binder) != "OMS":
            return apply(self.read(binder), function)
        return function if name_of(binder) == "fns1.lambda" else call(name_of(binder), [function])
