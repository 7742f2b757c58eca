#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "locate/finder.hpp"
#include "mathstream/options.hpp"
#include "read/object_reader.hpp"
#include "read/reading.hpp"
#include "tokenize/handler.hpp"
#include "write/writer.hpp"

namespace mathstream::formats {

using locate::Verdict;

/// How well the head of a file fits a format that is not text.
enum class Fit : std::uint8_t { none, first_byte_only, sound, whole_object };

/// All that the pipeline knows of a format. The XML formats have no recogniser, finder or reader
/// here: they share documents, and are read by the fused loops of `formats/xml`.
struct Definition {
  Format format;
  /// As `--from` and `--to` take it.
  std::string_view name;
  /// As a message says it.
  std::string_view title;
  /// Of a file that has only its results.
  std::string_view extension = ".lines";
  bool is_input = false;
  bool is_text = true;
  /// An object that is longer than the window is read as it arrives, not held.
  bool streams = false;
  /// With `--field`, a source that looks like it is records with formulas in them.
  bool resembles_records = false;
  /// By default, as much as the dearest writer takes.
  object::WritingCost writing_cost{.bytes_per_event = 448, .prefers_whole = true};

  /// For a text format, `head` is not empty, and starts after any white space.
  Verdict (*recognise)(std::string_view head, bool last) = nullptr;
  Fit (*fit)(std::string_view head) = nullptr;
  std::unique_ptr<locate::Finder> (*make_finder)(const Limits& limits) = nullptr;
  /// The reader puts terms in `reading`, or gives `openmath` the events of OpenMath's XML.
  std::unique_ptr<read::ObjectReader> (*make_reader)(read::Reading& reading,
                                                     tokenize::Handler& openmath) = nullptr;
  std::unique_ptr<write::Writer> (*make_writer)(const Options& options,
                                                Diagnostics& diagnostics) = nullptr;
};

}  // namespace mathstream::formats
