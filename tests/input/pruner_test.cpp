#include "formats/mathml/read/pruner.hpp"

#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/random.hpp"
#include "support/ascii.hpp"
#include "vocabulary/elements.hpp"

using namespace test;
using mathstream::concat;

namespace {

std::string random_branch(Random& random) {
  return random.pick(
      {"<mi>x</mi>", "<mrow><mrow><mi>x</mi></mrow><mo>+</mo><mn>1</mn></mrow>", "<mrow/>",
       "<mtext>a</mtext>", "<menclose><mi>x</mi></menclose>", "<mrow><ci>z</ci></mrow>",
       "<mrow><mi>x</mi><!-- c --></mrow>", "<mrow><annotation>a</annotation><mi>x</mi></mrow>",
       "<mrow><semantics><mi>u</mi><annotation>a</annotation></semantics></mrow>", "<ci>y</ci>",
       "<min/>", "<matrix><matrixrow/></matrix>", "<apply><sin/><ci>x</ci></apply>",
       "<semantics><ci>v</ci><annotation>a</annotation></semantics>", "<!-- c -->", "\n "});
}

std::string random_annotation(Random& random) {
  return random.pick(
      {R"(<annotation encoding="application/x-tex">x^2</annotation>)", "<annotation>a</annotation>",
       "<annotation/>", R"(<annotation cd="a" name="b">c</annotation>)",
       R"(<annotation encoding="T&#101;X">t</annotation>)",
       R"(<annotation-xml encoding="MathML-Content"><cn>1</cn></annotation-xml>)",
       R"(<annotation-xml encoding="MathML-Presentation"><mi>p</mi></annotation-xml>)",
       R"(<annotation-xml encoding="OpenMath"><OMV name="o"/></annotation-xml>)",
       R"(<annotation-xml cd="mathmlkeys" name="contentequiv"><ci>q</ci></annotation-xml>)"});
}

std::string random_parallel_markup(Random& random) {
  std::string children;
  for (std::size_t count = 1 + random.below(3); count > 0; --count)
    children += random_branch(random);
  for (std::size_t count = random.below(4); count > 0; --count)
    children += random_annotation(random);
  if (random.one_in(8)) children += random_branch(random);
  return concat("<semantics>", children, "</semantics></math>");
}

bool is_pruned(const std::string& formula, const Options& options) {
  mathstream::scan::Excerpt rest;
  return mathstream::read::mathml::drop_unread_branches(
      formula, mathstream::scan::fastest_kernels(), options, rest);
}

}  // namespace

TEST_CASE("content that stands beside presentation markup is not pruned with it") {
  CHECK(
      convert("<math><semantics><mi>x</mi><ci>y</ci><annotation>a</annotation></semantics></math>")
          .output == convert("<math><ci>y</ci></math>").output);
}

TEST_CASE("the search for the end of presentation markup stops at every other element") {
  for (const mathstream::vocabulary::Element& element : mathstream::vocabulary::elements()) {
    if (is_presentation(element.syntax)) continue;
    const std::string text = concat("<mi>x</mi><", element.name, "/>", std::string(64, ' '));
    INFO(text);
    CHECK(mathstream::scan::portable_kernels().find_non_presentation_tag(text, 0) == 10);
    CHECK(mathstream::scan::fastest_kernels().find_non_presentation_tag(text, 0) == 10);
  }
}

TEST_CASE("a random formula gives the same, pruned or not") {
  Random random(31);
  int compared = 0;
  for (int i = 0; i < 3000; ++i) {
    const Options options = emitting(random.one_in(2) ? Emit::jsonl : Emit::lines);
    const std::string rest = random_parallel_markup(random);
    // A comment before the first child keeps the pruner off, and means nothing to the reader.
    const std::string whole = "<math><!---->" + rest;
    const std::string pruned = "<math>       " + rest;
    REQUIRE_FALSE(is_pruned(whole, options));
    const Result expected = convert(whole, options);
    // What is cut is not checked.
    if (!expected.failures.empty() || !is_pruned(pruned, options)) continue;
    INFO(pruned);
    const Result result = convert(pruned, options);
    REQUIRE(result.failures.empty());
    REQUIRE(result.totals.converted == expected.totals.converted);
    if (expected.totals.converted > 0) REQUIRE(result.output == expected.output);
    ++compared;
  }
  CHECK(compared > 500);
}

TEST_CASE("where presentation markup is read, the content beside it is passed over") {
  Options options = emitting(Emit::lines);
  options.from = Format::presentation;
  const std::string content =
      R"(<annotation-xml encoding="MathML-Content"><ci>y</cn></annotation-xml>)";
  CHECK(convert("<math><semantics><mi>x</mi>" + content + "</semantics></math>", options).terms() ==
        Strings{"x"});
  CHECK(
      convert(
          R"(<math><semantics><mrow/><annotation-xml encoding="MathML-Content"><ci>y</ci></annotation-xml></semantics></math>)",
          options)
          .terms() == Strings{"y"});
}
