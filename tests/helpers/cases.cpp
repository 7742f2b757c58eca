#include "helpers/cases.hpp"

#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

namespace test {

void check(std::initializer_list<Case> cases) {
  for (const Case& one : cases) {
    INFO(one.shorthand);
    CHECK(outcome(one.shorthand) == std::string(one.classic));
    CHECK(outcome(one.shorthand, emitting(Emit::lines, Mapping::w3c)) ==
          std::string(one.w3c.empty() ? one.classic : one.w3c));
  }
}

void check_readings(std::initializer_list<ReadingCase> cases, const Options& options) {
  Options through_expat = options;
  through_expat.parser = mathstream::Parser::expat;
  for (const ReadingCase& one : cases) {
    INFO(one.shorthand);
    CHECK(read_as(one.shorthand, options) == one.reading);
    CHECK(read_as(one.shorthand, through_expat) == one.reading);
  }
}

std::string sample(const std::string& name) {
  const std::ifstream file(MATHSTREAM_SAMPLES "/" + name, std::ios::binary);
  REQUIRE(file.good());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace test
