#include "locate/survey.hpp"

#include <array>

#include "locate/document.hpp"
#include "locate/escaped_formula.hpp"
#include "scan/runs.hpp"
#include "support/ascii.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::locate {
namespace {

using scan::bits_of;
using scan::Block;
using scan::load_block;

constexpr std::ptrdiff_t block = sizeof(Block);
/// The cursor reads so far, however wary it is.
constexpr std::ptrdiff_t longest_plain_tag = 4096;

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

/// A bit for each of `Blocks` times 16 bytes from `at` on that `holds` for.
template <std::ptrdiff_t Blocks, typename Holds>
std::uint64_t bits_where(const char* at, Holds holds) {
  std::uint64_t bits = 0;
#pragma GCC unroll 4
  for (std::ptrdiff_t i = 0; i < Blocks; ++i)
    bits |= std::uint64_t{bits_of(holds(at + i * block, load_block(at + i * block)))}
            << (i * block);
  return bits;
}

/// The `>` of the tag that has this name, as `TagReader` finds it at a glance. Null if that would
/// have to look closely, or if `stops_too` holds on the way.
template <typename Stops>
const char* close_of_tag(std::string_view name, const char* end, Stops stops_too) {
  const auto stops = [&](const char* from, Block c) {
    return scan::is_bracket(c) | (c == '\'') | stops_too(from, c);
  };
  const char* const limit = name.data() + std::min(end - name.data(), longest_plain_tag);
  for (const char* at = name.data(); limit - at > 3 * block; at += 2 * block) {
    const std::uint64_t found = bits_where<2>(at, stops);
    if (found == 0) continue;
    at += std::countr_zero(found);
    // Whether a tag has attributes cannot be foreseen, so there is no branch on it.
    const char* const quote = at - static_cast<int>(at[-1] == '/') - 1;
    const auto all = [](auto... conditions) { return (static_cast<unsigned>(conditions) & ...); };
    const unsigned has_values = all(*name.end() == ' ', *quote == '"', quote[-1] != '=',
                                    static_cast<unsigned char>(quote[-1]) > ' ');
    return all(*at == '>', (has_values | all(at == name.end())) != 0) != 0 ? at : nullptr;
  }
  return nullptr;
}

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
  const char* const close =
      close_of_tag(bytes.substr(1, name.size()), bytes.end(),
                   [](const char* /*from*/, Block /*bytes*/) { return Block{}; });
  if (close != nullptr && close[-1] != '/')
    return kernels.find_tag(bytes, static_cast<std::size_t>(close + 1 - bytes.data()), name);
  const scan::Tag tag = scan::TagReader(bytes.substr(0, longest_plain_tag), kernels).read(0);
  return tag.type == scan::Tag::Type::start && tag.name == name
             ? kernels.find_tag(bytes, tag.end, name)
             : 0;
}

[[gnu::always_inline]] inline bool is_end_tag(std::string_view bytes, std::size_t at,
                                              std::string_view name) {
  return bytes.size() - at >= name.size() + 3 && bytes[at + 1] == '/' &&
         bytes[at + name.size() + 2] == '>' &&
         std::string_view(bytes.data() + at + 2, name.size()) == name;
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
  const auto step_to = [&](const char* at) {
    const std::uint64_t begin = text.offset + static_cast<std::size_t>(at - bytes.data());
    return Step{from, begin, begin, names};
  };
  // The tags are taken from a mask, so that the look at one does not wait for the end of another.
  const char* last_tag = bytes.data() + text.index(from);
  for (const char* at = last_tag; bytes.end() - at > 6 * block; at += 4 * block) {
    std::uint64_t found =
        bits_where<4>(at, [](const char* /*from*/, Block c) { return (c == '<') | (c == '&'); });
    for (; found != 0; found &= found - 1) {
      const char* const next = at + std::countr_zero(found);
      const bool is_plain =
          next < far_enough &&
          (*next == '<' ? is_plain_tag(next, bytes.end(), watched, names)
                        : EscapedFormula::starts({next, bytes.end()}, false,
                                                 EscapedFormula::in_text) == Verdict::no);
      if (!is_plain) return step_to(next);
      last_tag = next;
    }
  }
  // The locator takes that again, to no effect.
  return step_to(last_tag);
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
