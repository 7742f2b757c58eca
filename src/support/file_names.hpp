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

inline std::string_view without_compression(std::string_view path) {
  const std::string extension = extension_of(path);
  if (is_one_of(extension, {".gz", ".bz2", ".xz", ".zst"})) path.remove_suffix(extension.size());
  return path;
}

}  // namespace mathstream
