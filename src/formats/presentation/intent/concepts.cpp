#include "formats/presentation/intent/concepts.hpp"

#include <unordered_map>

#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

/// Each Core concept that has a symbol, and then that symbol.
constexpr std::string_view concept_symbols =
    // Arithmetic.
    "plus arith1.plus minus arith1.minus times arith1.times invisible-times arith1.times "
    "divided-by arith1.divide fraction arith1.divide mixed-fraction arith1.plus power arith1.power "
    "root arith1.root square-root-of arith1.root absolute-value arith1.abs sum arith1.sum "
    "product arith1.product greatest-common-divisor arith1.gcd least-common-multiple arith1.lcm "
    "quotient integer1.quotient remainder integer1.remainder factorial integer1.factorial "
    "divides integer1.factorof floor rounding1.floor ceiling rounding1.ceiling "
    "round rounding1.round max minmax1.max min minmax1.min binomial-coefficient combinat1.binomial "
    "plus-or-minus notation.plus_minus minus-or-plus notation.minus_plus percent notation.percent "
    "ratio notation.ratio complex-conjugate complex1.conjugate complex-arg complex1.argument "
    "real-part complex1.real imaginary-part complex1.imaginary exponential-e nums1.e "
    "imaginary-i nums1.i "
    // Relations and logic.
    "equals relation1.eq not-equal-to relation1.neq less-than relation1.lt "
    "greater-than relation1.gt less-than-or-equal-to relation1.leq "
    "greater-than-or-equal-to relation1.geq approximately relation1.approx "
    "defined-as notation.defined_as identically-equals notation.identical "
    "congruent notation.congruent similar notation.similar proportional notation.proportional "
    "parallel-to notation.parallel perpendicular notation.perpendicular given notation.given "
    "maps-to notation.maps_to tends-to notation.arrow and logic1.and or logic1.or xor logic1.xor "
    "not logic1.not implies logic1.implies if-and-only-if logic1.equivalent "
    "equivalent-to logic1.equivalent for-all quant1.forall there-exists quant1.exists "
    "there-does-not-exist notation.exists_no "
    // Sets and lists.
    "set set1.set empty-set set1.emptyset element-of set1.in member-of set1.in "
    "not-member-of set1.notin does-not-belong-to set1.notin subset set1.prsubset "
    "subset-or-equal set1.subset not-subset set1.notsubset union set1.union "
    "intersection set1.intersect set-difference set1.setdiff cardinality set1.size "
    "cartesian-product set1.cartesian_product list list1.list tuple notation.tuple "
    "ordered-pair notation.tuple coordinate notation.tuple cartesian-coordinate notation.tuple "
    "open-interval interval1.interval_oo closed-interval interval1.interval_cc "
    "open-closed-interval interval1.interval_oc closed-open-interval interval1.interval_co "
    "set-of-integers setname1.Z set-of-reals setname1.R set-of-rationals setname1.Q "
    "set-of-natural-numbers setname1.N set-of-complex-numbers setname1.C set-of-primes setname1.P "
    "ellipsis notation.ellipsis vertical-ellipsis notation.ellipsis "
    "downwards-diagonal-ellipsis notation.ellipsis upwards-diagonal-ellipsis notation.ellipsis "
    "indexed-by notation.index blank notation.blank "
    // Functions.
    "inverse fns1.inverse domain fns1.domain codomain fns1.range image fns1.image "
    "composed-with fns1.left_compose exponential transc1.exp natural-logarithm transc1.ln "
    "logarithm notation.log sine transc1.sin cosine transc1.cos tangent transc1.tan "
    "secant transc1.sec cosecant transc1.csc cotangent transc1.cot arcsine transc1.arcsin "
    "arccosine transc1.arccos arctangent transc1.arctan arcsecant transc1.arcsec "
    "arccosecant transc1.arccsc arccotangent transc1.arccot hyperbolic-sine transc1.sinh "
    "hyperbolic-cosine transc1.cosh hyperbolic-tangent transc1.tanh hyperbolic-secant transc1.sech "
    "hyperbolic-cosecant transc1.csch hyperbolic-cotangent transc1.coth "
    "arc-hyperbolic-sine transc1.arcsinh arc-hyperbolic-cosine transc1.arccosh "
    "arc-hyperbolic-tangent transc1.arctanh arc-hyperbolic-secant transc1.arcsech "
    "arc-hyperbolic-cosecant transc1.arccsch arc-hyperbolic-cotangent transc1.arccoth "
    // Calculus, linear algebra and statistics.
    "derivative calculus1.diff gradient veccalc1.grad divergence veccalc1.divergence "
    "curl veccalc1.curl laplacian veccalc1.Laplacian vector linalg2.vector "
    "determinant linalg1.determinant transpose linalg1.transpose "
    "dot-product linalg1.scalarproduct cross-product linalg1.vectorproduct "
    "outer-product linalg1.outerproduct inner-product notation.inner norm notation.norm "
    "magnitude notation.norm mean s_dist1.mean standard-deviation s_dist1.sdev "
    "variance s_dist1.variance median s_data1.median mode s_data1.mode angle notation.angle ";

std::unordered_map<std::string_view, object::Symbol> read_concepts() {
  std::unordered_map<std::string_view, object::Symbol> symbols;
  std::string_view rest = concept_symbols;
  const auto take_until = [&rest](char end) {
    const std::string_view word = rest.substr(0, rest.find(end));
    rest.remove_prefix(word.size() + 1);
    return word;
  };
  while (!rest.empty()) {
    object::Symbol& symbol = symbols[take_until(' ')];
    symbol.cd = take_until('.');
    symbol.name = take_until(' ');
  }
  return symbols;
}

}  // namespace

const std::unordered_map<std::string_view, object::Symbol>& core_concepts() {
  static const auto symbols = read_concepts();
  return symbols;
}

std::string concept_name(std::string_view written) {
  std::string name(written);
  for (char& c : name) c = c == '_' || c == '.' ? '-' : to_lower(c);
  return name;
}

const object::Symbol* concept_symbol(std::string_view name, Arena& arena) {
  const auto& symbols = core_concepts();
  const auto found = symbols.find(name);
  return object::intern(found != symbols.end() ? found->second : object::Symbol{"intent", name},
                        arena);
}

}  // namespace mathstream::presentation
