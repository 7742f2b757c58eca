#include "pipeline/output.hpp"

#include <utility>

#include "formats/registry.hpp"
#include "write/base64_writer.hpp"

namespace mathstream::pipeline {
namespace {

std::unique_ptr<shapes::Emitter> make_emitter(const Options& options) {
  switch (options.emit) {
    case Emit::lines:
    case Emit::objects: return shapes::make_lines_emitter(options);
    case Emit::jsonl: return shapes::make_jsonl_emitter(options);
    case Emit::review: return shapes::make_review_emitter(options);
    case Emit::annotate: return shapes::make_annotating_emitter();
    case Emit::document: break;
  }
  return shapes::make_document_emitter(options);
}

[[gnu::noinline]] Output::Target make_target(Format format, const Options& options,
                                             Diagnostics& diagnostics) {
  const formats::Definition& definition = formats::definition_of(format);
  std::unique_ptr<write::Writer> writer = definition.make_writer(options, diagnostics);
  if (!definition.is_text && !shapes::writes_raw_bytes(options))
    writer = std::make_unique<write::Base64Writer>(std::move(writer));
  return {std::move(writer), definition.writing_cost};
}

}  // namespace

Output::Output(Options options, Diagnostics& diagnostics, Subscriber* subscriber)
    : options_(std::move(options)), diagnostics_(&diagnostics), emitter_(make_emitter(options_)) {
  if (subscriber != nullptr)
    emitter_ = shapes::make_announcing_emitter(std::move(emitter_), *subscriber);
}

const Output::Target& Output::target_for(Format format) {
  const auto index = static_cast<std::size_t>(format);
  if (index >= targets_.size()) targets_.resize(index + 1);
  Target& target = targets_[index];
  if (!target.writer) target = make_target(format, options_, *diagnostics_);
  return target;
}

}  // namespace mathstream::pipeline
