#pragma once

#include <string_view>

#include "mathstream/converter.hpp"
#include "pipeline/tally.hpp"

namespace mathstream::pipeline {

/// Hands results to the receiver and keeps the totals. Under `fail_fast` it shuts after the first
/// failed formula, whatever other threads have finished by then.
class Delivery {
 public:
  Delivery(Receiver& receiver, bool fail_fast) : receiver_(&receiver), fail_fast_(fail_fast) {}

  void write(std::string_view output) {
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

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  Receiver* receiver_;
  bool fail_fast_;
  bool stopped_ = false;
  Totals totals_;
};

}  // namespace mathstream::pipeline
