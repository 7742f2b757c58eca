#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "mathstream/notation.hpp"

namespace mathstream {

/// Which rules turn Content MathML into OpenMath; docs/mapping.md compares them.
enum class Mapping : std::uint8_t { classic, w3c };

enum class Format : std::uint8_t {
  automatic,  ///< To read: whichever a source has. To write: OpenMath for MathML, else MathML.
  mathml,     ///< Content MathML; written as a person would.
  strict_mathml,
  openmath,  ///< Its XML encoding.
  om_binary,
  om_json,
  popcorn,  ///< Only written.
  fmathl,
  presentation,  ///< Only read: Presentation MathML, whatever else a formula has.
};

constexpr bool is_xml(Format format) {
  return format <= Format::openmath || format == Format::presentation;
}

/// The shape of the output.
enum class Emit : std::uint8_t {
  document,  ///< The input byte for byte, each formula replaced in place.
  lines,     ///< One result a line.
  jsonl,     ///< One JSON record a result.
  annotate,  ///< The input, each result added to its formula as an `annotation-xml`.
  /// The results alone, as their format lays them out. That is `lines`, except that a record of
  /// FMathL has a line for each statement. It takes the place of `document` and `annotate` for a
  /// source that is not XML, of `annotate` for a result that is not, and of `document` for binary.
  objects,
  /// One HTML page with each formula beside its result, which `Converter::finish` writes.
  review,
};

/// What turns a formula's text into XML events. The output is the same with either.
enum class Parser : std::uint8_t {
  automatic,  ///< A fast lane for plain XML, and Expat for the rest.
  expat,
};

/// Bounds on what one formula may cost. Sizes are bytes of source text.
struct Limits {
  static constexpr std::size_t largest_size = std::size_t{512} << 20U;

  /// A formula up to this size is converted whole or not at all; a longer one streams.
  std::size_t window = std::size_t{4} << 20U;
  /// The largest token, or construct that must be held to be restructured.
  std::size_t held = std::size_t{64} << 20U;
  /// The deepest nesting of elements.
  std::size_t depth = 10'000;
  /// The most text that a DOCTYPE's entities may add to one formula.
  std::size_t expansion = std::size_t{1} << 20U;
  /// The most archives and compressions around one document.
  std::size_t archive_depth = 16;
};

struct Options {
  Format from = Format::automatic;
  Format to = Format::automatic;
  Mapping mapping = Mapping::classic;
  Emit emit = Emit::document;
  /// The column or key that holds the formulas in TSV, CSV or JSON Lines: a name, or a number from
  /// 1. If empty, it is found.
  std::string field;
  /// The encoding of input with no byte-order mark. If empty, what a document declares; see
  /// docs/dumps.md.
  std::string encoding;
  /// Threads that convert. With one, all work is done on the caller's thread.
  unsigned jobs = 1;
  /// For a stage of a cluster job: each line of `lines` or `jsonl` starts with a key and a tab. The
  /// key is that of the formula's record, or else its source and index.
  bool keyed = false;
  bool fail_fast = false;
  bool keep_ids = false;
  bool keep_annotations = false;
  /// Use the processor's vector instructions. The output is the same without them.
  bool vectorised = true;
  Limits limits;
  Parser parser = Parser::automatic;
  /// Read meaning from presentation markup where there is no content; see docs/inference.md.
  bool infer = false;
  NotationTable notation{};
  /// Convert formulas that stand escaped (`&lt;math&gt;`) or in CDATA sections too.
  bool escaped = false;
};

/// Whether the output is the input with its formulas changed, and not the results alone.
inline bool keeps_text(const Options& options) {
  return options.emit == Emit::document || options.emit == Emit::annotate;
}

inline bool infers(const Options& options) {
  return options.infer || options.from == Format::presentation;
}

}  // namespace mathstream
