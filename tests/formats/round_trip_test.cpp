#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/formats.hpp"
#include "helpers/openmath.hpp"
#include "helpers/records.hpp"

using namespace test;
using Catch::Matchers::Contains;

TEST_CASE("random objects survive each format, whole or streamed") {
  const Format format = GENERATE(Format::om_binary, Format::om_json, Format::fmathl);
  Random random(21);
  int tried = 0;
  for (int i = 0; i < 500; ++i) {
    Options options = emitting(Emit::objects, random.one_in(2) ? Mapping::classic : Mapping::w3c);
    const Result object = convert(
        i % 2 == 0 ? random_openmath(random, 3) : "<math>" + random_mathml(random, 3) + "</math>",
        writing(Format::openmath, options.mapping));
    if (!object.failures.empty() || object.lines().size() != 1) continue;
    ++tried;
    INFO(object.output);
    if (random.one_in(3) && object.output.find("<OMR") == std::string::npos)
      options.limits.window = 64;
    REQUIRE(loss_through(format, object.output, options).empty());
    options.to = format;
    if (format == Format::fmathl)
      REQUIRE_NOTHROW(free_variables(convert(object.output, options).output));
  }
  CHECK(tried > 400);
}

TEST_CASE("threads: a format gives the same for any reads and jobs, damaged or not") {
  Options options = emitting(Emit::objects);
  options.to = GENERATE(Format::om_binary, Format::om_json, Format::fmathl);
  Random random(22);
  std::string input = convert(sample("paper.html"), options).output;
  options.from = std::exchange(options.to, Format::openmath);
  options.limits.window = GENERATE(200U, 1U << 20U);
  for (int i = 0; i < 40; ++i)
    input[random.below(input.size())] = static_cast<char>(random.below(256));
  const Result whole = convert(input, options);
  CHECK(whole.totals.converted > 5);
  CHECK(whole.totals.failed > 5);
  CHECK(whole.terms().size() >= whole.totals.formulas);
  options.jobs = 2;
  const Result in_pieces = convert(input, options, 7);
  CHECK(in_pieces.output == whole.output);
  CHECK(in_pieces.failures == whole.failures);
}

TEST_CASE("the limits hold in each format") {
  Options options = writing(GENERATE(Format::om_binary, Format::om_json, Format::fmathl));
  const std::string deep =
      convert(openmath(repeated("(arith1.unary_minus ", 40) + "x" + repeated(")", 40)), options)
          .output;
  const std::string large =
      convert(openmath("[OMSTR `" + repeated("a", 5000) + "`]"), options).output;
  options = writing(Format::openmath);
  options.limits.depth = 30;
  CHECK_THAT(reading(deep, options), Contains("--max-depth"));
  options.limits.held = 2000;
  CHECK_THAT(reading(large, options), Contains("--max-held"));
}

TEST_CASE("a source that is not XML has no document to keep") {
  const std::string input =
      convert(formula("x 1"), writing(GENERATE(Format::om_binary, Format::om_json, Format::fmathl)))
          .output;
  CHECK(convert(input, emitting(GENERATE(Emit::document, Emit::annotate))).output ==
        convert(convert(formula("x 1")).output).output);
}
