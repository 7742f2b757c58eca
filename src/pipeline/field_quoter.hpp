#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "scan/spelling.hpp"
#include "support/buffer.hpp"

namespace mathstream::pipeline {

/// Puts quotes around what `out` has from `begin` on, a field that had none, if it now needs them.
inline void quote_if_needed(Buffer& out, std::size_t begin, char delimiter) {
  const std::string field(out.view().substr(begin));
  // Readers of TSV that know quotes at all mind only one at the start.
  const bool has_quote =
      delimiter < ' ' ? field.starts_with('"') : field.find('"') != std::string::npos;
  if (!has_quote && field.find_first_of(std::string{delimiter, '\n', '\r'}) == std::string::npos)
    return;
  out.truncate(begin);
  scan::Spelling{scan::Quotes::doubled}.encode(field, out << '"');
  out << '"';
}

}  // namespace mathstream::pipeline
