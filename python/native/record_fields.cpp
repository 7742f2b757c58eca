#include "record_fields.hpp"

#include <charconv>
#include <cstdint>
#include <cstring>

#include "support/utf8.hpp"

namespace mathstream::python {
namespace {

char character_for(char escape) {
  switch (escape) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    default: return escape;
  }
}

}  // namespace

std::optional<std::string_view> find_value(std::string_view record, std::string_view key) {
  // In a string every quote is escaped, so this can only be a key.
  const std::string label = (key == "source" ? "{\"" : ",\"") + std::string(key) + "\":";
  const auto* found =
      static_cast<const char*>(memmem(record.data(), record.size(), label.data(), label.size()));
  if (found == nullptr) return std::nullopt;
  return std::string_view(found + label.size(), record.end());
}

std::string string_at(std::string_view value) {
  std::string text(value.size(), '\0');
  char* to = text.data();
  for (std::size_t at = 1; at + 1 < value.size() && value[at] != '"'; ++at) {
    if (value[at] != '\\') {
      *to++ = value[at];
    } else if (value[++at] != 'u') {
      *to++ = character_for(value[at]);
    } else {
      const std::string_view digits = value.substr(at + 1, 4);
      std::uint32_t code = 0;
      std::from_chars(digits.begin(), digits.end(), code, 16);
      std::string character;
      utf8::append(character, code);
      to += character.copy(to, character.size());
      at += digits.size();
    }
  }
  text.resize(static_cast<std::size_t>(to - text.data()));
  return text;
}

}  // namespace mathstream::python
