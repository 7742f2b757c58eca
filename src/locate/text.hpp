#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "scan/tags.hpp"

namespace mathstream::locate {

class Survey;

/// `undecided` asks for more text.
enum class Verdict : std::uint8_t { no, yes, undecided };

/// The part of a source that is in memory.
struct Text {
  scan::TagReader tags;
  /// The offset in the source of its first byte.
  std::uint64_t offset = 0;
  /// Nothing follows it.
  bool last = false;
  /// Of a slice that ends it; may be null.
  Survey* survey = nullptr;

  [[nodiscard]] std::string_view bytes() const { return tags.text(); }
  [[nodiscard]] std::uint64_t end() const { return offset + bytes().size(); }
  [[nodiscard]] std::size_t index(std::uint64_t at) const { return at - offset; }
  [[nodiscard]] std::string_view from(std::uint64_t at) const { return bytes().substr(index(at)); }
  /// The same text, blind from `limit` on.
  [[nodiscard]] Text up_to(std::uint64_t limit) const {
    if (limit >= end()) return *this;
    return {tags.up_to(index(limit)), offset, false};
  }
};

}  // namespace mathstream::locate
