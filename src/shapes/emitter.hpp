#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "formats/registry.hpp"
#include "mathstream/converter.hpp"
#include "object/event.hpp"
#include "read/reading.hpp"
#include "scan/spelling.hpp"
#include "support/buffer.hpp"
#include "support/diagnostics.hpp"
#include "write/writer.hpp"

namespace mathstream::shapes {

/// The formula whose result is being emitted. It, and what it points to, last until that is done.
struct Subject {
  std::string_view source{};
  /// Of its record; may be empty.
  std::string_view key{};
  /// The printed number of its equation; may be empty.
  std::string_view label{};
  std::uint64_t offset = 0;
  std::uint64_t index = 0;
  scan::Spelling spelling{};
  Format read_from = Format::mathml;
  /// What `writer` writes.
  Format format = Format::openmath;
  /// Empty if it streams, so that its events may come before it is known to be good.
  std::string_view text{};
  const read::Description* description = nullptr;
  const Diagnostics* diagnostics = nullptr;
  write::Writer* writer = nullptr;
  Buffer* out = nullptr;

  [[nodiscard]] bool streaming() const { return text.empty(); }
};

/// Starts a line for a cluster job: the key, with nothing in it that would end it, and a tab.
void write_key(const Subject& subject);

/// Gives the output its shape. For each formula the calls are begin(), any number of write(), and
/// either end_converted(), or begin_unconverted(), add_source() and end_unconverted().
class Emitter : public object::EventSink {
 public:
  /// Text that lies between formulas.
  virtual void pass(std::string_view /*text*/, Buffer& /*out*/) {}

  virtual void begin(const Subject& subject) = 0;
  virtual void end_converted() {}

  /// `failure` is null for a formula with no content.
  virtual void begin_unconverted(const Failure* failure) = 0;
  /// The next piece of the source text that no event stands for.
  virtual void add_source(std::string_view text) = 0;
  virtual void end_unconverted() = 0;
};

std::unique_ptr<Emitter> make_document_emitter(const Options& options);
std::unique_ptr<Emitter> make_annotating_emitter();
std::unique_ptr<Emitter> make_lines_emitter(const Options& options);
std::unique_ptr<Emitter> make_jsonl_emitter(const Options& options);
std::unique_ptr<Emitter> make_review_emitter(const Options& options);
std::unique_ptr<Emitter> make_announcing_emitter(std::unique_ptr<Emitter> inner,
                                                 Subscriber& subscriber);

/// Whether binary objects stand back to back. In a record or a page, or after a key, they are
/// base64.
inline bool writes_raw_bytes(const Options& options) {
  return !formats::definition_of(options.to).is_text && options.emit != Emit::jsonl &&
         options.emit != Emit::review && !options.keyed;
}

}  // namespace mathstream::shapes
