#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "locate/source_warnings.hpp"
#include "mathstream/converter.hpp"
#include "pipeline/tally.hpp"
#include "scan/recoder.hpp"
#include "shapes/review/page.hpp"

namespace mathstream::pipeline {

/// The start of a source's output.
struct Opening {
  std::string source;
  /// What the output is to be turned back into.
  scan::Recoding recoding{};
};

/// Its end.
struct Closing {
  /// Null if there are none.
  std::unique_ptr<locate::SourceWarnings> warnings;
  std::optional<SourceError> error;
};

/// Hands results to the receiver and keeps the totals. Under `fail_fast` it shuts after the first
/// failed formula, whatever other threads have finished by then.
class Delivery {
 public:
  Delivery(Receiver& receiver, const Options& options)
      : receiver_(&receiver), fail_fast_(options.fail_fast) {
    if (options.emit == Emit::review) page_.emplace();
  }

  void open(const Opening& opening) {
    if (stopped_) return;
    encoder_ = opening.recoding.make_encoder();
    source_ = opening.source;
    receiver_->begin(opening.source);
  }
  void write(std::string_view output, bool last = false) {
    if (encoder_) output = encoder_->run(output, last);
    if (stopped_ || output.empty()) return;
    if (page_) return page_->take(output);
    totals_.bytes_out += output.size();
    receiver_->write(output);
  }
  /// Takes a place for each of `kinds` that has none yet, from `place_of`.
  template <typename PlaceOf>
  void place_warnings(Warnings kinds, PlaceOf place_of) {
    kinds &= ~placed_;
    if (stopped_ || kinds.none()) return;
    placed_ |= kinds;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (!kinds[kind]) continue;
      const scan::Place place = place_of(kind);
      totals_.first_warnings.emplace(warning_texts[kind].kind,
                                     Location{source_, place.line, place.column});
    }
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
    write({}, true);
    if (const auto& warnings = closing.warnings) {
      const Tally tally{.warnings = warnings->counts()};
      place_warnings(tally.kinds_of_warning(),
                     [&](std::size_t kind) { return warnings->first_place(kind); });
      count(tally);
    }
    if (stopped_) return;
    receiver_->end(closing.error);
    stopped_ = receiver_->wants_no_more_sources();
  }
  void finish(std::string_view remark) {
    if (!page_) return;
    const std::string page = page_->html(totals_, remark);
    totals_.bytes_out += page.size();
    receiver_->write(page);
  }

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  Receiver* receiver_;
  bool fail_fast_;
  bool stopped_ = false;
  std::unique_ptr<scan::Recoder> encoder_;
  std::optional<shapes::review::Page> page_;
  std::string source_;
  Warnings placed_;
  Totals totals_;
};

}  // namespace mathstream::pipeline
