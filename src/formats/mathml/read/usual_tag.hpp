#pragma once

#include <cstdint>
#include <string_view>

#include "tokenize/lane_runs.hpp"

namespace mathstream::read::mathml {

/// The rest of a start tag as programs write it: `id`, `xref` and at most one other attribute,
/// each after one blank, in double quotes, and with a value that needs no decoding or trimming.
struct UsualTag {
  std::string_view id;
  /// Of the other attribute.
  std::string_view value;
  bool is_empty = false;

  /// From the end of the name to past the `>`; null if the tag is otherwise. `other` is the start
  /// of the one other attribute that it may have, such as ` cd="`.
  [[gnu::always_inline]] const char* read(const char* at, std::string_view other = {}) {
    using tokenize::stands_at;
    std::string_view xref;
    while (*at != '>') {
      if (!other.empty() && stands_at(at, other)) {
        at = read_value(at + other.size(), value);
      } else if (stands_at(at, " id=\"")) {
        at = read_value(at + 5, id);
      } else if (stands_at(at, " xref=\"")) {
        at = read_value(at + 7, xref);
      } else {
        is_empty = true;
        return tokenize::after(at + (*at == ' ' ? 1 : 0), "/>");
      }
      if (at == nullptr) return nullptr;
    }
    return at + 1;
  }

 private:
  [[gnu::always_inline]] static const char* read_value(const char* at, std::string_view& value) {
    const char* const end = tokenize::end_of_unbroken_value(at);
    if (*end != '"' || value.data() != nullptr) return nullptr;
    value = {at, end};
    return end + 1;
  }
};

}  // namespace mathstream::read::mathml
