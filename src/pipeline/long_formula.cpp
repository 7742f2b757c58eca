#include "pipeline/long_formula.hpp"

#include <algorithm>
#include <utility>

#include "formats/registry.hpp"
#include "support/ascii.hpp"

namespace mathstream::pipeline {
namespace {
constexpr std::size_t largest_slice = std::size_t{64} << 10U;
}

LongFormula::LongFormula(Stages& stages, Delivery& delivery, locate::Formula formula,
                         std::string source, std::uint64_t index, const scan::Place& start)
    : stages_(&stages),
      delivery_(&delivery),
      formula_(std::move(formula)),
      source_(std::move(source)),
      index_(index),
      start_(start),
      slice_(std::clamp<std::size_t>(stages.options.limits.window / 16, 16, largest_slice)),
      kept_start_(start) {
  stages.choose_output(is_xml(formula_.format));
  stages.begin(formula_, source_, index, {}, output_);
  stages.reader.read_as_presentation(stages.options.from == Format::presentation);
  stages.start_reading(formula_, index, formats::definition_of(formula_.format).streams, *this);
  stages.repair.start(formula_);
  if (stages.options.emit == Emit::annotate && is_xml(formula_.format)) {
    fail_as_too_long("a formula to annotate");
    give_up();
  } else if (const char* refusal = stages.refusal_of(formula_)) {
    stages.diagnostics.fail(0, refusal);
    give_up();
  }
}

void LongFormula::feed(std::string_view text) {
  while (!given_up_ && !text.empty()) {
    const std::string_view piece = text.substr(0, slice_ - (kept_.size() - read_));
    text.remove_prefix(piece.size());
    kept_ << piece;
    if (kept_.size() - read_ == slice_) read(slice_, false);
  }
  if (given_up_) stages_->emitter->add_source(text);
  deliver();
}

void LongFormula::finish() {
  if (!given_up_) read(kept_.size() - read_, true);
  if (!given_up_) stages_->reader.try_other_readings([this] { read_again(); });
  if (!given_up_ && stages_->diagnostics.failed()) give_up();
  if (!given_up_) {
    stages_->reader.finish();
    if (stages_->diagnostics.failed() || !stages_->has_content()) give_up();
  }
  if (given_up_) {
    stages_->emitter->end_unconverted();
  } else {
    stages_->emitter->end_converted();
  }
  deliver();
  Tally tally;
  stages_->count(tally);
  delivery_->place_warnings(tally.kinds_of_warning(),
                            [this](std::size_t /*kind*/) { return start_; });
  delivery_->count(tally);
}

void LongFormula::write(object::Events events) {
  stages_->emitter->write(events);
  if (output_.size() >= largest_slice) deliver();
}

void LongFormula::deliver() {
  delivery_->write(output_.view());
  output_.clear();
}

void LongFormula::read(std::size_t size, bool last) {
  std::string_view text = kept_.view().substr(read_, size);
  if (formula_.spelling.needs_decoding()) {
    decoded_.drop_text();
    size = formula_.spelling.decode(text, kept_offset() + read_, last, decoded_);
    text = decoded_.text();
  }
  read_ += size;

  // What is handed back, such as a comment that has not ended, is offered again only once it has
  // doubled.
  untaken_ << text;
  if (last || untaken_.size() >= retry_at_) {
    const std::string_view offered = untaken_.view();
    untaken_.drop_front(is_xml(formula_.format)
                            ? read_xml(offered, last)
                            : stages_->read_object(formula_.format, offered, last));
    retry_at_ = 2 * untaken_.size();
  }
  forget_written();
  if (read_ > stages_->options.limits.held) {
    fail_as_too_long("a token or a construct that must be held");
  }
  if (stages_->diagnostics.failed() && !last) give_up();
}

/// Nothing has been written, so all of the source has been kept.
void LongFormula::read_again() {
  stages_->start_reading(formula_, index_, true, *this);
  stages_->repair.start(formula_);
  decoded_.clear();
  untaken_.clear();
  read_ = retry_at_ = 0;
  read(kept_.size(), true);
}

/// The reader takes whole usual terms by itself, and Expat, which never sees those, what lies
/// between.
std::size_t LongFormula::read_xml(std::string_view text, bool last) {
  Stages& stages = *stages_;
  std::size_t at = 0;
  // It grows while there is nothing for the reader, since each turn of Expat's has its cost.
  std::size_t least_turn = 0;
  while (stages.uses_lane() && stages.repair.keeps_plain_markup()) {
    read::FormulaReader::Taken taken;
    if (stages.tokenizer.is_after_tag())
      taken = stages.reader.take_whole_terms({text.substr(at)}, stages.repair.repaired().size());
    if (taken.size > 0) {
      stages.repair.pass(taken.size);
      stages.tokenizer.pass(taken.size);
    }
    least_turn = taken.size > 0 ? 0 : 2 * least_turn + 1;
    const std::size_t close =
        text.find('>', text.find('<', at + std::max(taken.reached, least_turn / 8)));
    at += taken.size;
    if (close == npos) break;
    at += read_by_expat(text.substr(at, close + 1 - at), false);
    if (stages.diagnostics.failed()) return at;
  }
  return at + read_by_expat(text.substr(at), last);
}

/// There is no second attempt, so every byte goes through the repair.
std::size_t LongFormula::read_by_expat(std::string_view text, bool last) {
  scan::Excerpt& repaired = stages_->repair.repaired();
  const std::uint64_t offset = repaired.size();
  const std::size_t taken = stages_->repair.feed(text, last);
  const std::optional<Fault>& fault = stages_->repair.fault();
  stages_->tokenizer.feed(repaired.text().substr(0, fault ? fault->offset - offset : npos),
                          last && !fault);
  if (fault) stages_->diagnostics.fail(fault->offset, fault->message);
  repaired.drop_text();
  return taken;
}

void LongFormula::fail_as_too_long(std::string_view what) {
  stages_->diagnostics.fail(
      stages_->reader.held_since(),
      concat(what, " is longer than the limit of ", std::to_string(stages_->options.limits.held),
             " bytes (--max-held)"));
}

std::uint64_t LongFormula::source_offset(std::uint64_t xml_offset) const {
  return decoded_.origin_of(stages_->repair.repaired().origin_of(xml_offset));
}

void LongFormula::forget_written() {
  const std::uint64_t held_since = stages_->reader.held_since();
  const std::uint64_t decoded_offset = stages_->repair.repaired().origin_of(held_since);
  const std::size_t written = decoded_.origin_of(decoded_offset) - kept_offset();
  stages_->repair.repaired().forget_before(held_since);
  decoded_.forget_before(decoded_offset);
  kept_start_ = kept_start_.after(kept_.view().substr(0, written), stages_->kernels);
  kept_.drop_front(written);
  read_ -= written;
}

void LongFormula::give_up() {
  given_up_ = true;
  if (!stages_->diagnostics.failed()) {
    stages_->emitter->begin_unconverted(nullptr);
  } else {
    const std::uint64_t at = stages_->diagnostics.fault().offset;
    const Failure failure = at < stages_->reader.held_since()
                                ? stages_->failure(formula_, source_, start_, {}, 0)
                                : stages_->failure(formula_, source_, kept_start_, kept_.view(),
                                                   source_offset(at) - kept_offset());
    delivery_->report(failure);
    stages_->emitter->begin_unconverted(&failure);
  }
  stages_->emitter->add_source(kept_.view());
}

}  // namespace mathstream::pipeline
