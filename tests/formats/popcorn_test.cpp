#include <catch2/catch.hpp>

#include "helpers/conversion.hpp"
#include "helpers/openmath.hpp"

using namespace test;

namespace {

std::string popcorn(const std::string& input) {
  return convert(input, writing(Format::popcorn)).lines().at(0);
}

}  // namespace

TEST_CASE("Popcorn has brackets just where the structure needs them") {
  const auto [shorthand, expected] = GENERATE(table<std::string, std::string>({
      {"(eq (plus a (times 2 (power b 2)) c) (divide 1 (plus a b)))",
       "$a + 2*$b^2 + $c = 1/($a + $b)"},
      {"(plus (minus a b) (minus c d))", "$a - $b + ($c - $d)"},
      {"(plus (plus a b) c)", "($a + $b) + $c"},
      {"(minus (minus a b) (plus c d))", "$a - $b - ($c + $d)"},
      {"(divide (times a b) (times c d))", "$a*$b/($c*$d)"},
      {"(power (power a b) (minus c))", "($a^$b)^(-$c)"},
      {"(plus (minus (power a 2)) (power -1 2) (minus (minus a)))", "-$a^2 + (-1)^2 + -(-$a)"},
      {"(minus 1)", "arith1.unary_minus(1)"},
      {"(plus a)", "arith1.plus($a)"},
      {"(implies (or (and p q) (not r)) (and (or p q) (neq a b)))",
       "$p and $q or not($r) ==> ($p or $q) and $a != $b"},
      {"(int [bvar x] [lowlimit 0] [uplimit pi] (sin x))",
       "defint(0 .. pi, lambda[$x -> sin($x)])"},
      {"(forall [bvar x] [bvar y] (in [list x y] [set]))",
       "quant1.forall[$x, $y -> set1.in([$x, $y], {})]"},
      {"((inverse f) [cn:type=rational `1` sep `2`])", "(fns1.inverse($f))(1//2)"},
  }));
  CHECK(popcorn(formula(shorthand)) == expected);
}

TEST_CASE("Popcorn has a form for every kind of term") {
  const auto [shorthand, expected] = GENERATE(table<std::string, std::string>({
      {"(f)", "$f()"},
      {"(logic1.and 𝑥 if a-b)", "$'𝑥' and $'if' and $'a-b'"},
      {"(f logic1.and a.b:cdbase=u)", "$f(logic1.'and', 'u/a'.b)"},
      {"(f [OMI `-x1F`] `<OMF dec='1E+3'/><OMF dec='-INF'/>` [OMB `AA==`] [OMSTR `\"&#10;`])",
       R"($f(-0x1F, 1.0e3, 0fFFF0000000000000, %AA==%, "\"\n"))"},
      {"(x:id=i [OMA:id=j.1 f] `<OMR href='#i'/><OMR href='u#v'/>`)",
       "$x:i(($f()):'j.1', #i, ##u#v##)"},
      {"[OMATTR [OMATP a.b 1 a.c [OMFOREIGN:encoding=TeX `t`]] (f x)]",
       "($f($x)){a.b -> 1, a.c -> `TeX<text>t</text>`}"},
      {"[OME a.b 1 [OME a.c]]", "a.b!(1, a.c!())"},
  }));
  CHECK(popcorn(openmath(shorthand)) == expected);
}

TEST_CASE("Popcorn opens a term that is longer than the window in prefix form") {
  Options options = writing(Format::popcorn);
  options.limits.window = 512;
  const std::string sum = "(arith1.plus" + repeated(" (arith1.times 2 x)", 200) + ")";
  CHECK(convert(openmath("[OMATTR:id=i [OMATP a.b 1] {f x : " + sum + "}]"), options).output ==
        "(($f[$x -> arith1.plus(" + repeated("2*$x, ", 199) + "2*$x)]){a.b -> 1}):i\n");
}

TEST_CASE("a result that is not XML stands in a document as character data") {
  Options options = emitting(Emit::document);
  options.to = Format::popcorn;
  CHECK(convert("<p>" + formula("(lt a b) c") + "</p>", options).output == "<p>$a &lt; $b $c</p>");
}
