#include "formats/json/format.hpp"

#include <utility>

#include "formats/json/keys.hpp"
#include "formats/json/markdown.hpp"
#include "formats/json/read/finder.hpp"
#include "formats/json/read/tokenizer.hpp"
#include "formats/json/write/writer.hpp"
#include "support/ascii.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::formats::json {
namespace {

/// The offset of the quote or line break that ends the string that opens at `at`, or `npos`.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"' || text[at] == '\n') return at;
  }
  return npos;
}

/// JSON Lines with MathML in them are JSON too. It is OpenMath at once if the keys up to the first
/// `kind` are OpenMath's, and that kind is. Else it needs some such kind, and no markup.
Verdict recognise_json(std::string_view text, bool last) {
  constexpr std::size_t longest_doubt = std::size_t{8} << 10U;
  bool is_kind = false;
  bool has_kind = false;
  bool is_in_doubt = false;
  std::size_t at = text.find_first_not_of("{[ \t\r\n");
  if (at == 0 || (at != npos && text[at] != '"')) return Verdict::no;
  for (; at != npos && (!is_in_doubt || at <= longest_doubt); at = text.find('"', at + 1)) {
    const std::size_t end = end_of_string(text, at);
    if (end == npos || (is_in_doubt && end >= longest_doubt)) break;
    const std::string_view string = text.substr(at + 1, end - at - 1);
    if (std::exchange(is_kind, false)) {
      const bool is_known = vocabulary::openmath_kind(string).has_value();
      if (is_known && !is_in_doubt) return Verdict::yes;
      has_kind |= is_known;
      is_in_doubt = true;
    } else if (text.substr(skip_space(text, end + 1)).starts_with(':')) {
      is_in_doubt |= !key_named(string);
      is_kind = string == "kind";
    }
    at = end;
  }
  if (!is_in_doubt) return Verdict::undecided;
  text = text.substr(0, longest_doubt);
  for (const std::string_view markup : {"<", "&lt;", "\\u003"}) {
    if (text.find(markup) != npos) return Verdict::no;
  }
  if (!last && text.size() < longest_doubt) return Verdict::undecided;
  return has_kind ? Verdict::yes : Verdict::no;
}

/// Prose with no markup, and then such JSON in a fence.
Verdict recognise_markdown(std::string_view text, bool last) {
  const std::string_view preamble = text.substr(0, longest_preamble);
  for (std::size_t at = find_fence(preamble); at != npos; at = find_fence(preamble, at)) {
    if (has_markup(text.substr(0, at))) return Verdict::no;
    const Fence fence = fence_at(text.substr(at));
    at += fence.size;
    const std::string_view content = text.substr(skip_space(text, at));
    if (content.empty()) return Verdict::undecided;
    const Verdict verdict = fence.may_hold_json ? recognise_json(content, last) : Verdict::no;
    if (verdict != Verdict::no) return verdict;
  }
  return has_markup(preamble) || text.size() >= longest_preamble ? Verdict::no : Verdict::undecided;
}

Verdict recognise(std::string_view text, bool last) {
  // These start other formats, which need not wait.
  if (text.starts_with('<') || text.starts_with('$')) return Verdict::no;
  const Verdict verdict = recognise_json(text, last);
  return verdict != Verdict::no || text.starts_with('{') ? verdict : recognise_markdown(text, last);
}

std::unique_ptr<read::ObjectReader> make_reader(read::Reading& reading,
                                                tokenize::Handler& openmath) {
  return std::make_unique<read::json::Tokenizer>(reading, openmath);
}

std::unique_ptr<write::Writer> make_writer(const Options& options, Diagnostics& /*diagnostics*/) {
  return std::make_unique<write::json::Writer>(options.limits.window);
}

}  // namespace

constinit const Definition definition{
    .format = Format::om_json,
    .name = "om-json",
    .title = "OpenMath in JSON",
    .extension = ".om-json",
    .is_input = true,
    .resembles_records = true,
    .writing_cost = {.bytes_per_event = 160, .prefers_whole = false},
    .recognise = recognise,
    .make_finder = read::json::make_finder,
    .make_reader = make_reader,
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::json
