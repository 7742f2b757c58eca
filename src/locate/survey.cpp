#include "locate/survey.hpp"

#include <array>

#include "locate/document.hpp"
#include "locate/escaped_formula.hpp"
#include "locate/plain_tags.hpp"
#include "support/ascii.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::locate {
namespace {

using scan::bits_of;
using scan::Block;
using scan::load_block;

constexpr unsigned sketch_of(std::string_view name) {
  const auto byte = [](char c) -> std::size_t { return static_cast<unsigned char>(c); };
  return static_cast<std::uint32_t>((byte(name.front()) << 16U | byte(name.back()) << 8U) +
                                    name.size()) *
             0x9E37'79B1U >>
         22U;
}

/// By sketch: the names in small letters that matter wherever they stand.
constexpr auto is_telling = [] {
  std::array<bool, 1024> table{};
  for (const std::string_view name : raw_text_elements) table[sketch_of(name)] = true;
  for (const std::string_view name : other_notable_elements) table[sketch_of(name)] = true;
  for (const std::string_view name : {"math", "omobj"}) table[sketch_of(name)] = true;
  return table;
}();

/// Whether the tag at `at` is of no consequence. If so, it has no other `<` and no `&`.
bool is_plain_tag(const char* at, const char* end, NameSet watched, NameSet& names) {
  at += 1 + static_cast<int>(at[1] == '/');
  if (!is_lower(*at)) return false;
  const Block c = load_block(at);
  const unsigned others = scan::non_small_letters(c) & bits_of((c < '0') | (c > '9'));
  const std::string_view name(at, static_cast<std::size_t>(std::countr_zero(others | 1U << 16U)));
  const unsigned sketch = sketch_of(name);
  const NameSet own = NameSet{1} << sketch % 64;
  if (is_telling[sketch] || (own & watched) != 0) return false;
  // A value with a reference may hold a formula, and `xmlns` declares a namespace.
  const auto stops = [](const char* from, Block bytes) {
    return (bytes == '&') | ((bytes == 'x') & (load_block(from + 1) == 'm'));
  };
  if (close_of_tag(name, end, stops) == nullptr) return false;
  names |= own;
  return true;
}

/// Where `find_tag` first finds anything in the formula that starts `bytes`. 0 unless one of that
/// name does, with a start tag.
[[gnu::always_inline]] inline std::size_t search_formula(std::string_view bytes,
                                                         std::string_view name,
                                                         const scan::Kernels& kernels) {
  if (bytes.size() < 2 * name.size() + 5 || bytes.substr(1, name.size()) != name) return 0;
  const char* const close = close_of_tag(bytes.substr(1, name.size()), bytes.end());
  if (close != nullptr && close[-1] != '/')
    return kernels.find_tag(bytes, static_cast<std::size_t>(close + 1 - bytes.data()), name);
  const scan::Tag tag = scan::TagReader(bytes.substr(0, longest_plain_tag), kernels).read(0);
  return tag.type == scan::Tag::Type::start && tag.name == name
             ? kernels.find_tag(bytes, tag.end, name)
             : 0;
}

/// Gives how far from `step.begin` it has searched.
[[gnu::always_inline]] inline std::size_t add_formula(const Text& text, Step& step, Format format,
                                                      std::string_view name) {
  const std::string_view bytes = text.from(step.begin);
  const std::size_t at = search_formula(bytes, name, text.tags.kernels());
  step.format = format;
  if (at > 0 && is_end_tag(bytes, at, name)) step.end += at + name.size() + 3;
  return at;
}

constexpr std::string_view root_name(Format format) {
  return format == Format::mathml ? "math" : "OMOBJ";
}

/// Past the next end tag of that name from `at` on, which `find_tag` has found.
std::size_t after_end_tag(const Text& text, std::size_t at, std::string_view name) {
  const std::string_view bytes = text.bytes();
  while (at < bytes.size() && !is_end_tag(bytes, at, name))
    at = text.tags.kernels().find_tag(bytes, at + 1, name);
  return std::min(at + name.size() + 3, bytes.size());
}

}  // namespace

NameSet set_of(std::string_view name) {
  return name.empty() ? 0 : NameSet{1} << sketch_of(name) % 64;
}

[[gnu::flatten]] Step step_between_formulas(const Text& text, std::uint64_t from, NameSet watched,
                                            std::uint64_t until) {
  const std::string_view bytes = text.bytes();
  const char* const far_enough = bytes.data() + text.index(std::min(until, text.end()));
  NameSet names = 0;
  // Where the text runs out, the locator takes this again, to no effect.
  const char* last_passed = bytes.data() + text.index(from);
  // In a dump of formulas, each starts the line after the last.
  if (bytes.end() - last_passed > block &&
      (same_bytes({last_passed, 6}, "\n<math") || same_bytes({last_passed, 7}, "\n<OMOBJ")))
    return {from, from + 1, from + 1};
  pass_each(
      last_passed, bytes.end(), [](Block c) { return (c == '<') | (c == '&'); },
      [&](const char* at) {
        last_passed = at;
        if (at >= far_enough) return false;
        if (*at == '<') return is_plain_tag(at, bytes.end(), watched, names);
        return EscapedFormula::starts({at, bytes.end()}, false, EscapedFormula::in_text) ==
               Verdict::no;
      });
  const std::uint64_t begin = text.offset + static_cast<std::size_t>(last_passed - bytes.data());
  return {from, begin, begin, names};
}

[[gnu::flatten]] std::size_t add_usual_formula(const Text& text, Step& step) {
  const std::string_view bytes = text.from(step.begin);
  if (bytes.size() < 2 || bytes[0] != '<') return 0;
  return bytes[1] == 'm' ? add_formula(text, step, Format::mathml, root_name(Format::mathml))
                         : add_formula(text, step, Format::openmath, root_name(Format::openmath));
}

[[gnu::flatten]] void Survey::make(const Text& slice) {
  for (std::size_t at = find_start(slice); at < slice.bytes().size();) {
    Step& step = steps_.emplace_back(step_between_formulas(slice, slice.offset + at, 0));
    step.is_surveyed = true;
    const std::size_t searched = add_usual_formula(slice, step);
    at = slice.index(step.end);
    if (step.end > step.begin) continue;
    // The locator will read by itself what stands here.
    if (slice.bytes().substr(at, 1) != "<") break;
    const scan::Tag tag = slice.tags.up_to(at + longest_plain_tag).read(at);
    if (tag.type == scan::Tag::Type::unfinished) break;
    if (searched > 0)
      gaps_[1] = {slice.offset + tag.end, step.begin + searched, root_name(step.format)};
    at = searched > 0 ? after_end_tag(slice, at + searched, tag.name) : tag.end;
  }
}

/// After the formula that the slice starts in, if it does.
std::size_t Survey::find_start(const Text& slice) {
  constexpr std::size_t near = 256;
  const std::string_view bytes = slice.bytes();
  const std::string_view name =
      root_name(bytes.substr(0, near).find("<OM") != npos ? Format::openmath : Format::mathml);
  const std::size_t first = slice.tags.kernels().find_tag(bytes, 0, name);
  gaps_[0] = {slice.offset, slice.offset + first, name};
  if (is_end_tag(bytes, first, name)) return first + name.size() + 3;
  // If no formula starts either, the first tag shows whether the slice lies in one.
  const std::size_t tag = std::min(bytes.find('<'), bytes.size());
  const scan::Tag read = slice.tags.up_to(tag + longest_plain_tag).read(tag);
  return vocabulary::find_element(read.name) != nullptr && read.name != name && read.name != "a"
             ? after_end_tag(slice, first, name)
             : tag;
}

}  // namespace mathstream::locate
