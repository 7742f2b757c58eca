#include "pipeline/output.hpp"

#include <utility>

#include "write/base64_writer.hpp"
#include "write/binary/writer.hpp"
#include "write/fmathl/writer.hpp"
#include "write/json/writer.hpp"
#include "write/mathml/writer.hpp"
#include "write/openmath_writer.hpp"
#include "write/popcorn/writer.hpp"

namespace mathstream::pipeline {
namespace {

std::unique_ptr<emit::Emitter> make_emitter(const Options& options) {
  switch (options.emit) {
    case Emit::lines:
    case Emit::objects: return emit::make_lines_emitter(options);
    case Emit::jsonl: return emit::make_jsonl_emitter(options);
    case Emit::annotate: return emit::make_annotating_emitter();
    case Emit::document: break;
  }
  return emit::make_document_emitter(options);
}

[[gnu::noinline]] std::unique_ptr<write::Writer> make_writer(Format format, const Options& options,
                                                             Diagnostics& diagnostics) {
  const std::size_t window = options.limits.window;
  switch (format) {
    case Format::openmath: return std::make_unique<write::OpenMathWriter>();
    case Format::om_binary:
      if (emit::writes_raw_bytes(options)) return std::make_unique<write::binary::Writer>(window);
      return std::make_unique<write::Base64Writer>(std::make_unique<write::binary::Writer>(window));
    case Format::om_json: return std::make_unique<write::json::Writer>(window);
    case Format::popcorn: return std::make_unique<write::popcorn::Writer>(window);
    case Format::fmathl: return std::make_unique<write::fmathl::Writer>(options, diagnostics);
    default: return std::make_unique<write::mathml::Writer>(options);
  }
}

}  // namespace

Output::Output(Options options, Diagnostics& diagnostics, Subscriber* subscriber)
    : options_(std::move(options)), diagnostics_(&diagnostics), emitter_(make_emitter(options_)) {
  if (subscriber != nullptr)
    emitter_ = emit::make_announcing_emitter(std::move(emitter_), *subscriber);
}

write::Writer& Output::writer_for(Format format) {
  std::unique_ptr<write::Writer>& writer = writers_[format];
  if (!writer) writer = make_writer(format, options_, *diagnostics_);
  return *writer;
}

}  // namespace mathstream::pipeline
