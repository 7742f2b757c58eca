#include "support/json_text.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/random.hpp"

TEST_CASE("a text is escaped for JSON a word at a time as it is a character at a time") {
  constexpr auto characters = std::to_array<std::string_view>(
      {"a", " ", "!", "#", "[", "]", "\x7F", "\"", "\\", "\n", "\x1F", "é", "\u2028", "𝑥", "\xFF"});
  test::Random random(23);
  for (int i = 0; i < 2000; ++i) {
    std::string text;
    mathstream::Buffer expected;
    for (std::size_t size = random.below(i % 100 == 0 ? 10'000 : 40); size > 0; --size) {
      const std::string_view character =
          characters[random.below(i % 8 == 0 ? 8 : characters.size())];
      text += character;
      write_json_text(expected, character);
    }
    mathstream::Buffer whole;
    write_json_text(whole, text);
    REQUIRE(whole.view() == expected.view());
    if (text.find('\xFF') == std::string::npos)
      REQUIRE(nlohmann::json::parse('"' + std::string(whole.view()) + '"') == text);
  }
}
