#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "support/ascii.hpp"

namespace mathstream {

/// What follows the last `/`, or the `!` that leads into an archive.
constexpr std::string_view base_name(std::string_view path) {
  return path.substr(path.find_last_of("/!") + 1);
}

/// In lower case and with its dot. Empty if there is none.
inline std::string extension_of(std::string_view path) {
  const std::string_view name = base_name(path);
  std::string extension(name.substr(std::min(name.rfind('.'), name.size())));
  std::transform(extension.begin(), extension.end(), extension.begin(), to_lower);
  return extension;
}

}  // namespace mathstream
