#include "tokenize/payloads.hpp"

#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/expat_tokenizer.hpp"

namespace mathstream::tokenize {
namespace {

/// Passes on what lies inside the outermost element, if it has a target.
class Inside final : public Handler {
 public:
  Inside() = default;
  Inside(Handler& target, const Diagnostics& diagnostics, std::uint64_t offset)
      : target_(&target), diagnostics_(&diagnostics), offset_(offset) {}

  void start(std::string_view name, Attributes attributes, std::uint64_t /*offset*/) override {
    if (depth_++ > 0 && is_heard()) target_->start(name, attributes, offset_);
  }
  void end(std::uint64_t /*offset*/) override {
    if (--depth_ > 0 && is_heard()) target_->end(offset_);
  }
  void text(std::string_view text, std::uint64_t /*offset*/) override {
    if (is_heard()) target_->text(text, offset_);
  }

 private:
  [[nodiscard]] bool is_heard() const { return target_ != nullptr && !diagnostics_->failed(); }

  Handler* target_ = nullptr;
  const Diagnostics* diagnostics_ = nullptr;
  std::uint64_t offset_ = 0;
  std::size_t depth_ = 0;
};

bool parse(std::string_view payload, Inside inside) {
  if (payload.starts_with("<?xml ") && payload.find("?>") != npos)
    payload.remove_prefix(payload.find("?>") + 2);
  Diagnostics diagnostics;
  ExpatTokenizer expat(diagnostics);
  expat.start(inside);
  expat.feed(concat("<payload>", payload, "</payload>"), true);
  return !diagnostics.failed();
}

bool is_markup(std::string_view payload) {
  return trim(payload).starts_with('<') && parse(payload, {});
}

}  // namespace

void deliver_payload(std::string_view payload, Handler& handler, const Diagnostics& diagnostics,
                     std::uint64_t offset) {
  if (is_markup(payload)) {
    parse(payload, {handler, diagnostics, offset});
  } else {
    handler.text(payload, offset);
  }
}

std::string payload_of(std::string_view markup) {
  const std::size_t tag = markup.find('<');
  std::string text = read_xml_text(markup.substr(0, tag));
  if (tag == npos && !is_markup(text)) return text;
  // Indentation may stand bare, but a parser would turn a carriage return into a line feed.
  if (tag != npos && text.find_first_not_of(" \t\n") == npos)
    return text.append(markup.substr(tag));
  // An empty section adds nothing to the XML, and shows that it is XML.
  return concat("<![CDATA[]]>", markup);
}

}  // namespace mathstream::tokenize
