#include "pipeline/stages.hpp"

#include <string>

#include "tokenize/syntax_errors.hpp"

namespace mathstream::pipeline {
namespace {

std::unique_ptr<emit::Emitter> make_emitter(const Options& options) {
  switch (options.emit) {
    case Emit::lines: return emit::make_lines_emitter(options);
    case Emit::jsonl: return emit::make_jsonl_emitter(options);
    case Emit::annotate: return emit::make_annotating_emitter();
    case Emit::document: break;
  }
  return emit::make_document_emitter(options);
}

}  // namespace

const scan::Kernels& kernels_for(const Options& options) {
  return options.vectorised ? scan::fastest_kernels() : scan::portable_kernels();
}

Stages::Stages(const Options& options)
    : options(options), kernels(kernels_for(options)), emitter(make_emitter(options)) {}

void Stages::begin(const locate::Formula& formula, std::string_view source, std::uint64_t index,
                   std::string_view text, Buffer& out) {
  const Format opposite =
      formula.notation == locate::Notation::mathml ? Format::openmath : Format::mathml;
  const Format format = options.to == Format::automatic ? opposite : options.to;
  write::Writer* writer = &mathml_writer;
  if (format == Format::openmath) writer = &openmath_writer;
  emitter->begin({.source = source,
                  .key = formula.key,
                  .offset = formula.begin,
                  .index = index,
                  .spelling = formula.spelling,
                  .notation = formula.notation,
                  .format = format,
                  .text = text,
                  .description = &reader.description(),
                  .diagnostics = &diagnostics,
                  .writer = writer,
                  .out = &out});
}

void Stages::start_reading(const locate::Formula& formula, std::uint64_t index, bool streaming,
                           object::EventSink& sink) {
  diagnostics.clear();
  reader.begin(formula, index, streaming, sink);
  tokenizer.start(reader);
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
  const scan::Place place = start.after(before, kernels);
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
