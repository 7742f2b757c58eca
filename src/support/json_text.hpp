#pragma once

#include <string_view>

#include "support/buffer.hpp"

namespace mathstream {

/// Writes `text` as the inside of a JSON string. A byte that is not UTF-8 becomes U+FFFD.
void write_json_text(Buffer& out, std::string_view text);

inline void write_json_string(Buffer& out, std::string_view text) {
  write_json_text(out << '"', text);
  out << '"';
}

void write_json_escape(Buffer& out, char32_t character);

}  // namespace mathstream
