#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "locate/locator.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/stages.hpp"
#include "scan/excerpt.hpp"
#include "scan/place.hpp"
#include "support/buffer.hpp"

namespace mathstream::pipeline {

/// Converts a formula that is longer than the window as it arrives. It keeps only the source that
/// no written event stands for yet, so that a fault loses nothing.
class LongFormula final : object::EventSink {
 public:
  LongFormula(Stages& stages, Delivery& delivery, locate::Formula formula, std::string source,
              std::uint64_t index, const scan::Place& start);

  void feed(std::string_view text);
  void finish();

 private:
  void write(object::Events events) override;
  void read(std::size_t size, bool last);
  void read_again();
  std::size_t read_xml(std::string_view text, bool last);
  std::size_t read_by_expat(std::string_view text, bool last);
  void forget_written();
  void fail_as_too_long(std::string_view what);
  void give_up();
  void deliver();
  [[nodiscard]] std::uint64_t source_offset(std::uint64_t xml_offset) const;
  [[nodiscard]] std::uint64_t kept_offset() const { return kept_start_.offset - start_.offset; }

  Stages* stages_;
  Delivery* delivery_;
  locate::Formula formula_;
  std::string source_;
  std::uint64_t index_;
  scan::Place start_;
  /// The text is read in slices of one size, so that nothing depends on how it arrived.
  std::size_t slice_;
  Buffer kept_;
  scan::Place kept_start_;
  /// How much of `kept_` has been read.
  std::size_t read_ = 0;
  scan::Excerpt decoded_;
  Buffer untaken_;
  std::size_t retry_at_ = 0;
  Buffer output_;
  bool given_up_ = false;
};

}  // namespace mathstream::pipeline
