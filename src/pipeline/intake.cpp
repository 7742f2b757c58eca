#include "pipeline/intake.hpp"

#include <utility>

#include "locate/detection.hpp"
#include "locate/encodings.hpp"
#include "locate/object_finder.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::pipeline {
namespace {

/// For a source that is only passed on.
class NoFormulas final : public locate::Finder {
 public:
  std::optional<locate::Formula> next(const locate::Text& text) override {
    end_ = text.end();
    return std::nullopt;
  }
  [[nodiscard]] std::uint64_t settled() const override { return end_; }
  [[nodiscard]] const locate::Formula* long_formula() const override { return nullptr; }

 private:
  std::uint64_t end_ = 0;
};

}  // namespace

void Intake::begin(std::string name, SourceKind kind) {
  open_ = true;
  name_ = std::move(name);
  kind_ = kind;
  staged_.clear();
  head_.clear();
  order_.reset();
  decoder_.reset();
  error_.reset();
  warnings_ = {};
}

std::span<char> Intake::room() {
  return is_direct() ? feeder_->room() : staged_.room(Feeder::batch_size);
}

void Intake::commit(std::size_t size) {
  if (is_direct()) return feeder_->commit(size);
  staged_.commit(size);
  take_staged(false);
}

void Intake::flush() {
  if (feeder_) feeder_->flush();
}

std::optional<SourceError> Intake::end() {
  if (!is_direct()) take_staged(true);
  feeder_->locate_rest();
  if (!options_->field.empty() && feeder_->missed_field()) {
    error_ = SourceError{SourceError::Cause::no_such_field,
                         concat("no record has the field ", in_quotes(options_->field))};
  }
  feeder_->end(warnings_, error_);
  feeder_.reset();
  open_ = false;
  return error_;
}

void Intake::take_staged(bool last) {
  if (!order_) {
    if (staged_.size() < 4 && !last) return;
    order_ = kind_ == SourceKind::opaque || options_->from == Format::om_binary
                 ? utf16::Order::none
                 : utf16::detect(staged_.view());
    if (order_ != utf16::Order::none) decoder_.emplace(*order_);
  }
  const std::string_view text = decoder_ ? decoder_->decode(staged_.view(), last) : staged_.view();
  if (feeder_) {
    feed(text);
  } else {
    head_ << text;
    start_feeder(last);
  }
  staged_.clear();
}

void Intake::start_feeder(bool last) {
  std::unique_ptr<locate::Finder> finder = make_finder(last);
  if (!finder) return;
  const bool keeps_text = finder->has_document() &&
                          (options_->emit == Emit::document || options_->emit == Emit::annotate);
  feeder_.emplace(*options_, *workers_, *delivery_, std::move(finder),
                  Opening{name_, keeps_text ? *order_ : utf16::Order::none});
  feed(head_.view());
}

std::unique_ptr<locate::Finder> Intake::make_finder(bool last) {
  const Format from = options_->from;
  if (kind_ == SourceKind::opaque) return std::make_unique<NoFormulas>();
  if (from == Format::popcorn) {
    error_ = SourceError{SourceError::Cause::unreadable, "Popcorn can be written, but not read"};
    return std::make_unique<NoFormulas>();
  }
  Format format = from;
  // Not every member of a folder or archive need be in the encoding that was asked for.
  if (from == Format::automatic || (!is_xml(from) && kind_ == SourceKind::member)) {
    const locate::Recognition found = locate::recognise_encoding(head_.view(), last);
    if (found.undecided) return nullptr;
    if (from != Format::automatic && found.format != from) return std::make_unique<NoFormulas>();
    const bool is_taken_as_records =
        found.format == Format::om_json && !options_->field.empty() && kind_ != SourceKind::member;
    if (!is_taken_as_records) format = found.format;
  }
  const Limits& limits = options_->limits;
  switch (format) {
    case Format::om_binary: return locate::make_binary_finder(limits.window, limits.held);
    case Format::om_json: return locate::make_json_finder(limits.window);
    case Format::fmathl: return locate::make_fmathl_finder(limits.window);
    default: return make_markup_finder(last);
  }
}

std::unique_ptr<locate::Finder> Intake::make_markup_finder(bool last) {
  const locate::Hints hints{name_, options_->field, kind_ == SourceKind::member,
                            kind_ == SourceKind::split};
  const std::optional<std::size_t> size = locate::deciding_size(head_.view(), hints, last);
  if (!size) return nullptr;
  // A byte-order mark says more than any declaration.
  const bool is_unicode = decoder_ || head_.view().starts_with(utf8::byte_order_mark);
  const locate::Settings settings{
      .mathml = options_->from != Format::openmath,
      .openmath = options_->from == Format::openmath || options_->from == Format::automatic,
      .window = options_->limits.window,
      .charset = is_unicode ? nullptr : scan::charset_named(options_->encoding),
      .follows_declarations = !is_unicode && options_->encoding.empty(),
      .may_start_inside = kind_ == SourceKind::split,
      .follows_equations = infers(*options_)};
  locate::Detection detection = detect(head_.view().substr(0, *size), hints, settings, warnings_);
  if (detection.finder) return std::move(detection.finder);
  error_ = SourceError{SourceError::Cause::no_such_field, detection.problem};
  return std::make_unique<NoFormulas>();
}

void Intake::feed(std::string_view text) {
  while (!text.empty()) {
    const std::span<char> space = feeder_->room();
    const std::size_t size = text.copy(space.data(), space.size());
    text.remove_prefix(size);
    feeder_->commit(size);
  }
}

}  // namespace mathstream::pipeline
