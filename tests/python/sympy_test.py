import re
from pathlib import Path

import mpmath
import pytest
import sympy as sp

import mathstream
from mathstream import to_sympy
from mathstream._sympy.dlmf import DLMF
from mathstream._sympy.official import CONSTANTS, ON_EXPRESSIONS, ON_STRUCTURES

ROOT = Path(__file__).resolve().parents[2]
a, k, n, t, x, y = sp.symbols("a k n t x y")
f = sp.Function("f")
X = "<bvar><ci>x</ci></bvar>"


def content(markup):
    """`{op a b}` is an application, and a bare word or number a token."""
    markup = re.sub(r"(?<= )(\d+)(?=[ }])", r"<cn>\1</cn>", markup)
    markup = re.sub(r"(?<= )([a-z])(?=[ }])", r"<ci>\1</ci>", markup)
    markup = (
        re.sub(r"\{(\w+)", r"<apply><\1/>", markup).replace("{", "<apply>").replace("}", "</apply>")
    )
    return to_sympy(mathstream.convert(f"<math>{markup}</math>", emit="lines"))


def limits(low, high):
    return f"<lowlimit> {low} </lowlimit><uplimit> {high} </uplimit>"


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("{minus {divide 1 3} {power x 2}}", sp.Rational(1, 3) - x**2),
        ("{root <degree> 3 </degree> x}", sp.cbrt(x)),
        ("{log <logbase> 2 </logbase> {arccosh x}}", sp.log(sp.acosh(x), 2)),
        ("{eq x x}", sp.Eq(x, x, evaluate=False)),
        ("{lt 0 {plus x 1} y}", sp.And(sp.Lt(0, x + 1), x + 1 < y)),
        ("{rem {minus 7} 2}", -1),
        ("{gcd x y}", sp.Function("arith1.gcd")(x, y)),
        ("{max x 2}", sp.Max(x, 2)),
        ("{in x <reals/>}", sp.Contains(x, sp.Reals)),
        ("{sin <reals/>}", sp.Function("transc1.sin")(sp.Reals)),
        (f"{{sum {X}{limits(1, 'n')} {{ f x}}}}", sp.Sum(f(x), (x, 1, n))),
        (f"{{product {X}{limits(1, 4)} x}}", sp.Product(x, (x, 1, 4))),
        (f"{{sum {X}{limits(1, 0)} x}}", sp.Sum(x, (x, 1, 0))),
        (f"{{int {X}{limits(1, 0)} x}}", sp.Integral(x, (x, 1, 0))),
        (f"{{times 2 {{int {X} x}}}}", 2 * sp.Integral(x, x)),
        (f"{{times 2 {{diff {X} {{ f x}}}}}}", 2 * sp.Derivative(f(x), x)),
        ("{{diff f} t}", sp.Derivative(f(t), t)),
        (f"{{partialdiff {X}<bvar> y </bvar> {{ f x y}}}}", sp.Derivative(f(x, y), x, y)),
        (f"{{limit {X}<lowlimit> 0 </lowlimit> x}}", sp.Limit(x, x, 0, "+-")),
        (f"<lambda>{X} {{sin x}}</lambda>", sp.Lambda(x, sp.sin(x))),
        (
            "<piecewise><piece> x {gt x 0}</piece><otherwise> 0 </otherwise></piecewise>",
            sp.Piecewise((x, x > 0), (0, True)),
        ),
        (
            "<matrix><matrixrow> 1 2 </matrixrow><matrixrow> x y </matrixrow></matrix>",
            sp.ImmutableMatrix([[1, 2], [x, y]]),
        ),
        ("<cn base='7'>12</cn>", 9),
        ("<cn base='16' type='integer'>-FF</cn>", -255),
        ("<cn type='double'>-INF</cn>", -sp.oo),
        ("<ci type='real'>a b</ci>", sp.Symbol("a b")),
        ("<cs>__import__('os').abort()</cs>", sp.Symbol("\"__import__('os').abort()\"")),
        ("{<csymbol cd='dlmf'>HeunHl</csymbol> x}", sp.Function("dlmf.HeunHl")(x)),
        ("{<csymbol cd='dlmf'>BesselJ</csymbol> x}", sp.Function("dlmf.BesselJ")(x)),
        ("{<csymbol cd='notation'>index</csymbol> a k}", sp.IndexedBase(a)[k]),
    ],
)
def test_official_dictionaries(markup, expected):
    assert content(markup) == expected


def test_a_derivative_is_taken_before_its_argument_is_put_in():
    assert content("{{diff <sin/>} {times 2 x}}").doit() == sp.cos(2 * x)


def test_what_is_not_one_formula_is_refused():
    for text in ("", "sin($x)", "<math><apply/></math>", "<OMV name='x'/>\n<OMV name='y'/>"):
        with pytest.raises(ValueError):
            to_sympy(text)
    with (
        pytest.warns(mathstream.ConversionWarning),
        pytest.raises(ValueError, match="error object"),
    ):
        content("<bad/>")


def test_every_sample_has_an_expression(samples):
    formulas = [
        one for one in mathstream.formulas(samples, infer=True) if one.status == "converted"
    ]
    assert len(formulas) > 80
    assert all(isinstance(to_sympy(formula), sp.Basic) for formula in formulas)


def test_the_tables_name_only_symbols_of_our_dictionaries():
    names = {f"dlmf.{name}" for name in DLMF} | {*CONSTANTS, *ON_EXPRESSIONS, *ON_STRUCTURES}
    for dictionary in ("dlmf", "notation"):
        defined = re.findall(
            "<Name>(.*)</Name>", (ROOT / f"data/dictionaries/{dictionary}.ocd").read_text()
        )
        assert {name.split(".")[1] for name in names if name.startswith(dictionary)} <= set(defined)


def by_quadrature(integrand, *ends):
    return mpmath.quad(integrand, ends)


def delta(angle, modulus):
    return mpmath.sqrt(1 - (modulus * mpmath.sin(angle)) ** 2)


# Each is computed from its definition, for the functions whose conventions differ.
@pytest.mark.parametrize(
    ("name", "arguments", "value"),
    [
        ("compellintKk", [0.6], by_quadrature(lambda u: 1 / delta(u, 0.6), 0, mpmath.pi / 2)),
        ("ccompellintEk", [0.6], by_quadrature(lambda u: delta(u, 0.8), 0, mpmath.pi / 2)),
        (
            "incellintPik",
            [1.0, 0.3, 0.6],
            by_quadrature(lambda u: 1 / delta(u, 0.6) / (1 - 0.3 * mpmath.sin(u) ** 2), 0, 1),
        ),
        ("incBeta", [0.4, 2.0, 3.0], by_quadrature(lambda u: u * (1 - u) ** 2, 0, 0.4)),
        ("DawsonsintF", [0.7], by_quadrature(lambda u: mpmath.exp(u**2 - 0.49), 0, 0.7)),
        ("Gudermannian", [0.7], by_quadrature(mpmath.sech, 0, 0.7)),
        ("Fresnelcosint", [0.7], by_quadrature(lambda u: mpmath.cos(mpmath.pi * u**2 / 2), 0, 0.7)),
        ("LambertWk", [-1, -2 * mpmath.exp(-2)], -2),
        ("FerrersP", [1, 1, 0.6], -0.8),
        ("LaguerrepolyL", [1, 2, 0.5], 2.5),
        ("ultrasphpoly", [1, 3, 0.5], 3),
        ("JacobipolyP", [1, 2, 3, 1], 3),
        ("BernoullinumberB", [1], -0.5),
        ("HeavisideH", [0], 0),
        ("Stirlingnumbers", [4, 3], -6),
        ("sumdivisors", [2, 6], 50),
    ],
)
def test_dlmf_conventions(name, arguments, value):
    operands = "".join(
        f"<OMI>{one}</OMI>" if isinstance(one, int) else f'<OMF dec="{one}"/>' for one in arguments
    )
    expression = to_sympy(f'<OMA><OMS cd="dlmf" name="{name}"/>{operands}</OMA>')
    assert complex(expression.evalf()) == pytest.approx(complex(value), abs=1e-9)


def test_the_manual_plots_a_true_identity(samples):
    manual = (ROOT / "docs/python.md").read_text()
    (code,) = (
        block for block in re.findall(r"```python\n(.*?)```", manual, re.S) if "plot" in block
    )
    assert len(code.splitlines()) <= 10
    Path("special-functions.presentation.html").symlink_to(
        samples / "special-functions.presentation.html"
    )
    names = {}
    exec(code, names)
    assert names["left"].evalf(subs={names["z"]: 2}) == pytest.approx(0.22389077914)
    assert names["right"].evalf(subs={names["z"]: 2}) == pytest.approx(0.22389077914)
    assert Path("bessel.png").read_bytes().startswith(b"\x89PNG")
