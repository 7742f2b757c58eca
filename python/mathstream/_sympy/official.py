"""The symbols of the official dictionaries and of `notation` that SymPy has."""

import functools
import operator
from collections.abc import Callable

import sympy as sp
from sympy import Basic
from sympy.functions.combinatorial.numbers import stirling

Table = dict[str, Callable[..., Basic]]
TRIGONOMETRIC = [name + h for name in ("sin", "cos", "tan", "sec", "csc", "cot") for h in ("", "h")]


def folded(step: Callable[[Basic, Basic], Basic], empty: int) -> Callable[..., Basic]:
    """By Python's operators, which also serve matrices."""
    return lambda *operands: functools.reduce(step, operands) if operands else sp.Integer(empty)


def relation(kind: type) -> Callable[..., Basic]:
    """It is not decided, so that both sides stay."""
    return lambda left, right: kind(left, right, evaluate=False)


def of_integers(function: Callable[..., Basic]) -> Callable[..., Basic]:
    """For what SymPy would compute at once, taking each variable for a polynomial."""

    def checked(*operands: Basic) -> Basic:
        if not all(operand.is_Integer for operand in operands):
            raise TypeError("it is known only for numbers")
        return function(*operands)

    return checked


def of_sets(function: Callable[..., Basic]) -> Callable[..., Basic]:
    def checked(*operands: Basic) -> Basic:
        if not all(isinstance(operand, sp.Set) for operand in operands):
            raise TypeError("it is known only for sets")
        return function(*operands)

    return checked


def extremum(kind: type) -> Callable[..., Basic]:
    def of_set(elements: Basic) -> Basic:
        if not isinstance(elements, sp.FiniteSet):
            raise TypeError("it is known only for a list of elements")
        return kind(*elements.args)

    return of_set


def of_matrix(function: Callable[..., Basic]) -> Callable[..., Basic]:
    def checked(matrix: Basic, *others: Basic) -> Basic:
        if not isinstance(matrix, sp.MatrixBase):
            raise TypeError("it is known only for a matrix that is written out")
        return function(matrix, *others)

    return checked


def element(container: Basic, *positions: Basic) -> Basic:
    if isinstance(container, sp.Symbol):
        return sp.Indexed(sp.IndexedBase(container), *positions)
    if not isinstance(container, sp.MatrixBase) or not all(position >= 1 for position in positions):
        raise TypeError("it has no such element")
    place = tuple(position - 1 for position in positions)
    return container[place if len(place) > 1 else place[0]]


def integers_between(first: Basic, last: Basic) -> Basic:
    if last < first:
        raise ValueError("an empty Range forgets its ends")
    return sp.Range(first, last + 1)


def truncated(value: Basic) -> Basic:
    return sp.sign(value) * sp.floor(sp.Abs(value))


CONSTANTS: dict[str, Basic] = {
    "alg1.zero": sp.S.Zero,
    "alg1.one": sp.S.One,
    "logic1.true": sp.true,
    "logic1.false": sp.false,
    "nums1.e": sp.E,
    "nums1.i": sp.I,
    "nums1.pi": sp.pi,
    "nums1.gamma": sp.EulerGamma,
    "nums1.infinity": sp.oo,
    "nums1.NaN": sp.nan,
    "set1.emptyset": sp.EmptySet,
    "setname1.N": sp.Naturals0,
    "setname1.Z": sp.Integers,
    "setname1.Q": sp.Rationals,
    "setname1.R": sp.Reals,
    "setname1.C": sp.Complexes,
    "dlmf.natNumbers": sp.Naturals,
}

# These are tried only if every operand is an expression: not a set, a list or a truth value.
ON_EXPRESSIONS: Table = {
    "arith1.plus": folded(operator.add, 0),
    "arith1.times": folded(operator.mul, 1),
    "arith1.minus": operator.sub,
    "arith1.unary_minus": operator.neg,
    "arith1.divide": operator.truediv,
    "arith1.power": operator.pow,
    "arith1.abs": sp.Abs,
    "arith1.root": lambda radicand, degree: radicand ** (1 / degree),
    "arith1.gcd": of_integers(sp.igcd),
    "arith1.lcm": of_integers(sp.ilcm),
    "arith2.arg": sp.arg,
    "arith2.inverse": lambda value: value**-1,
    "arith2.times": folded(operator.mul, 1),
    "bigfloat1.bigfloat": lambda digits, radix, exponent: digits * radix**exponent,
    "combinat1.binomial": sp.binomial,
    "combinat1.Bell": sp.bell,
    "combinat1.Fibonacci": sp.fibonacci,
    "combinat1.Stirling2": of_integers(lambda n, k: stirling(n, k)),
    "complex1.complex_cartesian": lambda real, imaginary: real + sp.I * imaginary,
    "complex1.complex_polar": lambda radius, angle: radius * sp.exp(sp.I * angle),
    "complex1.real": sp.re,
    "complex1.imaginary": sp.im,
    "complex1.argument": sp.arg,
    "complex1.conjugate": sp.conjugate,
    "hypergeo0.gamma": sp.gamma,
    "hypergeo0.beta": lambda a, b: sp.beta(a, b),
    "hypergeo0.pochhammer": sp.RisingFactorial,
    "hypergeo1.hypergeometric0F1": lambda c, z: sp.hyper([], [c], z),
    "hypergeo1.hypergeometric1F1": lambda a, c, z: sp.hyper([a], [c], z),
    "hypergeo1.hypergeometric2F1": lambda a, b, c, z: sp.hyper([a, b], [c], z),
    "integer1.factorial": sp.factorial,
    "integer1.quotient": lambda a, b: truncated(a / b),
    "integer1.remainder": lambda a, b: a - b * truncated(a / b),
    "integer1.factorof": lambda a, b: sp.Eq(sp.Mod(b, a), 0, evaluate=False),
    "integer2.eqmod": lambda a, b, n: sp.Eq(sp.Mod(a - b, n), 0, evaluate=False),
    "interval1.interval_cc": lambda a, b: sp.Interval(a, b),
    "interval1.interval_co": sp.Interval.Ropen,
    "interval1.interval_oc": sp.Interval.Lopen,
    "interval1.interval_oo": sp.Interval.open,
    "interval1.integer_interval": of_integers(integers_between),
    "linalg1.determinant": of_matrix(sp.Determinant),
    "linalg1.transpose": of_matrix(sp.transpose),
    "linalg1.scalarproduct": of_matrix(lambda a, b: a.dot(b)),
    "linalg1.vectorproduct": of_matrix(lambda a, b: a.cross(b)),
    "linalg1.vector_selector": lambda position, vector: element(vector, position),
    "linalg1.matrix_selector": lambda row, column, matrix: element(matrix, row, column),
    "linalg2.vector": lambda *elements: sp.ImmutableMatrix([elements]),
    "linalg2.matrixrow": lambda *elements: sp.ImmutableMatrix([elements]),
    "linalg2.matrix": of_matrix(sp.ImmutableMatrix.vstack),
    "linalg3.vector": lambda *elements: sp.ImmutableMatrix(elements),
    "linalg3.matrixcolumn": lambda *elements: sp.ImmutableMatrix(elements),
    "linalg3.matrix": of_matrix(sp.ImmutableMatrix.hstack),
    "nums1.rational": operator.truediv,
    "nums1.based_integer": lambda base, digits: int(digits.name.strip('"'), int(base)),
    "relation1.lt": relation(sp.Lt),
    "relation1.gt": relation(sp.Gt),
    "relation1.leq": relation(sp.Le),
    "relation1.geq": relation(sp.Ge),
    "rounding1.floor": sp.floor,
    "rounding1.ceiling": sp.ceiling,
    "rounding1.trunc": truncated,
    "transc1.exp": sp.exp,
    "transc1.ln": lambda x: sp.log(x),
    "transc1.log": lambda base, x: sp.log(x, base),
    **{f"transc1.{name}": getattr(sp, name) for name in TRIGONOMETRIC},
    **{f"transc1.arc{name}": getattr(sp, f"a{name}") for name in TRIGONOMETRIC},
    "notation.adjoint": of_matrix(sp.adjoint),
    "notation.degrees": lambda angle: angle * sp.pi / 180,
    "notation.double_factorial": sp.factorial2,
    "notation.index": element,
    "notation.log": lambda x: sp.log(x),
    "notation.percent": lambda x: x / 100,
    "notation.sign": sp.sign,
    "notation.truncated": lambda number: number,
}

ON_STRUCTURES: Table = {
    "hypergeo1.hypergeometric_pFq": sp.hyper,
    "dlmf.genhyperF": lambda _p, _q, above, below, z: sp.hyper(above, below, z),
    "dlmf.MeijerG": lambda m, n, _p, _q, z, a, b: sp.meijerg(a[:n], a[n:], b[:m], b[m:], z),
    "list1.list": sp.Tuple,
    "logic1.and": sp.And,
    "logic1.or": sp.Or,
    "logic1.xor": sp.Xor,
    "logic1.not": sp.Not,
    "logic1.implies": sp.Implies,
    "logic1.equivalent": sp.Equivalent,
    "minmax1.min": extremum(sp.Min),
    "minmax1.max": extremum(sp.Max),
    "piece1.piece": lambda value, condition: sp.Tuple(value, condition),
    "piece1.otherwise": lambda value: sp.Tuple(value, sp.true),
    "piece1.piecewise": sp.Piecewise,
    "relation1.eq": relation(sp.Eq),
    "relation1.neq": relation(sp.Ne),
    "set1.set": sp.FiniteSet,
    "set1.in": lambda x, where: sp.Contains(x, of_sets(sp.Id)(where), evaluate=False),
    "set1.notin": lambda x, where: ~sp.Contains(x, of_sets(sp.Id)(where), evaluate=False),
    "set1.union": of_sets(sp.Union),
    "set1.intersect": of_sets(sp.Intersection),
    "set1.setdiff": of_sets(sp.Complement),
    "set1.cartesian_product": of_sets(sp.ProductSet),
    "set1.suchthat": lambda where, test: sp.ConditionSet(*test.variables, test.expr, where),
    "set1.map": lambda function, where: sp.ImageSet(function, where),
    "notation.defined_as": relation(sp.Eq),
    "notation.labelled": lambda value, _label: value,
    "notation.tuple": sp.Tuple,
}
