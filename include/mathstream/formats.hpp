#pragma once

#include <string_view>
#include <vector>

#include "mathstream/options.hpp"

namespace mathstream {

struct FormatInfo {
  Format format = Format::automatic;
  /// As `--from` and `--to` take it.
  std::string_view name;
  /// It is a value for `Options::from`, and for `Options::to`.
  bool is_input = false;
  bool is_output = false;
  /// It can stand in a document.
  bool is_text = true;
};

/// Every `Format`, with `automatic` first.
std::vector<FormatInfo> known_formats();

}  // namespace mathstream
