#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "locate/locator.hpp"

namespace mathstream::locate {

/// What is known of a source before its content.
struct Hints {
  std::string_view name;
  /// See `Options::field`.
  std::string_view field;
  /// It is one of many in a folder or archive, not all of which need have the field.
  bool is_member = false;
  /// It is a task's split, whose lines may start with a key.
  bool is_split = false;
};

/// How much of the start of a source decides its kind: up to the end of the first record with a
/// formula. Nothing if `text` is too short to tell.
std::optional<std::size_t> deciding_size(std::string_view text, const Hints& hints, bool last);

struct Detection {
  /// Null if there is a problem.
  std::unique_ptr<Finder> finder;
  std::string problem{};
};

/// Tells a document from TSV, CSV and JSON Lines by `head`, and finds the field.
Detection detect(std::string_view head, const Hints& hints, const Settings& settings,
                 WarningCounts& warnings);

}  // namespace mathstream::locate
