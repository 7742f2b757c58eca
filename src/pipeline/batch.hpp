#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "locate/formula.hpp"
#include "locate/survey.hpp"
#include "mathstream/converter.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/tally.hpp"
#include "scan/place.hpp"
#include "support/buffer.hpp"
#include "support/slice_sizes.hpp"

namespace mathstream::pipeline {

class Batcher;
class SpareBuffers;
class WholeSource;

/// Bytes of a source as they came, which begin and end anywhere.
struct Slice {
  std::shared_ptr<Batcher> batcher;
  /// Among the slices of its source.
  std::uint64_t number = 0;
  /// Of its first byte, in the source and in `Batch::input`. It reaches to the end of that.
  std::uint64_t offset = 0;
  std::size_t begin = 0;
  /// So many more bytes are still to be read, by `fill`; or they lie in `whole`, and stay there.
  std::size_t unread = 0;
  Converter::Fill fill{};
  std::shared_ptr<WholeSource> whole{};
  bool is_last = false;
  /// Its batcher has had it, and may have left it to the thread that delivers.
  bool is_taken = false;
  bool is_deferred = false;
  /// That of the source, if it is the last; or why it could not be read.
  std::optional<SourceError> error{};
  std::size_t line_feeds = 0;
};

/// What a batch needs only until it has been converted.
struct BatchInput {
  Buffer input;
  locate::Survey survey;
  std::vector<locate::Formula> formulas;
};

/// Empties `input`, and leaves room in front for what the slice before the one at `offset` leaves.
void make_way_for_slice(Buffer& input, std::uint64_t offset);

/// A stretch of one source with the whole formulas in it, and what became of them. It starts as a
/// slice, which its batcher joins to what the one before has left, and cuts after the last formula.
struct Batch : BatchInput {
  Slice slice;
  /// Its place in the order of delivery.
  std::uint64_t rank = 0;

  std::string source;
  /// The text between its formulas is a document's.
  bool has_document = true;
  scan::Place start;
  /// It lies in `input`, or in the slice's `whole`.
  std::string_view text;
  /// Of the first formula, in its source.
  std::uint64_t first_index = 0;
  /// Set on the first and the last batch of a source.
  std::optional<Opening> opening;
  std::optional<Closing> closing;

  Buffer output;
  std::vector<Failure> failures;
  Tally tally;
  /// The kinds of warning that its converter had not drawn before, and where each first arose.
  Warnings warned;
  std::array<scan::Place, warning_texts.size()> first_warned;

  [[nodiscard]] std::string_view text_between(std::uint64_t begin, std::uint64_t end) const {
    return text.substr(begin - start.offset, end - begin);
  }
};

/// Has what was promised read, and makes the bytes of the slice the batch's text.
void read_slice(Batch& batch, SpareBuffers& spare);
void deliver(const Batch& batch, Delivery& delivery);

}  // namespace mathstream::pipeline
