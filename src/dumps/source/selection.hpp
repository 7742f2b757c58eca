#pragma once

#include <fnmatch.h>

#include <algorithm>
#include <string>
#include <vector>

#include "identify/kinds.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {

/// Which documents to take. A glob is tried against the whole path and against each of its tails,
/// so one with no `/` matches a file's name; `*` matches `/` too.
struct Selection {
  std::vector<std::string> include;
  std::vector<std::string> exclude;

  /// For folders and archives as well as documents.
  [[nodiscard]] bool excludes(const std::string& path) const {
    if (exclude.empty()) return false;
    for (std::size_t at = path.find('/'); at != npos; at = path.find('/', at + 1)) {
      if (matches(exclude, path.substr(0, at))) return true;
    }
    return matches(exclude, path);
  }
  [[nodiscard]] bool includes(const std::string& path) const {
    return include.empty() || matches(include, path);
  }

 private:
  static bool matches(const std::vector<std::string>& globs, const std::string& path) {
    const std::string plain(identify::without_compression(path));
    return std::ranges::any_of(globs, [&](const std::string& glob) {
      const auto fits = [&glob](const std::string& text) {
        return fnmatch(glob.c_str(), text.c_str(), 0) == 0 ||
               fnmatch(concat("*/", glob).c_str(), text.c_str(), 0) == 0;
      };
      return fits(path) || fits(plain);
    });
  }
};

}  // namespace mathstream::source
