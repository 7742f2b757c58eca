#include "locate/escaped_formula.hpp"

#include <algorithm>

#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/elements.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::locate {
namespace {

using Host = EscapedFormula::Host;

/// Of an escaped start or end tag up to the end of its name, with room to spare.
constexpr std::size_t longest_escaped_name = 64;

/// How `bracket` is written at the start of `text`; 0 if it is not there.
std::size_t size_of(char bracket, std::string_view text, const Host& host) {
  constexpr std::size_t longest = 10;
  if (text.starts_with(bracket)) return host.has_brackets || bracket == '>' ? 1 : 0;
  if (!host.has_references || !text.starts_with('&')) return 0;
  const std::string_view name = scan::reference_name(text.substr(0, longest));
  return scan::referent_of(name) == static_cast<char32_t>(bracket) ? name.size() + 2 : 0;
}

std::string_view name_at(std::string_view text) {
  text = text.substr(0, longest_escaped_name / 2);
  const auto is_part = [](char c) {
    return is_letter(c) || is_digit(c) || c == ':' || c == '-' || c == '_';
  };
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_part)};
}

bool ends_host(std::string_view text, const Host& host) {
  return !host.terminator.empty() &&
         equals_ignoring_case(text.substr(0, host.terminator.size()), host.terminator);
}

}  // namespace

[[gnu::noinline]] Verdict EscapedFormula::starts(std::string_view rest, bool last,
                                                 const Host& host) {
  constexpr std::size_t longest_start_tag = 16384;
  // A tag that follows shows that the name is whole, so that a slow pipe is not kept waiting.
  if (!last && rest.size() < longest_escaped_name && rest.find('<', 1) == npos)
    return Verdict::undecided;
  const std::size_t opening = size_of('<', rest, host);
  if (opening == 0) return Verdict::no;
  const std::string_view root = split_name(name_at(rest.substr(opening))).local;
  if (root != "math" && root != "OMOBJ") return Verdict::no;

  for (std::size_t at = opening; at < std::min(rest.size(), longest_start_tag); ++at) {
    const std::string_view next = rest.substr(at);
    if (ends_host(next, host)) return Verdict::no;
    if (next[0] != '<' && next[0] != '&') continue;
    if (!last && next.size() < longest_escaped_name) return Verdict::undecided;
    const std::size_t size = size_of('<', next, host);
    if (size == 0) continue;
    const std::string_view child = split_name(name_at(next.substr(size))).local;
    const char before = trim(rest.substr(0, at)).back();
    const bool is_known = vocabulary::find_element(child) != nullptr ||
                          vocabulary::openmath_kind(child) || next.substr(size).starts_with("!--");
    return is_known && (before == '>' || before == ';') ? Verdict::yes : Verdict::no;
  }
  return last || rest.size() >= longest_start_tag ? Verdict::no : Verdict::undecided;
}

EscapedFormula::EscapedFormula(const Text& text, std::uint64_t begin, const Host& host,
                               std::size_t longest)
    : host_(host),
      name_(name_at(text.from(begin + size_of('<', text.from(begin), host)))),
      begin_(begin),
      limit_(begin + longest),
      at_(begin + 1) {}

Format EscapedFormula::format() const {
  return name_.ends_with("math") ? Format::mathml : Format::openmath;
}

std::optional<std::uint64_t> EscapedFormula::find_end(const Text& text) {
  constexpr std::size_t most_nested = 8;
  for (; depth_ < most_nested; ++at_) {
    const char other = host_.has_references ? '&' : ']';
    at_ = text.offset + text.tags.kernels().find_either(text.bytes(), text.index(at_), '<', other);
    const std::string_view rest = text.from(at_);
    if (at_ >= limit_ || ends_host(rest, host_) || (rest.empty() && text.last)) break;
    if (!text.last && rest.size() < longest_escaped_name) return std::nullopt;
    if (const std::size_t size = take_tag(rest.substr(0, longest_escaped_name))) return at_ + size;
  }
  return next_formula_.value_or(std::min(at_, limit_));
}

std::size_t EscapedFormula::take_tag(std::string_view rest) {
  std::size_t at = size_of('<', rest, host_);
  if (at == 0) return 0;
  const bool closes = rest.substr(at).starts_with('/');
  at += closes ? 1 : 0;
  if (name_at(rest.substr(at)) != name_) return 0;
  if (!closes) {
    ++depth_;
    next_formula_ = next_formula_.value_or(at_);
    return 0;
  }
  at = skip_space(rest, at + name_.size());
  return --depth_ > 0 ? 0 : at + size_of('>', rest.substr(at), host_);
}

}  // namespace mathstream::locate
