#include <catch2/catch.hpp>
#include <regex>

#include "helpers/conversion.hpp"
#include "helpers/openmath.hpp"

using namespace test;

namespace {

/// The content of the `math` that `input` gives, without the types of plain numbers.
std::string written(const std::string& input, const Options& options = writing(Format::mathml)) {
  static const std::regex noise(R"(</?math( [^>]*)?>\n?|(<cn) type="(integer|real)\"(?=>))");
  return std::regex_replace(convert(input, options).output, noise, "$2");
}

}  // namespace

TEST_CASE("MathML comes back as a person wrote it") {
  const Mapping mapping = GENERATE(Mapping::classic, Mapping::w3c);
  for (const char* shorthand : {
           "(eq (plus x (minus 2.5)) (minus pi (root [degree 3] (root y))))",
           "(log [logbase 2] (log (max 1 (min S))))",
           "(sum [bvar k] [lowlimit 0] [uplimit infinity] (product [domainofapplication D] f))",
           "(int [bvar x] [lowlimit 0] [uplimit 1] (int [bvar y] (int f)))",
           "(diff [bvar x [degree 2]] (diff [bvar y] u))",
           "(partialdiff [bvar x] [bvar y] (partialdiff [bvar x] [bvar y [degree n]] u))",
           "(partialdiff [bvar x] [degree n] (curl [bvar x] [bvar y] u))",
           "(limit [bvar x] [condition (tendsto:type=above x 0)] (tendsto:type=below y 1))",
           "(limit [bvar x:type=real] [condition (tendsto x 0)] f:type=function)",
           "(forall [bvar x] (exists [bvar y] [lambda [bvar z] [domainofapplication D] z]))",
           "[set [bvar x] [condition (lt x 5)] x]",
           "[set [bvar x] [condition (and (in x S) p)] (f x)]",
           "[list [bvar x] [condition p] [domainofapplication D] u]",
           "(max [bvar x] [condition p] x)",
           "(union [bvar i] [lowlimit 1] [uplimit n] [interval:closure=open 0 i])",
           "(union [set:type=multiset 1] (selector [matrix [matrixrow 1]] 1 (selector v 2)))",
           "(selector [vector] 2)",
           "(moment [degree 2] [momentabout (mean X)] (sdev 1 2) (median Y))",
           "[piecewise [piece [cn:type=rational `1` sep `2`] true] [otherwise x]]",
           "[cn:type=integer:base=8 `17`]",
           "[list 3.14159265358979323846 [cn:type=complex-polar `1` sep `0.5`] [ci `′`] x:class=c]",
           "[csymbol:definitionURL=time `t`]",
           "[semantics (f [cs] [cbytes `AAEC`]) [annotation:cd=c:name=k:encoding=TeX `t`]]",
       }) {
    const std::string object = convert(formula(shorthand), emitting(Emit::lines, mapping)).output;
    CHECK(written(object, writing(Format::mathml, mapping)) == mathml(shorthand));
  }
}

TEST_CASE("what an idiom would change is written in strict form") {
  CHECK(written(openmath("(arith1.minus x)")) == mathml("(arith1.minus x)"));
  CHECK(written(openmath("(relation1.lt x y z)")) == mathml("(relation1.lt x y z)"));
  CHECK(written(openmath("(minmax1.max 1 2)")) == mathml("(minmax1.max 1 2)"));
  CHECK(written(openmath("(arith1.plus setname1.R x)")) == mathml("(arith1.plus reals x)"));
  CHECK(written(openmath("(piece1.piece x y)")) == mathml("(piece1.piece x y)"));
  CHECK(written(openmath("(rounding1.trunc alg1.one)")) == mathml("(rounding1.trunc alg1.one)"));
  CHECK(written(openmath("(arith1.root x 2:id=two)")) ==
        mathml("(root [degree `<cn id=\"two\" type=\"integer\">2</cn>`] x)"));
}

TEST_CASE("a matrix of columns is written in rows") {
  CHECK(written(openmath(
            "(linalg3.matrix (linalg3.matrixcolumn 1 2 3) (linalg3.matrixcolumn 4 5 6))")) ==
        mathml("[matrix [matrixrow 1 4] [matrixrow 2 5] [matrixrow 3 6]]"));
  CHECK(written(openmath("(linalg3.matrix (linalg3.matrixcolumn 1) C)")) ==
        mathml("(linalg3.matrix (linalg3.matrixcolumn 1) C)"));
}

TEST_CASE("Strict MathML comes from either notation") {
  const Options strict = writing(Format::strict_mathml, Mapping::w3c);
  CHECK(written(formula("(int [bvar x] (root x))"), strict) ==
        mathml("((calculus1.int [bind fns1.lambda [bvar x] (arith1.root x 2)]) x)"));
  CHECK(written(openmath("(f [OMI `-xFFFFFFFFFFFFFFFFF`] 1.5f)"), strict) ==
        mathml("(f -295147905179352825855 1.5:type=double)"));
  CHECK(written(openmath("c.s:cdbase=b"), strict) ==
        mathml("[semantics c.s [annotation:cd=mathstream:name=cdbase `b`]]"));
}

TEST_CASE("random objects come back identical from both writers under both mappings") {
  Random random(8);
  for (int i = 0; i < 2500; ++i) {
    const std::string object = random_openmath(random, 3);
    INFO(object);
    const Result normal = convert(object, writing(Format::openmath));
    CAPTURE(normal.failures);
    REQUIRE(normal.failures.empty());
    for (const Format format : {Format::mathml, Format::strict_mathml}) {
      for (const Mapping mapping : {Mapping::classic, Mapping::w3c}) {
        const std::string there = convert(object, writing(format, mapping)).output;
        Options back = writing(Format::openmath, mapping);
        back.keep_ids = true;
        INFO(there);
        REQUIRE(convert(there, back).output == normal.output);
      }
    }
  }
}

TEST_CASE("objects longer than the window come back too") {
  Random random(9);
  for (int i = 0; i < 1000; ++i) {
    const std::string object = random_openmath(random, 4);
    Options options = writing(i % 4 == 0 ? Format::strict_mathml : Format::mathml);
    options.limits.window = 64U << random.below(5);
    const std::string there = convert(object, options).output;
    INFO(object << "\n" << there);
    REQUIRE(convert(there).terms() == convert(object, writing(Format::openmath)).terms());
  }
  Options options = writing(Format::mathml);
  options.limits.window = 1024;
  const std::string rows = repeated("(linalg2.matrixrow (arith1.root x 2) 1)", 200);
  CHECK(written(openmath("(linalg2.matrix" + rows + ")"), options) ==
        mathml("[matrix" + repeated("[matrixrow (root x) 1]", 200) + "]"));
}

TEST_CASE("the writers need no stack for deep objects") {
  const std::string object =
      openmath(repeated("(transc1.log 2 ", 9000) + "x" + repeated(")", 9000));
  for (const Format format : {Format::mathml, Format::strict_mathml}) {
    CHECK((convert(convert(object, writing(format)).output).output ==
           convert(object, writing(Format::openmath)).output));
  }
}
