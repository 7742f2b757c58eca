#include "formats/registry.hpp"

#include <algorithm>
#include <array>

#include "formats/binary/format.hpp"
#include "formats/fmathl/format.hpp"
#include "formats/json/format.hpp"
#include "formats/mathml/format.hpp"
#include "formats/openmath/format.hpp"
#include "formats/popcorn/format.hpp"
#include "formats/presentation/format.hpp"
#include "mathstream/formats.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::formats {
namespace {

constexpr Definition automatic{
    .format = Format::automatic, .name = "auto", .title = "Any format", .is_input = true};

/// In the order in which they are listed to users, and tried on a source.
constexpr std::array definitions{
    &automatic,
    &openmath::definition,
    &mathml::definition,
    &mathml::strict_definition,
    &binary::definition,
    &json::definition,
    &popcorn::definition,
    &fmathl::definition,
    &presentation::definition,
};

Verdict verdict_of(const Definition& definition, std::string_view head, bool last) {
  if (definition.recognise == nullptr) return Verdict::no;
  if (definition.is_text) {
    if (head.starts_with(utf8::byte_order_mark)) head.remove_prefix(utf8::byte_order_mark.size());
    head.remove_prefix(skip_space(head));
  }
  return head.empty() ? Verdict::undecided : definition.recognise(head, last);
}

}  // namespace

const Definition& definition_of(Format format) {
  const auto* found = std::ranges::find(definitions, format, &Definition::format);
  return found != definitions.end() ? **found : automatic;
}

std::optional<Format> recognise(std::string_view head, bool last) {
  constexpr std::size_t longest_head = std::size_t{256} << 10U;
  head = head.substr(0, longest_head);
  last = last || head.size() == longest_head;
  for (const Definition* definition : definitions) {
    const Verdict verdict = verdict_of(*definition, head, last);
    if (verdict == Verdict::yes) return definition->format;
    if (verdict == Verdict::undecided && !last) return std::nullopt;
  }
  return Format::automatic;
}

Fit best_fit(std::string_view head) {
  Fit best = Fit::none;
  for (const Definition* definition : definitions) {
    if (definition->fit != nullptr) best = std::max(best, definition->fit(head));
  }
  return best;
}

}  // namespace mathstream::formats

std::vector<mathstream::FormatInfo> mathstream::known_formats() {
  std::vector<FormatInfo> known;
  for (const formats::Definition* row : formats::definitions) {
    const bool is_output = row->make_writer != nullptr || row->format == Format::automatic;
    known.push_back({row->format, row->name, row->is_input, is_output, row->is_text});
  }
  return known;
}
