#include "read/escaped_markup.hpp"

#include "mathstream/options.hpp"
#include "read/markup_recorder.hpp"
#include "support/ascii.hpp"
#include "tokenize/expat_tokenizer.hpp"

namespace mathstream::read {
namespace {

/// Records what lies inside the outermost element.
class ContentRecorder final : public tokenize::Handler {
 public:
  explicit ContentRecorder(Diagnostics& diagnostics) : diagnostics_(&diagnostics) {
    inherited_.start(no_context_);
  }

  void start(std::string_view name, tokenize::Attributes attributes,
             std::uint64_t offset) override {
    inherited_.enter(attributes);
    if (inherited_.depth() > 1) recorder_.start(name, attributes, offset);
  }
  void end(std::uint64_t /*offset*/) override {
    if (inherited_.depth() > 1) recorder_.end();
    inherited_.leave();
  }
  void text(std::string_view text, std::uint64_t /*offset*/) override { recorder_.text(text); }

  [[nodiscard]] std::string_view markup() const { return recorder_.markup(); }

 private:
  Diagnostics* diagnostics_;
  locate::Context no_context_;
  Inherited inherited_;
  MarkupRecorder recorder_{inherited_, *diagnostics_, Limits().held};
};

}  // namespace

std::optional<std::string> parse_markup(std::string_view text) {
  Diagnostics diagnostics;
  ContentRecorder recorder(diagnostics);
  tokenize::ExpatTokenizer tokenizer(diagnostics);
  tokenizer.start(recorder);
  tokenizer.feed(concat("<content>", text, "</content>"), true);
  if (diagnostics.failed()) return std::nullopt;
  return std::string(recorder.markup());
}

}  // namespace mathstream::read
