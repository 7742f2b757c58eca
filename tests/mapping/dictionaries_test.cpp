#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <regex>
#include <set>
#include <sstream>
#include <string>

#include "formats/presentation/intent/concepts.hpp"
#include "formats/presentation/notation/lexicon.hpp"
#include "mathstream/notation.hpp"
#include "object/symbol.hpp"

namespace {

using Names = std::set<std::pair<std::string, std::string>>;

const std::filesystem::path own_dictionaries = MATHSTREAM_DATA "/dictionaries";

/// Every symbol that a rule or a built-in notation can write.
Names written_symbols() {
  Names names;
  const auto add = [&names](const mathstream::object::Symbol* symbol) {
    if (symbol != nullptr) names.emplace(symbol->cd, symbol->name);
  };
  for (const auto& symbol : mathstream::object::known_symbols) add(&symbol);
  for (const auto& [name, symbol] : mathstream::presentation::core_concepts()) add(&symbol);
  const mathstream::NotationTable table;
  for (const auto& entry : table.lexicon().entries()) {
    for (const auto* symbol : {entry.symbol, entry.infix.symbol, entry.prefix.symbol,
                               entry.postfix.symbol, entry.superscript})
      add(symbol);
  }
  for (const auto& pattern : table.lexicon().patterns()) {
    for (const auto& step : pattern.meaning) add(step.symbol);
  }
  return names;
}

Names defined_in(const std::filesystem::path& folder) {
  Names names;
  const std::regex definition(R"(<Name>\s*(\S+?)\s*</Name>)");
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    std::ostringstream stream;
    stream << std::ifstream(file.path()).rdbuf();
    const std::string text = stream.str();
    for (std::sregex_iterator found(text.begin(), text.end(), definition);
         found != std::sregex_iterator(); ++found) {
      names.emplace(file.path().stem(), (*found)[1]);
    }
  }
  return names;
}

bool is_own(const std::string& cd) {
  return std::filesystem::exists(own_dictionaries / (cd + ".ocd"));
}

}  // namespace

TEST_CASE("our own Content Dictionaries define just the symbols that can be written") {
  Names written = written_symbols();
  std::erase_if(written, [](const auto& name) { return !is_own(name.first); });
  CHECK(written.size() > 50);
  CHECK(written == defined_in(own_dictionaries));
}

// Hidden, because the dictionaries are not part of the project. Run it as
//   MATHSTREAM_DICTIONARIES=folder build/mathstream_tests '[dictionaries]'
TEST_CASE("every other symbol that can be written is in its Content Dictionary",
          "[.dictionaries]") {
  const char* folder = std::getenv("MATHSTREAM_DICTIONARIES");  // NOLINT(concurrency-mt-unsafe)
  REQUIRE(folder != nullptr);
  const Names defined = defined_in(folder);
  for (const auto& name : written_symbols()) {
    INFO(name.first << "." << name.second);
    // hypergeo0 is a contributed dictionary, kept apart from the official and experimental ones.
    CHECK((is_own(name.first) || name.first == "hypergeo0" || defined.contains(name)));
  }
}
