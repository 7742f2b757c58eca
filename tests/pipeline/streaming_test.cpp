#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/conversion.hpp"
#include "helpers/random.hpp"

using namespace test;

namespace {

Options with_window(std::size_t window, Emit emit = Emit::lines) {
  Options options = emitting(emit);
  options.limits.window = window;
  return options;
}

std::string terms() { return repeated(" (minus x) (lt 1 y 2) [ci `&alpha;`]", 200); }

}  // namespace

TEST_CASE("a formula longer than the window gives the same term") {
  const std::string sum = "(plus" + terms() + ")";
  for (const std::string& shorthand :
       {sum, "[matrix" + repeated("[matrixrow" + terms() + "]", 3) + "]", "(eq y " + sum + ")",
        "(minus " + sum + ")", "(root " + sum + ")", "(forall [bvar x] " + sum + ")",
        "(sum [bvar x] [lowlimit 0] " + sum + ")", "(plus [set" + terms() + "] B)", terms(),
        "[semantics [mrow" + repeated("[mi]", 500) + "] [annotation-xml:encoding=MathML-Content " +
            sum + "] [annotation `t`]]",
        "[mrow" + repeated("[mi]", 500) + "]", "(f x:id=p " + sum + " share:href=#p)"}) {
    INFO(shorthand.substr(0, 60));
    CHECK(outcome(shorthand, with_window(1024)) == outcome(shorthand));
  }
}

TEST_CASE("a streamed formula needs no more room than the window") {
  Options options = with_window(1024);
  options.limits.held = 2048;
  CHECK(convert(formula("(eq y (plus" + terms() + "))"), options).totals.converted == 1);
  CHECK_THAT(outcome("(log (plus" + terms() + "))", options),
             Catch::Contains("2048 bytes (--max-held)"));
  CHECK_THAT(outcome("[cs `" + repeated("x", 9000) + "`]", options), Catch::Contains("--max-held"));
}

TEST_CASE("a streamed formula keeps its ids") {
  CHECK_THAT(outcome("(f x:id=p y:id=p" + terms() + ")", with_window(1024), Ids::show),
             Catch::StartsWith("f(#p=x, y, "));
}

TEST_CASE("a late fault is closed around an error object and loses no operand") {
  std::string operands;
  for (int i = 0; i < 400; ++i)
    operands += " v" + std::to_string(i) + "v" + (i == 300 ? " [bad]" : "");
  const std::string input =
      "<p>\n" + formula("[lambda [bvar x] (plus" + operands + ")]") + formula("z");

  const Result lines = convert(input, with_window(1024));
  CHECK(lines.failures ==
        Strings{"2:" + std::to_string(input.find("<bad") - 3) + ": unknown element <bad>"});
  const Strings written = lines.terms();
  REQUIRE(written.size() == 2);
  CHECK_THAT(written[0],
             Catch::StartsWith("fns1.lambda[x: arith1.plus(v0v, v1v, ") &&
                 Catch::Contains("moreerrors.encodingError!(\"unknown element <bad>\"") &&
                 Catch::EndsWith("</math>\"))]"));
  CHECK(convert(input, with_window(1024, Emit::document)).output ==
        "<p>\n" + lines.lines()[0] + lines.lines()[1]);

  const auto record =
      nlohmann::json::parse(convert(input, with_window(1024, Emit::jsonl)).lines()[0]);
  CHECK(record["status"] == "failed");
  const std::string kept =
      term(record["output"].get<std::string>()) + record["input"].get<std::string>();
  for (int i = 0; i < 400; ++i)
    REQUIRE(kept.find("v" + std::to_string(i) + "v") != std::string::npos);
}

TEST_CASE("a long formula that fails before it is written is left as it is") {
  const std::string input = formula("(plus [bad]" + terms() + ")");
  CHECK(convert(input, with_window(1024, Emit::document)).output == input);
}

TEST_CASE("what would change a written head fails instead of changing the meaning") {
  const std::string sum = "(plus" + terms() + ")";
  for (const std::string& shorthand :
       {"(lt x " + sum + " y)", "(root " + sum + " [degree 3])",
        "(union " + sum + " A:type=multiset)", "[lambda [bvar x] " + sum + " y]",
        "[semantics " + sum + " [annotation:cd=c:name=k]]"}) {
    CHECK_THAT(outcome(shorthand, with_window(1024)), Catch::EndsWith("raise --window"));
  }
}

TEST_CASE("nesting is bounded by its limit and not by the stack") {
  const auto nested = [](std::size_t depth) {
    return convert(formula(repeated("(log ", depth) + "x" + repeated(")", depth)));
  };
  CHECK(nested(9998).totals.converted == 1);
  CHECK_THAT(nested(9999).failures.at(0), Catch::Contains("limit of 10000 (--max-depth)"));
}

TEST_CASE("random markup gives valid objects, whole or streamed") {
  Random random(4);
  int converted = 0;
  for (int i = 0; i < 1500; ++i) {
    const std::string input = "<math>" + random_mathml(random, 4) + "</math>";
    INFO(input);
    Options options = emitting(Emit::lines, i % 2 == 0 ? Mapping::classic : Mapping::w3c);
    options.keep_annotations = i % 5 == 0;
    const Result whole = convert(input, options);
    const Strings expected = whole.terms();
    options.limits.window = 64;
    const Result streamed = convert(input, options);
    REQUIRE_NOTHROW(streamed.terms(Ids::show));
    if (!streamed.failures.empty()) continue;
    REQUIRE(whole.failures.empty());
    if (input.find("<share") == std::string::npos) REQUIRE(streamed.terms() == expected);
    ++converted;
  }
  CHECK(converted > 750);
}
