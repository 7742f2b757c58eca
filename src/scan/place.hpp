#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "scan/kernels.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {

/// A place in a source, as an editor shows it and as a byte offset.
struct Place {
  std::uint64_t offset = 0;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  /// The column if the source has one byte a character.
  std::uint64_t byte_column = 1;

  /// The place at the end of `text`, which starts here.
  [[nodiscard]] Place after(std::string_view text, const Kernels& kernels) const {
    return after(text, kernels.count_line_feeds(text), kernels);
  }
  /// The same for a text that is known to have so many line feeds.
  [[nodiscard]] Place after(std::string_view text, std::size_t lines,
                            const Kernels& kernels) const {
    const std::uint64_t end = offset + text.size();
    if (offset == 0 && text.starts_with(utf8::byte_order_mark)) {
      text.remove_prefix(utf8::byte_order_mark.size());
    }
    if (lines == 0)
      return {end, line, column + kernels.count_characters(text), byte_column + text.size()};
    text = {static_cast<const char*>(memrchr(text.data(), '\n', text.size())) + 1, text.end()};
    return {end, line + lines, 1 + kernels.count_characters(text), 1 + text.size()};
  }
};

}  // namespace mathstream::scan
