"""Functions as values, and the operators that take them."""

from collections.abc import Callable, Sequence

import sympy
from sympy import Basic

SIDES = {"limit1.above": "+", "limit1.below": "-", "limit1.both_sides": "+-", "limit1.null": "+-"}


def of_variables(variables: Sequence[Basic], body: Basic) -> Basic:
    if len(set(variables)) < len(variables):
        return sympy.Function("fns1.lambda")(*variables, body)
    # Lambda itself would forget the variable of an identity, which `∫ x dx` needs.
    return Basic.__new__(sympy.Lambda, sympy.Tuple(*variables), body)


def apply(function: Basic, *arguments: Basic) -> Basic:
    if isinstance(function, sympy.Symbol):
        return sympy.Function(function.name)(*arguments)
    if isinstance(function, sympy.Lambda) and len(function.variables) == len(arguments):
        # Calling a Lambda would also replace the variable of a derivative.
        changes = {
            old: new for old, new in zip(function.variables, arguments, strict=True) if old != new
        }
        return function.expr.subs(changes, simultaneous=len(changes) > 1)
    return sympy.Function("apply")(function, *arguments)


def opened(function: Basic) -> tuple[Basic, Basic]:
    """The variable and the value of a function of one."""
    if isinstance(function, sympy.Lambda):
        (variable,) = function.variables
        return variable, function.expr
    variable = sympy.Dummy("x")
    return variable, apply(function, variable)


def ends_of(domain: Basic, *kinds: str) -> tuple[Basic, ...]:
    """Of an interval that has stayed an undefined function."""
    if getattr(domain.func, "name", None) not in kinds:
        raise TypeError("it is no such interval")
    return tuple(domain.args)


def over_integers(operator: Callable[..., Basic]) -> Callable[..., Basic]:
    def bind(domain: Basic, function: Basic) -> Basic:
        variable, value = opened(function)
        if isinstance(domain, sympy.Range):
            return operator(value, (variable, domain.inf, domain.sup))
        named = {sympy.Integers: (-sympy.oo, sympy.oo), sympy.Naturals0: (0, sympy.oo)}
        ends = named.get(domain) or ends_of(domain, "interval1.integer_interval")
        return operator(value, (variable, *ends))

    return bind


def definite_integral(domain: Basic, function: Basic) -> Basic:
    variable, value = opened(function)
    if isinstance(domain, sympy.Interval):
        return sympy.Integral(value, (variable, domain.start, domain.end))
    ends = ends_of(domain, "interval1.oriented_interval", "interval1.interval")
    return sympy.Integral(value, (variable, *ends))


def integral(function: Basic) -> Basic:
    variable, value = opened(function)
    return sympy.Lambda(variable, sympy.Integral(value, variable))


def derivative(order: Basic, function: Basic) -> Basic:
    variable, value = opened(function)
    return sympy.Lambda(variable, sympy.Derivative(value, (variable, order)))


def partial(positions: Basic, function: Basic) -> Basic:
    if not all(position >= 1 for position in positions):
        raise ValueError("positions count from 1")
    variables = [function.variables[position - 1] for position in positions]
    return sympy.Lambda(function.variables, sympy.Derivative(function.expr, *variables))


def partial_by_degrees(degrees: Basic, _total: Basic, function: Basic) -> Basic:
    orders = zip(function.variables, degrees, strict=True)
    return sympy.Lambda(function.variables, sympy.Derivative(function.expr, *orders))


def limit(point: Basic, side: Basic, function: Basic) -> Basic:
    variable, value = opened(function)
    return sympy.Limit(value, variable, point, SIDES.get(str(side)))


def evaluated(function: Basic, *ends: Basic) -> Basic:
    variable, value = function.variables[0], function.expr
    values = [sympy.Subs(value, variable, end) for end in ends]
    return values[0] if len(values) == 1 else values[1] - values[0]


OPERATORS: dict[str, Callable[..., Basic]] = {
    "arith1.sum": over_integers(sympy.Sum),
    "arith1.product": over_integers(sympy.Product),
    "calculus1.diff": lambda function: derivative(sympy.S.One, function),
    "calculus1.nthdiff": derivative,
    "calculus1.partialdiff": partial,
    "calculus1.partialdiffdegree": partial_by_degrees,
    "calculus1.int": integral,
    "calculus1.defint": definite_integral,
    "limit1.limit": limit,
    "notation.evaluated": evaluated,
}
