#include "pipeline/source_decoder.hpp"

#include <utility>

#include "formats/registry.hpp"
#include "locate/detection.hpp"
#include "pipeline/fill.hpp"
#include "support/ascii.hpp"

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

Format format_of_record(std::string_view text) { return *formats::recognise(text, true); }

}  // namespace

void SourceDecoder::begin(std::string name, SourceKind kind) {
  open_ = true;
  name_ = std::move(name);
  kind_ = kind;
  part_ = {};
  size_ = 0;
  staged_.clear();
  head_.clear();
  content_type_.clear();
  encoding_.reset();
  decoder_.reset();
  error_.reset();
  warnings_ = std::make_unique<locate::SourceWarnings>();
}

std::span<char> SourceDecoder::room() {
  return is_direct() ? slicer_->room() : staged_.room(usual_slice_size);
}

void SourceDecoder::commit(std::size_t size) {
  size_ += size;
  if (is_broken_off()) return;
  if (is_direct()) return slicer_->commit(size);
  staged_.commit(size);
  take_staged(false);
}

void SourceDecoder::push_later(std::size_t size, Converter::Fill fill) {
  size_ += size;
  if (is_broken_off()) return;
  if (is_direct()) return slicer_->push_later(size, std::move(fill));
  fill_in(staged_, size, fill, error_);
  take_staged(false);
}

void SourceDecoder::push_all_later(std::size_t size, Converter::Fill fill) {
  const std::size_t given = std::exchange(size_, size);
  if (is_broken_off()) return;
  if (is_direct()) return slicer_->push_all_later(size, std::move(fill));
  Buffer whole;
  std::optional<SourceError> error;
  fill_in(whole, size, fill, error);
  const std::string_view bytes = whole.view();
  for (std::size_t at = given; at < bytes.size(); at += usual_slice_size) {
    staged_ << bytes.substr(at, usual_slice_size);
    take_staged(false);
  }
  if (error) error_ = std::move(error);
}

void SourceDecoder::flush() {
  if (slicer_) slicer_->flush();
}

std::optional<SourceError> SourceDecoder::end() {
  if (!is_direct()) take_staged(true);
  error_ = slicer_->end(error_);
  slicer_.reset();
  open_ = false;
  return error_;
}

void SourceDecoder::take_staged(bool last) {
  if (!encoding_) {
    const bool is_text =
        kind_ != SourceKind::opaque && formats::definition_of(options_->from).is_text;
    encoding_ = is_text ? encoding_of(staged_.view(), last, options_->encoding, content_type_)
                        : SourceEncoding{};
    if (!encoding_) return;
    decoder_ = encoding_->recoding.make_decoder();
  }
  const std::string_view text = decoder_ ? decoder_->run(staged_.view(), last) : staged_.view();
  if (slicer_) {
    feed(text);
  } else {
    head_ << text;
    start_slicer(last);
  }
  staged_.clear();
}

void SourceDecoder::start_slicer(bool last) {
  std::unique_ptr<locate::Finder> finder = make_finder(last);
  if (!finder) return;
  const bool is_kept = finder->has_document() && keeps_text(*options_);
  Opening opening{name_, is_kept ? encoding_->recoding : scan::Recoding{}};
  slicer_.emplace(*options_, *workers_, *delivery_,
                  std::make_shared<Batcher>(*options_, std::move(finder), std::move(warnings_),
                                            std::move(opening), part_),
                  part_);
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
  if (!options_->encoding.empty() && !scan::is_known_encoding(options_->encoding)) {
    error_ = SourceError{SourceError::Cause::unreadable,
                         concat("no encoding is named ", in_quotes(options_->encoding))};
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
  const bool is_split = kind_ == SourceKind::split || kind_ == SourceKind::xml_split;
  const locate::Hints hints{
      is_split ? identify::Id::other : identify::by_label(name_, content_type_).id,
      options_->field,
      kind_ == SourceKind::member,
      is_split,
      kind_ == SourceKind::xml_split,
      options_->from == Format::automatic && options_->field.empty() ? format_of_record : nullptr};
  const std::optional<std::size_t> size = locate::deciding_size(head_.view(), hints, last);
  if (!size) return nullptr;
  const locate::Settings settings{
      .mathml = options_->from != Format::openmath,
      .openmath = options_->from == Format::openmath || options_->from == Format::automatic,
      .window = options_->limits.window,
      .held = options_->limits.held,
      .charset = encoding_->charset,
      .declarations =
          encoding_->is_settled ? locate::Declarations::ignored : locate::Declarations::followed,
      .follows_equations = infers(*options_),
      .finds_escaped = options_->escaped};
  locate::Detection detection = detect(head_.view().substr(0, *size), hints, settings, *warnings_);
  if (detection.finder) return std::move(detection.finder);
  error_ = SourceError{SourceError::Cause::no_such_field, detection.problem};
  return std::make_unique<NoFormulas>();
}

void SourceDecoder::feed(std::string_view text) {
  while (!text.empty()) {
    const std::span<char> space = slicer_->room();
    const std::size_t size = text.copy(space.data(), space.size());
    text.remove_prefix(size);
    slicer_->commit(size);
  }
}

}  // namespace mathstream::pipeline
