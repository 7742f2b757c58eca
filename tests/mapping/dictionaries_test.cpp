#include <catch2/catch.hpp>
#include <cstdlib>
#include <fstream>
#include <regex>
#include <sstream>

#include "object/symbol.hpp"

// Hidden, because the dictionaries are not part of the project. Run it as
//   MATHSTREAM_DICTIONARIES=folder build/mathstream_tests '[dictionaries]'
TEST_CASE("every symbol that a rule can write is in its Content Dictionary", "[.dictionaries]") {
  const char* folder = std::getenv("MATHSTREAM_DICTIONARIES");  // NOLINT(concurrency-mt-unsafe)
  REQUIRE(folder != nullptr);
  for (const mathstream::object::Symbol& symbol : mathstream::object::known_symbols) {
    const std::string cd(symbol.cd);
    const std::string name(symbol.name);
    std::ostringstream text;
    text << std::ifstream(std::string(folder) + "/" + cd + ".ocd").rdbuf();
    INFO(cd << "." << name);
    CHECK(std::regex_search(text.str(), std::regex("<Name>\\s*" + name + "\\s*</Name>")));
  }
}
