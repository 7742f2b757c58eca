#include "mathstream/converter.hpp"

#include <algorithm>
#include <utility>

#include "formats/registry.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/source_decoder.hpp"
#include "pipeline/workers.hpp"

namespace mathstream {
namespace {

Options made_consistent(Options options) {
  constexpr std::size_t least_window = 64;
  Limits& limits = options.limits;
  // An event counts its text in 32 bits, and escaping a name can make that seven times as long.
  limits.held = std::clamp(limits.held, 2 * least_window, Limits::largest_size);
  limits.window = std::clamp(limits.window, least_window, limits.held / 2);
  if (options.emit == Emit::review && options.to == Format::automatic) options.to = Format::popcorn;
  if (options.to == Format::presentation) options.to = Format::mathml;
  const bool has_no_place =
      options.emit == Emit::annotate
          ? !is_xml(options.to)
          : options.emit == Emit::document && !formats::definition_of(options.to).is_text;
  if (has_no_place) options.emit = Emit::objects;
  if (options.keyed && options.emit == Emit::objects) options.emit = Emit::lines;
  // An annotation comes after its formula, so a formula is held whole or fails.
  if (options.emit == Emit::annotate) limits.window = limits.held;
  return options;
}

}  // namespace

std::string_view version() { return MATHSTREAM_VERSION; }

std::string_view explain_warning(std::string_view kind) {
  const auto* text = std::ranges::find(warning_texts, kind, &WarningText::kind);
  return text == warning_texts.end() ? std::string_view() : text->meaning;
}

class Converter::Pipeline {
 public:
  Pipeline(Options given, Receiver& receiver, Subscriber* subscriber)
      : options(made_consistent(std::move(given))),
        delivery(receiver, options),
        workers(options, delivery, subscriber) {
    if (subscriber != nullptr) options.jobs = 1;
  }

  /// Bytes that come with no begin() are a source with no name.
  pipeline::SourceDecoder& source() {
    if (!decoder.is_open()) decoder.begin({}, SourceKind::text);
    return decoder;
  }

  Options options;
  pipeline::Delivery delivery;
  pipeline::Workers workers;
  pipeline::SourceDecoder decoder{options, workers, delivery};
  std::uint64_t bytes_in = 0;
};

Converter::Converter(Options options, Receiver& receiver)
    : pipeline_(std::make_unique<Pipeline>(std::move(options), receiver, nullptr)) {}

Converter::Converter(Options options, Receiver& receiver, Subscriber& subscriber)
    : pipeline_(std::make_unique<Pipeline>(std::move(options), receiver, &subscriber)) {}

Converter::~Converter() = default;

void Converter::begin(std::string source_name, SourceKind kind) {
  if (pipeline_->decoder.is_open()) pipeline_->decoder.end();
  pipeline_->decoder.begin(std::move(source_name), kind);
}

void Converter::set_content_type(std::string content_type) {
  pipeline_->source().set_content_type(std::move(content_type));
}

void Converter::set_part(std::uint64_t begin, std::uint64_t end) {
  pipeline_->source().set_part({begin, end});
}

bool Converter::has_passed_part() const { return pipeline_->decoder.has_passed_part(); }

void Converter::push(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::span<char> space = room();
    const std::size_t size = bytes.copy(space.data(), space.size());
    bytes.remove_prefix(size);
    commit(size);
  }
}

std::span<char> Converter::room() { return pipeline_->source().room(); }

void Converter::commit(std::size_t size) {
  pipeline_->bytes_in += size;
  pipeline_->source().commit(size);
}

void Converter::push_later(std::size_t size, Fill fill) {
  pipeline_->bytes_in += size;
  pipeline_->source().push_later(size, std::move(fill));
}

void Converter::push_all_later(std::size_t size, Fill fill) {
  pipeline::SourceDecoder& source = pipeline_->source();
  if (size <= source.size()) return;
  pipeline_->bytes_in += size - source.size();
  source.push_all_later(size, std::move(fill));
}

void Converter::offer(std::function<void()> task) { pipeline_->workers.offer(std::move(task)); }

std::optional<SourceError> Converter::end() { return pipeline_->source().end(); }

void Converter::flush() {
  pipeline_->decoder.flush();
  pipeline_->workers.drain();
}

void Converter::finish(std::string_view remark) {
  flush();
  pipeline_->delivery.finish(remark);
}

bool Converter::stopped() const { return pipeline_->delivery.stopped(); }

Totals Converter::totals() const {
  Totals totals = pipeline_->delivery.totals();
  totals.bytes_in = pipeline_->bytes_in;
  return totals;
}

}  // namespace mathstream
