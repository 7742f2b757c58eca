#pragma once

#include <array>

#include "vocabulary/elements.hpp"

namespace mathstream::vocabulary::table {

using object::Symbol;
using enum Rule;

inline constexpr Arity none{0, 0};
inline constexpr Arity one{1, 1};
inline constexpr Arity two{2, 2};
inline constexpr Arity three{3, 3};
inline constexpr Arity one_or_two{1, 2};
inline constexpr Arity several{2, Arity::unbounded};
inline constexpr Arity some{1, Arity::unbounded};
inline constexpr Arity any{};

constexpr Element markup(std::string_view name, Syntax syntax = Syntax::presentation) {
  return {name, syntax};
}
constexpr Element op(std::string_view name, const Symbol* symbol, Arity arity, Rule rule = plain,
                     const Symbol* special = nullptr) {
  return {name, Syntax::op, rule, symbol, arity, special};
}
constexpr Element value(std::string_view name, const Symbol* symbol) {
  return op(name, symbol, none, constant);
}
constexpr Element container(std::string_view name, const Symbol* symbol, Arity arity, Rule rule) {
  return {name, Syntax::container, rule, symbol, arity};
}
constexpr Element giving(Sort sort, Element element) {
  element.sort = sort;
  return element;
}
constexpr Element a_set(Element element) { return giving(Sort::set, element); }
constexpr Element or_multiset(const Symbol* symbol, Element element) {
  element.multiset = symbol;
  return element;
}
constexpr Element when(std::string_view variant, Element element) {
  element.variant = variant;
  return element;
}
constexpr Element old(Element element) {
  element.standard = false;
  return element;
}

// Variants follow the first row of their name. Of the rows for a symbol, the first is written.
// clang-format off
inline constexpr auto rows = std::to_array<Element>({
    // Structure and tokens.
    markup("math", Syntax::math),
    markup("apply", Syntax::apply),
    markup("bind", Syntax::bind),
    markup("cerror", Syntax::cerror),
    markup("ci", Syntax::ci),
    markup("cn", Syntax::cn),
    markup("csymbol", Syntax::csymbol),
    markup("cs", Syntax::cs),
    markup("cbytes", Syntax::cbytes),
    markup("sep", Syntax::sep),
    markup("share", Syntax::share),
    markup("semantics", Syntax::semantics),
    markup("annotation", Syntax::annotation),
    markup("annotation-xml", Syntax::annotation_xml),

    // Qualifiers.
    markup("bvar", Syntax::bvar),
    markup("lowlimit", Syntax::lowlimit),
    markup("uplimit", Syntax::uplimit),
    markup("condition", Syntax::condition),
    markup("domainofapplication", Syntax::domain),
    markup("degree", Syntax::degree),
    markup("momentabout", Syntax::momentabout),
    markup("logbase", Syntax::logbase),

    // Arithmetic.
    op("plus", "arith1.plus"_symbol, any, plus, "alg1.zero"_symbol),
    op("times", "arith1.times"_symbol, any, nary, "alg1.one"_symbol),
    op("gcd", "arith1.gcd"_symbol, any, nary, "alg1.zero"_symbol),
    op("lcm", "arith1.lcm"_symbol, any, nary, "alg1.one"_symbol),
    op("minus", "arith1.minus"_symbol, one_or_two, minus, "arith1.unary_minus"_symbol),
    op("divide", "arith1.divide"_symbol, two),
    op("power", "arith1.power"_symbol, two),
    op("root", "arith1.root"_symbol, one_or_two, root),
    op("abs", "arith1.abs"_symbol, one),
    op("quotient", "integer1.quotient"_symbol, two),
    op("rem", "integer1.remainder"_symbol, two),
    op("factorial", "integer1.factorial"_symbol, one),
    op("factorof", "integer1.factorof"_symbol, two),
    op("floor", "rounding1.floor"_symbol, one),
    op("ceiling", "rounding1.ceiling"_symbol, one),
    op("max", "minmax1.max"_symbol, any, extremum),
    op("min", "minmax1.min"_symbol, any, extremum),
    op("conjugate", "complex1.conjugate"_symbol, one),
    op("arg", "complex1.argument"_symbol, one),
    op("real", "complex1.real"_symbol, one),
    op("imaginary", "complex1.imaginary"_symbol, one),

    // Logic and relations.
    op("and", "logic1.and"_symbol, any, nary),
    op("or", "logic1.or"_symbol, any, nary),
    op("xor", "logic1.xor"_symbol, any, nary),
    op("not", "logic1.not"_symbol, one),
    op("implies", "logic1.implies"_symbol, two),
    op("equivalent", "logic1.equivalent"_symbol, two),
    op("forall", "quant1.forall"_symbol, none, quantifier, "logic1.implies"_symbol),
    op("exists", "quant1.exists"_symbol, none, quantifier, "logic1.and"_symbol),
    op("eq", "relation1.eq"_symbol, several, relation),
    op("lt", "relation1.lt"_symbol, several, relation),
    op("gt", "relation1.gt"_symbol, several, relation),
    op("leq", "relation1.leq"_symbol, several, relation),
    op("geq", "relation1.geq"_symbol, several, relation),
    op("approx", "relation1.approx"_symbol, several, relation),
    op("neq", "relation1.neq"_symbol, two),

    // Functions.
    container("lambda", "fns1.lambda"_symbol, {0, 0}, lambda),
    op("compose", "fns1.left_compose"_symbol, any, nary),
    op("inverse", "fns1.inverse"_symbol, one),
    op("ident", "fns1.identity"_symbol, one),
    op("domain", "fns1.domain"_symbol, one),
    op("codomain", "fns1.range"_symbol, one),
    op("image", "fns1.image"_symbol, one),
    container("piecewise", "piece1.piecewise"_symbol, any, plain),
    container("piece", "piece1.piece"_symbol, two, plain),
    container("otherwise", "piece1.otherwise"_symbol, one, plain),

    // Elementary functions.
    op("exp", "transc1.exp"_symbol, one),
    op("ln", "transc1.ln"_symbol, one),
    op("log", "transc1.log"_symbol, one_or_two, log),
    op("sin", "transc1.sin"_symbol, one),
    op("cos", "transc1.cos"_symbol, one),
    op("tan", "transc1.tan"_symbol, one),
    op("sec", "transc1.sec"_symbol, one),
    op("csc", "transc1.csc"_symbol, one),
    op("cot", "transc1.cot"_symbol, one),
    op("sinh", "transc1.sinh"_symbol, one),
    op("cosh", "transc1.cosh"_symbol, one),
    op("tanh", "transc1.tanh"_symbol, one),
    op("sech", "transc1.sech"_symbol, one),
    op("csch", "transc1.csch"_symbol, one),
    op("coth", "transc1.coth"_symbol, one),
    op("arcsin", "transc1.arcsin"_symbol, one),
    op("arccos", "transc1.arccos"_symbol, one),
    op("arctan", "transc1.arctan"_symbol, one),
    op("arcsec", "transc1.arcsec"_symbol, one),
    op("arccsc", "transc1.arccsc"_symbol, one),
    op("arccot", "transc1.arccot"_symbol, one),
    op("arcsinh", "transc1.arcsinh"_symbol, one),
    op("arccosh", "transc1.arccosh"_symbol, one),
    op("arctanh", "transc1.arctanh"_symbol, one),
    op("arcsech", "transc1.arcsech"_symbol, one),
    op("arccsch", "transc1.arccsch"_symbol, one),
    op("arccoth", "transc1.arccoth"_symbol, one),

    // Calculus.
    op("int", "calculus1.int"_symbol, one_or_two, integral),
    op("diff", "calculus1.diff"_symbol, one, derivative),
    op("partialdiff", "calculus1.partialdiff"_symbol, two, partial_derivative),
    op("divergence", "veccalc1.divergence"_symbol, one, vector_calculus),
    op("grad", "veccalc1.grad"_symbol, one, vector_calculus),
    op("curl", "veccalc1.curl"_symbol, one, vector_calculus),
    op("laplacian", "veccalc1.Laplacian"_symbol, one, vector_calculus),
    op("sum", "arith1.sum"_symbol, two, series),
    op("product", "arith1.product"_symbol, two, series),
    op("limit", "limit1.limit"_symbol, three, limit),
    // No symbol means "tends to"; these rows name the direction that each gives to a limit.
    op("tendsto", nullptr, two, tendsto),
    when("above", op("tendsto", nullptr, two, tendsto, "limit1.above"_symbol)),
    when("below", op("tendsto", nullptr, two, tendsto, "limit1.below"_symbol)),
    when("all", op("tendsto", nullptr, two, tendsto, "limit1.both_sides"_symbol)),
    when("two-sided", op("tendsto", nullptr, two, tendsto, "limit1.both_sides"_symbol)),

    // Sets, lists and intervals.
    a_set(container("set", "set1.set"_symbol, any, set)),
    when("normal", a_set(container("set", "set1.set"_symbol, any, set))),
    when("set", a_set(container("set", "set1.set"_symbol, any, set))),
    when("multiset", giving(Sort::multiset, container("set", "multiset1.multiset"_symbol, any, nary))),
    container("list", "list1.list"_symbol, any, list),
    container("interval", "interval1.interval_cc"_symbol, two, interval),
    when("closed", container("interval", "interval1.interval_cc"_symbol, two, interval)),
    when("open", container("interval", "interval1.interval_oo"_symbol, two, interval)),
    when("open-closed", container("interval", "interval1.interval_oc"_symbol, two, interval)),
    when("closed-open", container("interval", "interval1.interval_co"_symbol, two, interval)),
    old(when("integer", container("interval", "interval1.integer_interval"_symbol, two, interval))),
    or_multiset("multiset1.union"_symbol, a_set(op("union", "set1.union"_symbol, any, nary))),
    or_multiset("multiset1.intersect"_symbol, a_set(op("intersect", "set1.intersect"_symbol, any, nary))),
    or_multiset("multiset1.cartesian_product"_symbol, a_set(op("cartesianproduct", "set1.cartesian_product"_symbol, any, nary))),
    or_multiset("multiset1.setdiff"_symbol, a_set(op("setdiff", "set1.setdiff"_symbol, two))),
    or_multiset("multiset1.size"_symbol, op("card", "set1.size"_symbol, one)),
    or_multiset("multiset1.in"_symbol, op("in", "set1.in"_symbol, two)),
    or_multiset("multiset1.notin"_symbol, op("notin", "set1.notin"_symbol, two)),
    or_multiset("multiset1.subset"_symbol, op("subset", "set1.subset"_symbol, several, relation)),
    or_multiset("multiset1.prsubset"_symbol, op("prsubset", "set1.prsubset"_symbol, several, relation)),
    or_multiset("multiset1.notsubset"_symbol, op("notsubset", "set1.notsubset"_symbol, two)),
    or_multiset("multiset1.notprsubset"_symbol, op("notprsubset", "set1.notprsubset"_symbol, two)),

    // Statistics.
    op("mean", "s_data1.mean"_symbol, some, statistic, "s_dist1.mean"_symbol),
    op("sdev", "s_data1.sdev"_symbol, some, statistic, "s_dist1.sdev"_symbol),
    op("variance", "s_data1.variance"_symbol, some, statistic, "s_dist1.variance"_symbol),
    op("median", "s_data1.median"_symbol, some, statistic),
    op("mode", "s_data1.mode"_symbol, some, statistic),
    op("moment", "s_data1.moment"_symbol, some, moment, "s_dist1.moment"_symbol),

    // Linear algebra.
    container("vector", "linalg2.vector"_symbol, any, nary),
    old(when("row", container("vector", "linalg2.vector"_symbol, any, nary))),
    old(when("column", container("vector", "linalg3.vector"_symbol, any, nary))),
    container("matrix", "linalg2.matrix"_symbol, any, nary),
    container("matrixrow", "linalg2.matrixrow"_symbol, any, nary),
    op("determinant", "linalg1.determinant"_symbol, one),
    op("transpose", "linalg1.transpose"_symbol, one),
    op("vectorproduct", "linalg1.vectorproduct"_symbol, two),
    op("scalarproduct", "linalg1.scalarproduct"_symbol, two),
    op("outerproduct", "linalg1.outerproduct"_symbol, two),
    op("selector", "linalg1.vector_selector"_symbol, {2, 3}, selector, "linalg1.matrix_selector"_symbol),

    // Constants.
    a_set(value("naturalnumbers", "setname1.N"_symbol)),
    a_set(value("integers", "setname1.Z"_symbol)),
    a_set(value("rationals", "setname1.Q"_symbol)),
    a_set(value("reals", "setname1.R"_symbol)),
    a_set(value("complexes", "setname1.C"_symbol)),
    a_set(value("primes", "setname1.P"_symbol)),
    or_multiset("multiset1.emptyset"_symbol, a_set(value("emptyset", "set1.emptyset"_symbol))),
    value("exponentiale", "nums1.e"_symbol),
    value("imaginaryi", "nums1.i"_symbol),
    value("pi", "nums1.pi"_symbol),
    value("eulergamma", "nums1.gamma"_symbol),
    value("infinity", "nums1.infinity"_symbol),
    value("notanumber", "nums1.NaN"_symbol),
    value("true", "logic1.true"_symbol),
    value("false", "logic1.false"_symbol),

    // MathML 1 and 2, and REDUCE.
    old(markup("reln", Syntax::apply)),
    old(markup("fn", Syntax::fn)),
    old(markup("declare", Syntax::declare)),
    old(markup("semantic", Syntax::semantics)),
    old(op("var", "s_data1.variance"_symbol, some, statistic, "s_dist1.variance"_symbol)),
    old(op("select", "linalg1.vector_selector"_symbol, {2, 3}, selector, "linalg1.matrix_selector"_symbol)),
    old(op("gradient", "veccalc1.grad"_symbol, one, vector_calculus)),

    // The 2008 draft of MathML 3.
    old(op("unary_minus", "arith1.unary_minus"_symbol, one)),
    old(op("trunc", "rounding1.trunc"_symbol, one)),
    old(op("round", "rounding1.round"_symbol, one)),
    old(op("based_integer", "nums1.based_integer"_symbol, two)),
    old(op("rational", "nums1.rational"_symbol, two)),
    old(op("complex_cartesian", "complex1.complex_cartesian"_symbol, two)),
    old(op("complex_polar", "complex1.complex_polar"_symbol, two)),
    old(op("nthdiff", "calculus1.nthdiff"_symbol, two, derivative)),
    old(op("defint", "calculus1.defint"_symbol, two, integral)),
    old(value("both_sides", "limit1.both_sides"_symbol)),
    old(value("above", "limit1.above"_symbol)),
    old(value("below", "limit1.below"_symbol)),
    old(value("null", "limit1.null"_symbol)),
    old(a_set(op("map", "set1.map"_symbol, two))),
    old(a_set(op("suchthat", "set1.suchthat"_symbol, two))),
    old(or_multiset("multiset1.size"_symbol, op("size", "set1.size"_symbol, one))),
    old(giving(Sort::multiset, container("multiset", "multiset1.multiset"_symbol, any, nary))),
    old(when("multiset", giving(Sort::multiset, container("multiset", "multiset1.multiset"_symbol, any, nary)))),
    old(container("integer_interval", "interval1.integer_interval"_symbol, two, interval)),
    old(op("matrix_selector", "linalg1.matrix_selector"_symbol, three)),
    old(container("vector.column", "linalg3.vector"_symbol, any, nary)),
    old(container("matrix.column", "linalg3.matrix"_symbol, any, nary)),
    old(giving(Sort::column, container("matrixcolumn", "linalg3.matrixcolumn"_symbol, any, nary))),
    old(op("mean.dist", "s_dist1.mean"_symbol, one)),
    old(op("sdev.dist", "s_dist1.sdev"_symbol, one)),
    old(op("variance.dist", "s_dist1.variance"_symbol, one)),
    old(op("moment.dist", "s_dist1.moment"_symbol, some, moment, "s_dist1.moment"_symbol)),

    // Presentation markup.
    markup("mtext", Syntax::mtext),
    markup("mrow", Syntax::row), markup("mstyle", Syntax::row), markup("mpadded", Syntax::row),
    markup("mi"), markup("mn"), markup("mo"), markup("ms"), markup("mspace"), markup("mglyph"),
    markup("mfrac"), markup("msqrt"), markup("mroot"), markup("merror"), markup("mphantom"),
    markup("mfenced"), markup("menclose"), markup("maction"),
    markup("msub"), markup("msup"), markup("msubsup"), markup("munder"), markup("mover"),
    markup("munderover"), markup("mmultiscripts"), markup("mprescripts"), markup("none"),
    markup("mtable"), markup("mtr"), markup("mlabeledtr"), markup("mtd"),
    markup("maligngroup"), markup("malignmark"),
    markup("mstack"), markup("mlongdiv"), markup("msgroup"), markup("msrow"), markup("mscarries"),
    markup("mscarry"), markup("msline"), markup("a"),
});
// clang-format on

}  // namespace mathstream::vocabulary::table
