"""SBML goes to OpenMath and back; libSBML finds it valid, with the same math and units."""

import itertools
import math

import libsbml
import pytest
from program import run

MATHML = "http://www.w3.org/1998/Math/MathML"
X, Y, ONE = "<ci> x </ci>", "<ci> y </ci>", '<cn type="integer"> 1 </cn>'


def apply(head, *operands):
    return f"<apply>{head if head.startswith('<') else f'<{head}/>'}{''.join(operands)}</apply>"


def symbol(name, text):
    url = f"http://www.sbml.org/sbml/symbols/{name}"
    return f'<csymbol encoding="text" definitionURL="{url}"> {text} </csymbol>'


def cases(condition):
    return f"<piecewise><piece>{X}{condition}</piece><otherwise>{Y}</otherwise></piecewise>"


NUMBERS = [
    "<cn> 3 </cn>",
    "<cn> -0.25 </cn>",
    "<cn> 2.5e-7 </cn>",
    "<cn> 6.02E+23 </cn>",
    "<cn> 5000000000 </cn>",
    "<cn> 0.1000000000000000055511151231 </cn>",
    "<cn> 1.234567890123456789e-30 </cn>",
    '<cn type="real"> 4 </cn>',
    '<cn type="integer"> -12 </cn>',
    '<cn type="e-notation"> 1.25 <sep/> -9 </cn>',
    '<cn type="e-notation"> -3 <sep/> +08 </cn>',
    '<cn type="e-notation"> 1.2345678901234567891 <sep/> 3 </cn>',
    '<cn type="rational"> -2 <sep/> 7 </cn>',
]
LONG = apply("plus", *[apply("times", X, Y, ONE)] * 6)
UNARY = "abs exp ln log floor ceiling factorial root minus sin cos tan sec sinh coth arcsin arccsch"
OF_LEVEL_2 = [
    *NUMBERS,
    *(f"<{name}/>" for name in ("pi", "exponentiale", "infinity", "notanumber")),
    apply("minus", "<infinity/>"),
    *(apply(name, X) for name in UNARY.split()),
    *(apply(name, X, Y) for name in ("minus", "divide", "power")),
    *(apply(name, *[X] * count) for name in ("plus", "times") for count in range(4)),
    apply("root", f"<degree>{Y}</degree>", X),
    apply("root", '<degree><cn type="integer">2</cn></degree>', X),
    apply("log", "<logbase><cn>2.5</cn></logbase>", X),
    apply("log", '<logbase><cn type="integer">10</cn></logbase>', X),
    symbol("time", "t"),
    symbol("time", "model time"),
    symbol("time", ""),
    apply(symbol("delay", "delay"), X, "<cn>0.5</cn>"),
    apply("<ci> f </ci>", X, Y),
    apply("<ci> g </ci>"),
    f"<piecewise><piece>{X}<true/></piece><piece>{Y}<false/></piece></piecewise>",
    f"<piecewise><otherwise>{Y}</otherwise></piecewise>",
    *(cases(apply(name, X, Y)) for name in ("eq", "neq", "lt", "gt", "leq", "geq")),
    *(
        cases(apply(name, *["<true/>"] * count))
        for name in ("and", "or", "xor")
        for count in range(4)
    ),
    cases(apply("not", apply("lt", X, Y))),
    cases(apply("lt", ONE, X, Y)),
    cases(apply("eq", X, Y, ONE, X)),
    cases(apply("leq", X, LONG, Y, LONG, ONE)),
    cases(apply("gt", X, cases(apply("lt", X, LONG, Y)), Y)),
    f'<semantics>{X}<annotation encoding="text/plain">a note</annotation></semantics>',
    f'<apply class="rate" style="color:red"><plus/>{X}{Y}</apply>',
    f'<apply><plus class="sign"/><ci class="a b">x</ci>{Y}</apply>',
]
WITH_UNITS = [number.replace("<cn", '<cn sbml:units="mole"') for number in NUMBERS]
OF_LEVEL_3 = [
    *OF_LEVEL_2,
    *WITH_UNITS,
    symbol("avogadro", "NA"),
    apply("root", '<degree><cn sbml:units="dimensionless" type="integer">2</cn></degree>', X),
    apply("times", *WITH_UNITS[:3], '<cn sbml:units="per_second">2</cn>'),
    cases(apply("lt", WITH_UNITS[0], apply("plus", *WITH_UNITS[:3]), X)),
    cases(apply("lt", X, '<cn sbml:units="mole" type="rational">1<sep/>2</cn>', Y)),
]
OF_VERSION_2 = [
    *OF_LEVEL_3,
    apply(symbol("rateOf", "rateOf"), X),
    *(apply(name, *[X, Y, ONE][:count]) for name in ("max", "min") for count in (1, 2, 3)),
    *(apply(name, X, Y) for name in ("quotient", "rem")),
    cases(apply("implies", "<true/>", apply("lt", X, Y))),
]


def model(level, version, formula):
    uri = libsbml.SBMLNamespaces.getSBMLNamespaceURI(level, version)
    units = f' xmlns:sbml="{uri}"' if "sbml:" in formula else ""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="{uri}" level="{level}" version="{version}"><model id="m">
<listOfFunctionDefinitions>
<functionDefinition id="f"><math xmlns="{MATHML}">
<lambda><bvar>{X}</bvar><bvar>{Y}</bvar>{apply("times", X, Y)}</lambda></math></functionDefinition>
<functionDefinition id="g"><math xmlns="{MATHML}"><lambda>{ONE}</lambda></math></functionDefinition>
</listOfFunctionDefinitions>
<listOfUnitDefinitions><unitDefinition id="per_second"><listOfUnits>
<unit kind="second" exponent="-1" scale="0" multiplier="1"/>
</listOfUnits></unitDefinition></listOfUnitDefinitions>
<listOfParameters>
<parameter id="x" value="2" units="mole" constant="true"/>
<parameter id="y" value="3" units="mole" constant="true"/>
<parameter id="z" constant="false"/>
</listOfParameters>
<listOfRules><assignmentRule variable="z">
<math xmlns="{MATHML}"{units}>{formula}</math>
</assignmentRule></listOfRules></model></sbml>""".encode()


def meaning(node):
    """A tree with its units, in which a chain is its links, and a number is its value."""
    parts = [meaning(node.getChild(i)) for i in range(node.getNumChildren())]
    kind = node.getType()
    if node.isNumber():
        value = node.getValue()
        return (f"{value:.14g}" if math.isfinite(value) else str(value), node.getUnits())
    if kind in (libsbml.AST_FUNCTION_ROOT, libsbml.AST_FUNCTION_LOG) and parts[0][1] == "":
        # libSBML gives this unit to a degree or a base that is left out.
        parts[0] = (parts[0][0], "dimensionless")
    if node.isRelational() and len(parts) > 2:
        return (
            libsbml.AST_LOGICAL_AND,
            None,
            [(kind, None, list(link)) for link in itertools.pairwise(parts)],
        )
    name = node.getName() if node.isName() or node.isUserFunction() else None
    return (kind, name, parts)


def examine(text):
    """The errors of a model, and the meaning and the derived units of each formula."""
    document = libsbml.readSBMLFromString(text.decode())
    document.checkConsistency()
    notes = [document.getError(i) for i in range(document.getNumErrors())]
    errors = [note.getShortMessage() for note in notes if note.isError() or note.isFatal()]
    formulas = []
    for element in [] if errors else document.getListOfAllElements():
        if hasattr(element, "getMath") and element.isSetMath():
            units = getattr(element, "getDerivedUnitDefinition", lambda: None)()
            formulas.append(
                (meaning(element.getMath()), units and libsbml.UnitDefinition.printUnits(units))
            )
    return errors, formulas


LEVELS = {(2, 1): OF_LEVEL_2, (2, 4): OF_LEVEL_2, (3, 1): OF_LEVEL_3, (3, 2): OF_VERSION_2}


@pytest.mark.parametrize("mapping", ["classic", "w3c"])
@pytest.mark.parametrize("level", LEVELS)
def test_a_model_goes_there_and_back(level, mapping):
    for formula in LEVELS[level]:
        text = model(*level, formula)
        errors, before = examine(text)
        assert not errors, formula
        for options in ([], ["--to", "mathml"]):
            done = run("--mapping", mapping, *options, text=text)
            assert done.returncode == 0, formula
            text = done.stdout
        assert examine(text) == ([], before), formula
