#include "pipeline/source_decoder.hpp"

#include <utility>

#include "formats/registry.hpp"
#include "locate/detection.hpp"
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

void SourceDecoder::begin(std::string name, SourceKind kind) {
  open_ = true;
  name_ = std::move(name);
  kind_ = kind;
  staged_.clear();
  head_.clear();
  order_.reset();
  utf16_.reset();
  error_.reset();
  warnings_ = {};
}

std::span<char> SourceDecoder::room() {
  return is_direct() ? batcher_->room() : staged_.room(Batcher::batch_size);
}

void SourceDecoder::commit(std::size_t size) {
  if (is_direct()) return batcher_->commit(size);
  staged_.commit(size);
  take_staged(false);
}

void SourceDecoder::flush() {
  if (batcher_) batcher_->flush();
}

std::optional<SourceError> SourceDecoder::end() {
  if (!is_direct()) take_staged(true);
  batcher_->locate_rest();
  if (!options_->field.empty() && batcher_->missed_field()) {
    error_ = SourceError{SourceError::Cause::no_such_field,
                         concat("no record has the field ", in_quotes(options_->field))};
  }
  batcher_->end(warnings_, error_);
  batcher_.reset();
  open_ = false;
  return error_;
}

void SourceDecoder::take_staged(bool last) {
  if (!order_) {
    if (staged_.size() < 4 && !last) return;
    order_ = kind_ == SourceKind::opaque || !formats::definition_of(options_->from).is_text
                 ? utf16::Order::none
                 : utf16::detect(staged_.view());
    if (order_ != utf16::Order::none) utf16_.emplace(*order_);
  }
  const std::string_view text = utf16_ ? utf16_->decode(staged_.view(), last) : staged_.view();
  if (batcher_) {
    feed(text);
  } else {
    head_ << text;
    start_batcher(last);
  }
  staged_.clear();
}

void SourceDecoder::start_batcher(bool last) {
  std::unique_ptr<locate::Finder> finder = make_finder(last);
  if (!finder) return;
  const bool keeps_text = finder->has_document() &&
                          (options_->emit == Emit::document || options_->emit == Emit::annotate);
  batcher_.emplace(*options_, *workers_, *delivery_, std::move(finder),
                   Opening{name_, keeps_text ? *order_ : utf16::Order::none});
  feed(head_.view());
}

std::unique_ptr<locate::Finder> SourceDecoder::make_finder(bool last) {
  const Format from = options_->from;
  if (kind_ == SourceKind::opaque) return std::make_unique<NoFormulas>();
  if (const formats::Definition& asked = formats::definition_of(from);
      !asked.is_input && !is_xml(from)) {
    error_ = SourceError{SourceError::Cause::unreadable,
                         concat(asked.title, " can be written, but not read")};
    return std::make_unique<NoFormulas>();
  }
  Format format = from;
  // Not every member of a folder or archive need be in the format that was asked for.
  if (from == Format::automatic || (!is_xml(from) && kind_ == SourceKind::member)) {
    const std::optional<Format> found = formats::recognise(head_.view(), last);
    if (!found) return nullptr;
    if (from != Format::automatic && *found != from) return std::make_unique<NoFormulas>();
    const bool is_taken_as_records = formats::definition_of(*found).resembles_records &&
                                     !options_->field.empty() && kind_ != SourceKind::member;
    if (!is_taken_as_records) format = *found;
  }
  return is_xml(format) ? make_markup_finder(last)
                        : formats::definition_of(format).make_finder(options_->limits);
}

std::unique_ptr<locate::Finder> SourceDecoder::make_markup_finder(bool last) {
  const locate::Hints hints{name_, options_->field, kind_ == SourceKind::member,
                            kind_ == SourceKind::split};
  const std::optional<std::size_t> size = locate::deciding_size(head_.view(), hints, last);
  if (!size) return nullptr;
  // A byte-order mark says more than any declaration.
  const bool is_unicode = utf16_ || head_.view().starts_with(utf8::byte_order_mark);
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

void SourceDecoder::feed(std::string_view text) {
  while (!text.empty()) {
    const std::span<char> space = batcher_->room();
    const std::size_t size = text.copy(space.data(), space.size());
    text.remove_prefix(size);
    batcher_->commit(size);
  }
}

}  // namespace mathstream::pipeline
