#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/random.hpp"
#include "object/names.hpp"

using namespace test;

TEST_CASE("numbers keep their value") {
  check({
      {"[list [cn ` +007 `] -0 -123456789012345678901234567890]",
       "list1.list(7, 0, -123456789012345678901234567890)"},
      {"[list 1.50 [cn `.5`] 1E5 3:type=real 3:type=float -0.0]",
       "list1.list(1.50f, .5f, 1E5f, 3f, 3f, -0.0f)"},
      {"0.00012345678901234567", "0.00012345678901234567f"},
      {"-0.123456789012345678", "bigfloat1.bigfloat(-123456789012345678, 10, -18)"},
      {"1.5e-400", "bigfloat1.bigfloat(15, 10, -401)"},
      {"1.8e308", "bigfloat1.bigfloat(18, 10, 307)"},
      {"1.5e99999999999999999999",
       "bigfloat1.bigfloat(15, 10, arith1.minus(99999999999999999999, 1))"},
      {"-INF:type=double", "-INFf"},
      {"7ff8000000000001:type=hexdouble", "0x7FF8000000000001"},
      {"[cn:type=integer:base=16 `-ff`]", "-xFF", "nums1.based_integer(16, \"-ff\")"},
      {"1.8:base=16", "nums1.based_float(16, \"1.8\")"},
      {"12:base=10", "12"},
      {"1:base=two", "fails: the base \"two\" of <cn> is not a decimal integer"},
      {"[list [cn `&pi;`] [cn:type=constant `&ExponentialE;`] [cn:type=constant `&true;`]]",
       "list1.list(nums1.pi, nums1.e, logic1.true)"},
      {"1,000", "_x0031__x002C_000 ? not-a-number"},
      {"3:type=natural", "3{mathmltypes.type: natural}"},
  });
}

TEST_CASE("numbers in parts") {
  check({
      {"[cn:type=e-notation `2` sep `3`]", "2e3f", "bigfloat1.bigfloat(2, 10, 3)"},
      {"[cn:type=e-notation `1.5` sep `999`]", "bigfloat1.bigfloat(15, 10, 998)",
       "bigfloat1.bigfloat(1.5f, 10, 999)"},
      {"[cn:type=rational:base=2 `1` sep `11`]",
       R"(nums1.rational(nums1.based_integer(2, "1"), nums1.based_integer(2, "11")))"},
      {"[cn:type=complex-polar `2` sep `&pi;`]", "complex1.complex_polar(2, nums1.pi)"},
      {"[cn:type=complex-cartesian [cn:type=rational 1 2] 3]",
       "complex1.complex_cartesian(nums1.rational(1, 2), 3)"},
      {"[cn:type=double infinity]", "nums1.infinity"},
      {"[cn:type=rational [mi `P`] sep `2`]",
       "nums1.rational(P{mathmlkeys.alternate-representation: `<mi>P</mi>`}, 2)"},
      {"[cn:type=pair `1` sep `2`]", "list1.list(1, 2){mathmltypes.type: pair} ? not-a-number"},
  });
}

TEST_CASE("names are made valid") {
  check({
      {"[list [ci] [ci ` p \n q `] [ci `x:y`] [ci `2x`] 𝑥 ′]",
       "list1.list(_x0000_, p_x0020_q, x_x003A_y, _x0032_x, 𝑥, _x2032_)"},
      {"[list u_x0041_ u_x41_ u_x0041+]",
       "list1.list(u_x005F_x0041_, u_x41_, u_x005F_x0041_x002B_)"},
      {"[csymbol:cd=c `[]`]", "c._x005B__x005D_"},
      {"[csymbol:cd=c `_x005B__x005D_`]", "c._x005B__x005D_"},
      {"[csymbol:cd=c `_x0041_`]", "c._x005F_x0041_"},
  });
}

TEST_CASE("escaping any text gives a name that can be undone") {
  Random random(1);
  for (int i = 0; i < 20'000; ++i) {
    std::string text;
    for (std::size_t n = random.below(6); n > 0; --n) {
      text += random.pick(
          {"_", "_x", "0041", "005F", "0000", "a", " ", ":", "-", "′", "𝑥", "\U000F0000"});
    }
    std::string scratch;
    const std::string name(mathstream::object::escape_name(text, scratch));
    REQUIRE(mathstream::object::is_name(name));
    REQUIRE(mathstream::object::unescape_name(name) == text);
  }
}

TEST_CASE("presentation markup in a token or among operands is kept") {
  check({
      {"[ci `\n ` [msub [mi:id=i ` x `] `\n` [mn `1`]] `\n`]",
       "x1{mathmlkeys.alternate-representation: `<msub><mi> x </mi>\n<mn>1</mn></msub>`}"},
      {"[csymbol:cd=c:name=n [mo `*`]]", "c.n{mathmlkeys.alternate-representation: `<mo>*</mo>`}"},
      {"[ci `<mglyph alt='g'/>`]", "g{mathmlkeys.alternate-representation: `<mglyph alt='g'/>`}"},
      {"(f [mtext ` if  so `] [mi `x`])",
       "f(\"if so\", x{mathmlkeys.alternate-representation: `<mi>x</mi>`})"},
      {"[cbytes `AA\n EC`]", "%AAEC%"},
      {"[cbytes `AAE`]", "fails: <cbytes> does not hold base64"},
      {"[cs x]", "fails: <cs> cannot hold the element <ci>"},
  });
}

TEST_CASE("attributes become symbols and attributions") {
  check({
      {"x:type=fn", "x{mathmltypes.type: mathmltypes.fn_type}", "x{mathmltypes.type: fn}"},
      {"[apply:class=c:style=s:xref=p:odd=1 f]",
       R"(f(){mathmlattr.class: "c", mathmlattr.style: "s"})"},
      {"`<ci definitionurl='http://e.org/cds/geo#area'>A</ci>`", "<http://e.org/cds>geo.area"},
      {"`<csymbol definitionURL='http://e.org#x'>A</csymbol>`",
       "unknown.A{mathmlattr.definitionURL: \"http://e.org#x\"}"},
      {"(`<union definitionURL='http://www.openmath.org/cd/multiset1#union'/>` A)",
       "multiset1.union(A)"},
      {"(minus:definitionURL=b/group1#inverse x)", "<b>group1.inverse(x)"},
      {"[apply:cdbase=b c.f [apply:cdbase=d plus c.g] c.h]", "<b>c.f(arith1.plus(<d>c.g), <b>c.h)"},
      {"`<cn xmlns:u='urn:u' u:unit='m'>1</cn>`",
       R"(1{mathmlattr.foreign: mathmlattr.foreign_attribute("urn:u", "u", "unit", "m")})"},
      {"(divide:type=real 1 2)", "arith1.divide(1, 2)"},
      {"[list:order=numeric 1]", "list1.list(1) ? dropped-attribute"},
  });
}

TEST_CASE("a declared type reaches every later use") {
  check({
      {"(f v [declare:type=T v] v v:type=U)",
       "f(v, v{mathmltypes.type: T}, v{mathmltypes.type: U})"},
      {"[declare:type=T v]", "v{mathmltypes.type: T}"},
      {"[declare:type=multiset A] (card A)", "multiset1.size(A{mathmltypes.type: multiset})"},
      {"[declare v 1]",
       "fails: <declare> has a meaning in OpenMath only where it gives one <ci> a type"},
  });
  CHECK(convert(formula("[declare:type=T v] 1") + formula("v")).terms() == Strings{"1", "v"});
}
