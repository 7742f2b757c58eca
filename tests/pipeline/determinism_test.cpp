#include <catch2/catch.hpp>
#include <stdexcept>

#include "helpers/cases.hpp"
#include "helpers/random.hpp"

using namespace test;

namespace {

void require_same(const Result& result, const Result& expected) {
  REQUIRE((result.output == expected.output));
  REQUIRE(result.failures == expected.failures);
  REQUIRE(result.totals.formulas == expected.totals.formulas);
  REQUIRE(result.totals.events == expected.totals.events);
  REQUIRE(result.totals.warnings == expected.totals.warnings);
  for (const auto& [kind, place] : expected.totals.first_warnings) {
    const mathstream::Location& own = result.totals.first_warnings.at(kind);
    REQUIRE(std::pair(own.line, own.column) == std::pair(place.line, place.column));
  }
}

std::string mixed_input(Random& random, int formulas) {
  std::string input = sample("calculus.harvest") + sample("cooling.cellml") + sample("session.om");
  for (int i = 0; i < formulas; ++i) {
    input += "<p>α\n<math>" + random_mathml(random, 3) + "</math></p><!-- <math> -->";
  }
  return input;
}

/// All that changes the locator's mind, among much that does not.
std::string random_page(Random& random) {
  std::string page =
      random.pick({"<html>", "<!DOCTYPE html><html>", "<?xml version='1.0'?><div>", "<p>"});
  for (int part = 0; part < 150; ++part) {
    page += !random.one_in(4)
                ? random.pick({"<p>", "</p>", "<a href=\"u\">", "</a>", "<div>", "</div>",
                               "some words &amp; more\n", "<br/>", "<math><ci>x</ci></math>",
                               "<math alttext=\"a&lt;b\"><apply><sin/><mi>h</mi></apply></math>",
                               "<OMOBJ><OMV name=\"v\"/></OMOBJ>"})
                : random.pick({"<!--",
                               "-->",
                               "<script>",
                               "</script>",
                               "<svg>",
                               "</svg>",
                               "</html><html>",
                               "<a title=\"<p> ",
                               "\">",
                               "<a title='>",
                               R"(<a b="c" d=">)",
                               "<div xmlns=\"http://www.w3.org/1998/Math/MathML\">",
                               "<div xmlns=\"u\">",
                               "<ci>y</ci>",
                               "<m:ci>y</m:ci>",
                               "<math>",
                               "</math>",
                               "<math id=\"e\"/>",
                               "<MATH><CI>z</CI></MATH>",
                               "&lt;math&gt;&lt;ci&gt;e&lt;/ci&gt;&lt;/math&gt;",
                               "\xE9",
                               "<math><!-- </math> --><ci>c</ci></math>",
                               "<math><apply><sin/></apply></math>",
                               R"(<table class="ltx_equation"><tr class="ltx_equation"><td>)",
                               "</table>",
                               "<meta charset=\"latin1\">",
                               "a < b"});
  }
  return page;
}

}  // namespace

TEST_CASE("the size of reads and the vector path change nothing") {
  Random random(5);
  Options options = emitting(GENERATE(Emit::document, Emit::lines, Emit::jsonl, Emit::annotate));
  options.limits.window = GENERATE(300U, 1U << 22U);
  options.field = GENERATE("", "formula");
  const std::string input = options.field.empty() ? sample("paper.html") + mixed_input(random, 30)
                                                  : sample("questions.tsv");
  const Result expected = convert(input, options);
  REQUIRE(expected.totals.converted > 0);
  for (const std::size_t piece : {1U, 2U, 3U, 7U, 31U, 64U, 1000U, 65'537U}) {
    options.vectorised = piece % 2 == 1;
    require_same(convert(input, options, piece), expected);
  }
}

TEST_CASE("damaged input gives valid results that do not depend on the reads") {
  Random random(6);
  for (int i = 0; i < 400; ++i) {
    Options options = writing(Format::openmath);
    options.limits.window = i % 2 == 0 ? 200 : 1U << 22U;
    options.field = i % 3 == 0 ? "formula" : "";
    const std::string input =
        damaged(random, options.field.empty() ? mixed_input(random, 5) : sample("questions.tsv"));
    INFO(input);
    const Result expected = convert(input, options);
    REQUIRE_NOTHROW(expected.terms(Ids::show));
    options.vectorised = random.one_in(2);
    require_same(convert(input, options, 1 + random.below(9)), expected);
  }
}

TEST_CASE("threads: the number of jobs changes nothing") {
  Random random(7);
  const std::string part = repeated(sample("paper.html") + mixed_input(random, 100), 6);
  const std::string input = part + formula("(plus" + repeated(" x", 20'000) + ")") + part;
  Options options = emitting(GENERATE(Emit::document, Emit::jsonl));
  options.limits.window = 100'000;
  const Result expected = convert(input, options);
  REQUIRE(expected.totals.failed > 0);
  for (const unsigned jobs : {2U, 3U, 8U}) {
    options.jobs = jobs;
    require_same(convert(input, options, 50'000 / jobs), expected);
  }
}

TEST_CASE("threads: a slice may start anywhere in a page") {
  Random random(8);
  std::uint64_t converted = 0;
  for (int i = 0; i < 300; ++i) {
    Options options = emitting(i % 2 == 0 ? Emit::jsonl : Emit::document);
    options.infer = random.one_in(3);
    options.escaped = random.one_in(2);
    if (random.one_in(4)) options.limits.window = 64U << random.below(5);
    if (random.one_in(8)) options.from = Format::openmath;
    const std::string page = random_page(random);
    INFO(page);
    options.vectorised = false;
    const Result expected = convert(page, options);
    converted += expected.totals.converted;
    options.vectorised = true;
    require_same(convert(page, options), expected);
    options.jobs = 3;
    require_same(convert(page, options, 100 + random.below(900)), expected);
  }
  CHECK(converted > 1000);
}

TEST_CASE("threads: fail_fast stops right after the first failure") {
  const std::string good = repeated(formula("x") + "\n", 40'000);
  Options options = emitting(Emit::lines);
  options.fail_fast = true;
  options.jobs = GENERATE(1U, 4U);
  const Result result = convert(good + formula("[bad]") + good + formula("[worse]"), options);
  CHECK(result.failures == Strings{"40001:7: unknown element <bad>"});
  CHECK(result.lines().size() == 40'001);
  CHECK(result.totals.formulas == 40'001);
}

TEST_CASE("threads: a receiver that throws leaves no thread behind") {
  struct Full final : mathstream::Receiver {
    void write(std::string_view /*output*/) override { throw std::runtime_error("full"); }
    void report(const mathstream::Failure& /*failure*/) override {}
  } full;
  Options options;
  options.jobs = 4;
  const auto run = [&] {
    mathstream::Converter converter(options, full);
    converter.push(repeated(formula("x"), 100'000));
    converter.flush();
  };
  CHECK_THROWS_WITH(run(), "full");
}
