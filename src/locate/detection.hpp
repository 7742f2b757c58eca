#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "identify/kinds.hpp"
#include "locate/finder.hpp"
#include "locate/source_warnings.hpp"

namespace mathstream::locate {

/// What is known of a source before its content.
struct Hints {
  /// What its name or media type says.
  identify::Id label = identify::Id::other;
  /// See `Options::field`.
  std::string_view field;
  /// It is one of many in a folder or archive, not all of which need have the field.
  bool is_member = false;
  /// It is a task's split, whose lines may start with a key.
  bool is_split = false;
  /// The split is from Hadoop's reader of XML records.
  bool has_xml_records = false;
  /// The format of a record that is itself an object; `automatic` if it is none.
  Format (*object_format)(std::string_view text) = nullptr;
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
Detection detect(std::string_view head, const Hints& hints, Settings settings,
                 SourceWarnings& warnings);

}  // namespace mathstream::locate
