#include "pipeline/stages.hpp"

#include <string>

#include "formats/registry.hpp"
#include "tokenize/syntax_errors.hpp"

namespace mathstream::pipeline {
namespace {

Options without_document(Options options) {
  if (keeps_text(options)) options.emit = options.keyed ? Emit::lines : Emit::objects;
  return options;
}

}  // namespace

const scan::Kernels& kernels_for(const Options& options) {
  return options.vectorised ? scan::fastest_kernels() : scan::portable_kernels();
}

Stages::Stages(const Options& options, Subscriber* subscriber)
    : options(options),
      kernels(kernels_for(options)),
      for_documents_(options, diagnostics, subscriber),
      for_objects_(without_document(options), diagnostics, subscriber) {}

void Stages::choose_output(bool has_document) {
  output_ = has_document ? &for_documents_ : &for_objects_;
  emitter = &output_->emitter();
}

void Stages::begin(const locate::Formula& formula, std::string_view source, std::uint64_t index,
                   std::string_view text, Buffer& out) {
  const Format opposite = formula.format == Format::mathml ? Format::openmath : Format::mathml;
  const Format format = options.to == Format::automatic ? opposite : options.to;
  const Output::Target& target = output_->target_for(format);
  reader.reading().writing_cost = target.cost;
  subject_.source = source;
  subject_.key = formula.key;
  subject_.label = formula.label ? *formula.label : std::string_view();
  subject_.offset = formula.begin;
  subject_.index = index;
  subject_.spelling = formula.spelling;
  subject_.read_from = formula.format;
  subject_.format = format;
  subject_.text = text;
  subject_.writer = target.writer.get();
  subject_.out = &out;
  emitter->begin(subject_);
}

void Stages::start_reading(const locate::Formula& formula, std::uint64_t index, bool streaming,
                           object::EventSink& sink) {
  diagnostics.clear();
  reader.begin(formula, index, streaming, sink);
  tokenizer.start(reader);
  if (!is_xml(formula.format)) start_object_reader(formula.format, index);
}

[[gnu::noinline]] void Stages::start_object_reader(Format format, std::uint64_t index) {
  std::unique_ptr<read::ObjectReader>& object_reader = object_readers_[format];
  if (!object_reader)
    object_reader = formats::definition_of(format).make_reader(reader.reading(), reader);
  object_reader->start(index);
}

std::size_t Stages::read_object(Format format, std::string_view text, bool last) {
  if (!last && !formats::definition_of(format).streams) return 0;
  return object_readers_.at(format)->feed(text, last);
}

const char* Stages::refusal_of(const locate::Formula& formula) const {
  if (!formula.field.is_long || !keeps_text(options)) return formula.refusal;
  const char delimiter = formula.field.delimiter;
  if (delimiter < ' ' || (delimiter == ',' && is_xml(options.to))) return nullptr;
  return "the field has no quotes, and is too long to be given them; raise --window";
}

void Stages::count(Tally& tally) const {
  if (diagnostics.failed()) {
    ++tally.failed;
  } else if (!has_content()) {
    ++tally.no_content;
    if (reader.description().has_presentation) ++tally.presentation_only;
  } else {
    ++tally.converted;
    tally.events += reader.window().pushed();
    tally.events_materialized += reader.window().materialized();
    if (reader.description().inference.inferred) tally.count(reader.description().inference);
    if (diagnostics.warnings().none()) return;
    for (std::size_t i = 0; i < tally.warnings.size(); ++i) {
      if (diagnostics.warnings()[i]) ++tally.warnings[i];
    }
  }
}

[[gnu::noinline]] Failure Stages::failure(const locate::Formula& formula, std::string_view source,
                                          const scan::Place& start, std::string_view text,
                                          std::size_t at) const {
  const std::string_view before = text.substr(0, at);
  scan::Place place = start.after(before, kernels);
  // Binary has no lines, so the column counts bytes from the start of the source.
  if (!formats::definition_of(formula.format).is_text) place = {.column = place.offset + 1};
  std::string message = diagnostics.fault().message;
  if (tokenizer.malformed()) {
    message = tokenize::explain_syntax_error(message, before, text.substr(before.size()),
                                             formula.spelling);
  }
  return {std::string(source), place.line,
          formula.spelling.charset != nullptr ? place.byte_column : place.column,
          std::move(message)};
}

}  // namespace mathstream::pipeline
