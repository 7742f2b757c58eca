// What programs write beside or beyond the standards.
#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;
using Catch::Contains;

namespace {

std::string there_and_back(const std::string& text) {
  return convert(convert(text).output, writing(Format::mathml)).output;
}

}  // namespace

TEST_CASE("an apply around one container is that container, as in DAVE-ML") {
  for (const std::string container : {"[piecewise [piece 1 c] [otherwise 0]]", "[vector x y]"}) {
    CHECK(outcome("(" + container + ")") == outcome(container));
  }
  CHECK(outcome("([piecewise [otherwise f]] x)") == "piece1.piecewise(piece1.otherwise(f))(x)");
  const std::string call = "<OMOBJ><OMA><OMA><OMS cd='list1' name='list'/></OMA></OMA></OMOBJ>";
  CHECK(convert(convert(call).output).terms() == Strings{"list1.list()()"});
}

TEST_CASE("SymPy's markup is read") {
  check({
      {"([growth] t)", "growth(t) ? unknown-function"},
      {"([a] t)", "a(t) ? unknown-function"},
      {"(f [growth])", "fails: unknown element <growth>"},
      {"([growth x] t)", "fails: unknown element <growth>"},
      {"(interval 0 1 true false)", "interval1.interval_oc(0, 1)"},
  });
  const std::string expected = outcome("(partialdiff [bvar u [degree 4]] [bvar v [degree 5]] g)");
  CHECK(outcome("(partialdiff [bvar u [degree 4] v [degree 5]] g)") == expected);
  CHECK(outcome("(diff [bvar u [degree 4] v [degree 5]] g)") == expected);
  CHECK(outcome("(partialdiff [bvar u v u] g)") ==
        "calculus1.partialdiff(list1.list(1, 2, 1), fns1.lambda[u, v: g])");
}

TEST_CASE("a query variable is no plain variable, and goes back as it came") {
  for (const std::string element : {"<q:qvar xmlns:q='http://search.mathweb.org/ns' name='a'/>",
                                    "<q:qvar xmlns:q='http://www.mathweb.org/mws/ns'>a</q:qvar>"}) {
    const std::string text = formula("(sin `" + element + "`)");
    CHECK_THAT(convert(text).terms().at(0),
               Catch::StartsWith("transc1.sin(a{mathmlkeys.alternate"));
    CHECK_THAT(there_and_back(text), Contains(R"(name="a">a</mws:qvar>)"));
    CHECK(convert("<math><mi>sin</mi>" + element + "</math>", inferring()).terms() ==
          convert(text).terms());
  }
}

TEST_CASE("names that differ in layout alone stay apart") {
  const std::string sub = "[ci `<msub><mi>v</mi><mn>3</mn></msub>`]";
  const std::string sup = "[ci `<msup><mi>v</mi><mn>3</mn></msup>`]";
  const auto names = [](const std::string& shorthand) {
    return convert(formula(shorthand), writing(Format::popcorn)).output;
  };
  CHECK_THAT(names("[list " + sub + " v3 " + sup + " " + sub + "]"),
             Catch::Matches(R"(\[\$v3_2\{.*\}, \$v3, \$v3_3\{.*\}, \$v3_2\{.*\}\]\n)"));
  CHECK_THAT(names(sub), Catch::StartsWith("$v3{"));
  CHECK_THAT(outcome("(plus q `<mn>8</mn>`)"), Catch::StartsWith("arith1.plus(q, 8"));
}

TEST_CASE("MMT's OpenMath is read") {
  const auto read = [](const std::string& content) {
    return convert("<OMOBJ>" + content + "</OMOBJ>", writing(Format::openmath));
  };
  CHECK_THAT(read("<OMA base='http://example.org'><OMS module='Ring' name='one'/></OMA>").output,
             Contains(R"(cdbase="http://example.org")") && Contains(R"(cd="Ring" name="one")"));
  CHECK(read("<OMV name='x'><metadata><link/></metadata><type><OMV name='T'/></type></OMV>")
            .terms() == Strings{"x{mathmltypes.type: T}"});
  CHECK_THAT(read("<OMLIT value='1' type='http://example.org?Nat?nat'/>").output,
             Contains("<OMSTR>1</OMSTR>") && Contains(R"(cd="Nat" name="nat")"));
  CHECK_THAT(read("<OMS module='Ring'/>").failures.at(0), Contains("no symbol in it"));
}

TEST_CASE("a number with an exponent goes back as MathML 2 has it") {
  CHECK_THAT(there_and_back(formula("[cn:type=e-notation `4.5<sep/>-6`]")),
             Contains(R"(<cn type="e-notation">4.5<sep/>-6</cn>)"));
  const std::string precise = R"(<cn type="e-notation">-0.12345678901234567891<sep/>3</cn>)";
  const Result object = convert(precise, emitting(Emit::lines, Mapping::w3c));
  CHECK_THAT(convert(object.output, writing(Format::mathml, Mapping::w3c)).output,
             Contains(precise));
}

TEST_CASE("JSON is found in Markdown's fences, and two values are not made one") {
  const std::string object = R"({"kind":"OMOBJ","object":{"kind":"OMI","decimal":"1"}})";
  const std::string page = "So:\n```json\n" + object + "\n```\nand\n~~~\n[" + object + "]\n~~~\n";
  CHECK(convert(page, writing(Format::popcorn), 1).output == "1\n1\n");
  CHECK_THAT(convert(R"({"kind":"OMOBJ","object":{"kind":"OMI","decimal":"1 2"}})").failures.at(0),
             Contains("not one value"));
}
