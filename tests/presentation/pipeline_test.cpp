#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>

#include "helpers/cases.hpp"

using namespace test;

namespace {

const std::string parallel =
    "<math><semantics><mrow><mi>V</mi><mo>(</mo><mi>s</mi><mo>)</mo></mrow>"
    "<annotation-xml encoding='MathML-Content'><apply><times/><ci>V</ci><ci>s</ci></apply>"
    "</annotation-xml></semantics></math>";

Options from_presentation() {
  Options options = emitting(Emit::lines);
  options.from = Format::presentation;
  return options;
}

/// The terms of a formula, which are the same if it streams.
Strings terms_of(const std::string& formula, Options options) {
  const Result whole = convert(formula, options);
  options.limits.window = 64;
  CHECK(convert(formula, options, 7).terms() == whole.terms());
  CHECK(whole.failures.empty());
  return whole.terms();
}

}  // namespace

TEST_CASE("presentation markup is read only on request") {
  const Result result = convert(presentation("x+1"));
  CHECK(result.totals.presentation_only == 1);
  CHECK(result.totals.inferred == 0);
  CHECK(terms_of(presentation("x+y+z+1"), inferring()) == Strings{"arith1.plus(x, y, z, 1)"});
}

TEST_CASE("content wins under infer, and presentation when it is the format") {
  CHECK(terms_of(parallel, inferring()) == Strings{"arith1.times(V, s)"});
  CHECK(convert(parallel, inferring()).totals.inferred == 0);
  CHECK(terms_of(parallel, from_presentation()) == Strings{"V(s)"});

  const std::string reversed =
      "<math><semantics><ci>a</ci><annotation-xml encoding='MathML-Presentation'><mi>b</mi>"
      "</annotation-xml></semantics></math>";
  CHECK(terms_of(reversed, inferring()) == Strings{"a"});
  CHECK(terms_of(reversed, from_presentation()) == Strings{"b"});

  const std::string two =
      "<math><apply><sin/><ci>x</ci></apply><apply><cos/><ci>x</ci></apply></math>";
  CHECK(terms_of(two, from_presentation()) == Strings{"transc1.sin(x)", "transc1.cos(x)"});
  const std::string pictured =
      "<math><semantics><mi>x</mi><annotation-xml "
      "encoding='SVG'><g/></annotation-xml></semantics></math>";
  CHECK(terms_of(pictured, inferring()) == Strings{"x"});
}

TEST_CASE("each kind of markup may stand in the other") {
  const std::string around =
      "<math><mrow><apply><plus/><ci>a</ci><ci>b</ci></apply><mo>=</mo><cn>2</cn><mo>.</mo></"
      "mrow></math>";
  CHECK(convert(around).failures.size() == 1);
  CHECK(terms_of(around, inferring()) == Strings{"relation1.eq(arith1.plus(a, b), 2)"});

  const std::string within =
      "<math><apply><sum/><bvar><ci>k</ci></bvar><domainofapplication><mi>ℕ</mi></"
      "domainofapplication>"
      "<msup><mi>x</mi><apply><minus/><ci>k</ci><mfrac><mn>1</mn><mn>2</mn></mfrac></apply></"
      "msup></apply></math>";
  CHECK(terms_of(within, inferring()) ==
        Strings{"arith1.sum(setname1.N, fns1.lambda[k: arith1.power(x, arith1.minus(k, "
                "arith1.divide(1, 2)))])"});
  CHECK(convert(within, inferring()).totals.inferred == 1);

  const Result broken = convert("<math><mi>x</mi><mo>=</mo><apply/></math>", inferring());
  CHECK(broken.failures == Strings{"1:27: <apply> is empty"});
}

TEST_CASE("a formula that shows nothing has no content") {
  const Result result = convert("<math><mspace width='1em'/><mrow/></math>", inferring());
  CHECK(result.totals.no_content == 1);
  CHECK(result.output.empty());
}

TEST_CASE("a record declares its guesses and what is unresolved, and the totals count them") {
  Options options = inferring();
  options.emit = Emit::jsonl;
  const std::string tagged = "<math id='m1' alttext='x'><mi>x</mi></math>";
  const Result result = convert(
      tagged + presentation("a(b+c)/de") + presentation(R"(\mover{{a+b} c})") + parallel, options);
  const auto record = [&](std::size_t index) {
    return nlohmann::json::parse(result.lines().at(index));
  };
  CHECK(result.lines().at(0).ends_with(
      R"("id":"m1","tex":"x","inferred":true,"guesses":[],"unresolved":0})"));
  CHECK(record(1)["guesses"] == nlohmann::json{"application", "scope"});
  CHECK(record(2)["unresolved"] == 1);
  CHECK_FALSE(record(3).contains("inferred"));
  CHECK(result.totals.inferred == 3);
  CHECK(result.totals.guessed == 1);
  CHECK(result.totals.unresolved == 1);
  CHECK(result.totals.guesses.at("scope") == 1);
}

TEST_CASE("a page is read alike by any number of jobs, and in any pieces") {
  const std::string page = repeated(sample("diffusion.html"), 60);
  Options options = inferring();
  options.emit = Emit::jsonl;
  const Result expected = convert(page, options);
  CHECK(expected.totals.inferred == expected.totals.formulas);
  for (const unsigned jobs : {1U, 2U, 5U}) {
    options.jobs = jobs;
    const Result result = convert(page, options, 1000 + jobs);
    CHECK(result.output == expected.output);
    CHECK(result.totals.guesses == expected.totals.guesses);
  }
}

TEST_CASE("text outside a token is one text, in whatever pieces it comes") {
  const std::string formula = "<math><mi>x</mi> is a &amp; b <mi>y</mi></math>";
  const std::string expected =
      convert("<math><mi>x</mi><mtext>is a &amp; b</mtext><mi>y</mi></math>", inferring()).output;
  Options options = inferring();
  CHECK(convert(formula, options).output == expected);
  options.parser = mathstream::Parser::expat;
  CHECK(convert(formula, options, 1).output == expected);
}

TEST_CASE("annotating keeps the presentation markup, and gives content that reads as the same") {
  const std::string page = sample("diffusion.html");
  Options options = inferring();
  options.emit = Emit::annotate;
  options.to = Format::mathml;
  const std::string annotated = convert(page, options).output;
  CHECK(convert(annotated).terms() == convert(page, inferring()).terms());
  CHECK(convert(annotated, from_presentation()).output == convert(page, inferring()).output);
}

TEST_CASE("long runs and deep nests need no recursion") {
  const std::string piece = GENERATE("|a", "(", ")", "a-", "\\sin ", "∫", "∑_k ", "x^2", "∀x",
                                     "a=", "⟨a|", "-", "d", "{}_1", "a,");
  const Result result = convert(presentation(repeated(piece, 4000) + "z"), inferring());
  CHECK(result.totals.inferred == 1);
  const std::string nest = repeated("<msqrt>", 9000) + "<mi>x</mi>" + repeated("</msqrt>", 9000);
  if (piece == "(") CHECK(convert("<math>" + nest + "</math>", inferring()).totals.inferred == 1);
}

TEST_CASE("a presentation formula is held under the usual limits") {
  Options options = inferring();
  options.limits.held = 1000;
  CHECK_THAT(convert(presentation(repeated("a+", 200)), options).failures.at(0),
             Catch::Contains("--max-held"));
  options = inferring();
  options.limits.depth = 5;
  CHECK_THAT(convert(presentation("{{{{x}}}}"), options).failures.at(0),
             Catch::Contains("--max-depth"));
}

TEST_CASE("only layout that is left in the result counts as unresolved") {
  Options options = emitting(Emit::jsonl);
  options.infer = true;
  REQUIRE(!options.notation.add("F(a over b) is my.F(a, b)\n"));
  const std::string stack = "<mfrac linethickness='0'><mi>x</mi><mi>y</mi></mfrac>";
  const std::string taken = "<mi>F</mi><mo>(</mo>" + stack + "<mo>)</mo>";
  const Result read = convert("<math>" + taken + "</math>", options);
  CHECK_THAT(read.output, Catch::Contains(R"(cd=\"my\")") && Catch::Contains(R"("unresolved":0)"));
  CHECK(read.totals.unresolved == 0);
  const std::string mixed = "<mrow>" + taken + "<mo>+</mo>" + stack + "</mrow>";
  CHECK_THAT(convert("<math><apply><plus/>" + mixed + mixed + "</apply></math>", options).output,
             Catch::Contains(R"("unresolved":2)"));
}
