#include "helpers/xml_events.hpp"

#include <utility>
#include <vector>

#include "support/ascii.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "tokenize/fast_lane.hpp"

namespace test {
namespace {

using mathstream::concat;

class EventLog final : public mathstream::tokenize::Handler {
 public:
  void start(std::string_view name, mathstream::tokenize::Attributes attributes,
             std::uint64_t offset) override {
    begin_line(offset) += concat("start ", name);
    for (const auto& [key, value] : attributes) lines += concat(" ", key, "=[", value, "]");
  }
  void end(std::uint64_t offset) override { begin_line(offset) += "end"; }
  void text(std::string_view text, std::uint64_t offset) override {
    if (!in_text_) begin_line(offset) += "text ";
    in_text_ = true;
    lines += text;
  }

  std::string lines;

 private:
  std::string& begin_line(std::uint64_t offset) {
    in_text_ = false;
    return lines += concat("\n", std::to_string(offset), " ");
  }

  bool in_text_ = false;
};

}  // namespace

std::optional<std::string> events_by_expat(std::string_view xml) {
  mathstream::Diagnostics diagnostics;
  mathstream::tokenize::ExpatTokenizer expat(diagnostics);
  EventLog log;
  expat.start(log);
  expat.feed(xml, true);
  if (diagnostics.failed()) return std::nullopt;
  return std::move(log.lines);
}

std::optional<std::string> events_by_lane(std::string_view xml, bool vectorised) {
  // A block of just this size, so that AddressSanitizer sees any read past the formula.
  const std::vector<char> exact(xml.begin(), xml.end());
  const mathstream::Diagnostics diagnostics;
  mathstream::tokenize::FastLane lane(diagnostics, vectorised);
  EventLog log;
  if (!lane.read({exact.data(), exact.size()}, log)) return std::nullopt;
  return std::move(log.lines);
}

}  // namespace test
