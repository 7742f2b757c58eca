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

struct SomeUsualNames : mathstream::tokenize::NoShortcuts {
  static constexpr std::array<mathstream::tokenize::UsualName, 2> usual_elements{"ci", "a"};
  static constexpr std::array<mathstream::tokenize::UsualName, 2> usual_attributes{"a", "id"};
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

std::optional<std::string> events_by_lane(std::string_view xml, std::string_view after) {
  // A block of just this size, so that AddressSanitizer sees any read past the padding.
  std::string padded = concat(xml, after);
  padded.resize(xml.size() + mathstream::Buffer::padding, ' ');
  const std::vector<char> exact(padded.begin(), padded.end());
  const mathstream::Diagnostics diagnostics;
  mathstream::tokenize::FastLane lane(diagnostics, SIZE_MAX);
  EventLog log;
  SomeUsualNames shortcuts;
  if (!lane.read({{exact.data(), xml.size()}}, log, shortcuts)) return std::nullopt;
  return std::move(log.lines);
}

}  // namespace test
