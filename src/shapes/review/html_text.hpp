#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "support/utf8.hpp"

namespace mathstream::shapes::review {

/// Any bytes as text that can stand between tags or in double quotes.
inline std::string html_text(std::string_view text) {
  std::string html;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t character = utf8::next(text, at);
    if (character == '<' || character == '>' || character == '&' || character == '"') {
      html += "&#" + std::to_string(character) + ";";
    } else if (utf8::is_xml_character(character)) {
      html += text.substr(start, at - start);
    } else {
      html += "\uFFFD";
      at = std::max(at, start + 1);
    }
  }
  return html;
}

}  // namespace mathstream::shapes::review
