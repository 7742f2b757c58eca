#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mathstream/converter.hpp"
#include "pipeline/tally.hpp"
#include "support/utf16.hpp"

namespace mathstream::pipeline {

/// The start of a source's output.
struct Opening {
  std::string source;
  /// Set if the output is to be in UTF-16, as the source was.
  utf16::Order order = utf16::Order::none;
};

/// Its end.
struct Closing {
  WarningCounts warnings{};
  std::optional<SourceError> error;
};

/// Hands results to the receiver and keeps the totals. Under `fail_fast` it shuts after the first
/// failed formula, whatever other threads have finished by then.
class Delivery {
 public:
  Delivery(Receiver& receiver, bool fail_fast) : receiver_(&receiver), fail_fast_(fail_fast) {}

  void open(const Opening& opening) {
    if (stopped_) return;
    encoder_.reset();
    if (opening.order != utf16::Order::none) encoder_.emplace(opening.order);
    receiver_->begin(opening.source);
  }
  void write(std::string_view output) {
    if (encoder_) output = encoder_->encode(output);
    if (stopped_ || output.empty()) return;
    totals_.bytes_out += output.size();
    receiver_->write(output);
  }
  void report(const Failure& failure) {
    if (!stopped_) receiver_->report(failure);
  }
  /// Comes after the output that it counts.
  void count(const Tally& tally) {
    if (stopped_) return;
    tally.add_to(totals_);
    stopped_ = fail_fast_ && tally.failed > 0;
  }
  void close(const Closing& closing) {
    count({.warnings = closing.warnings});
    if (!stopped_) receiver_->end(closing.error);
  }

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  Receiver* receiver_;
  bool fail_fast_;
  bool stopped_ = false;
  std::optional<utf16::Encoder> encoder_;
  Totals totals_;
};

}  // namespace mathstream::pipeline
