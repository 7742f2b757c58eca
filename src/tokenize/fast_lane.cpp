// The lane's rarer steps.
#include "tokenize/fast_lane.hpp"

#include <algorithm>

#include "scan/references.hpp"
#include "support/utf8.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::tokenize {
namespace {

constexpr std::size_t longest_plain_reference = 12;

const char* skip_blanks(const char* at) {
  while (is_space(*at)) ++at;
  return at;
}

const char* end_of_plain_text(const char* at) {
  return end_of_run<1>(at, [](scan::Block c) {
    return scan::bits_of(((c < ' ') & (c != '\n') & (c != '\t')) | scan::is_bracket(c) |
                         (c == '&'));
  });
}

}  // namespace

FastLane::At FastLane::start(std::string_view formula, Handler& handler) {
  if (!formula.starts_with('<') || !formula.ends_with('>') || !starts_xml_name(formula[1]))
    return nullptr;
  handler_ = &handler;
  begin_ = formula.data();
  last_ = &formula.back();
  open_.clear();
  // No value outgrows its source, so with this much room none moves.
  values_.clear();
  values_.room(formula.size());
  return begin_;
}

[[gnu::noinline]] bool FastLane::has_usual_capitals(std::string_view name, bool is_element) {
  const auto [prefix, local] = split_name(name);
  if (std::ranges::none_of(local, is_upper)) return true;
  if (is_element) return vocabulary::openmath_kind(local).has_value();
  return name == "definitionURL" || !prefix.empty();
}

bool FastLane::deliver_empty(StartTag tag, At end) {
  handler_->start(tag.name, tag.attributes, tag.offset);
  if (!diagnostics_->failed()) handler_->end(offset_of(end));
  return !diagnostics_->failed();
}

FastLane::At FastLane::end_of_loose_end_tag(At tag, std::string_view name) {
  const std::string_view written(tag + 2, end_of_name(tag + 2));
  const At at = skip_blanks(written.end());
  return written == name && *at == '>' ? at + 1 : nullptr;
}

/// From the end of an attribute's name.
FastLane::At FastLane::take_unusual_value(At at, std::string_view& value) {
  at = skip_blanks(at);
  if (*at != '=') return nullptr;
  at = skip_blanks(at + 1);
  const char quote = *at++;
  if (quote != '"' && quote != '\'') return nullptr;

  const std::size_t first = values_.size();
  while (*at != quote) {
    if (*at == '<' || at == last_) return nullptr;
    const At piece = at;
    if (*at == '&') {
      at = take_reference(at);
      if (at == nullptr) return nullptr;
      values_ << referent_;
    } else if (*at != ' ' && is_space(*at)) {
      at += *at == '\r' && at[1] == '\n' ? 2 : 1;
      values_ << ' ';
    } else {
      at = end_of_character(at, last_);
      if (at == nullptr) return nullptr;
      if (quote == '"') at = end_of_value(at);
      values_ << std::string_view(piece, at);
    }
  }
  value = values_.view().substr(first);
  return at + 1;
}

FastLane::At FastLane::take_comment(At at) {
  constexpr std::string_view opening = "<!--";
  std::string_view rest(at, last_);
  if (!rest.starts_with(opening)) return nullptr;
  rest.remove_prefix(opening.size());
  const std::size_t end = rest.find("--");
  if (end == npos || !utf8::is_xml_text(rest.substr(0, end))) return nullptr;
  at = rest.data() + end + 2;
  return *at == '>' ? take_text(at + 1) : nullptr;
}

FastLane::At FastLane::take_text(At at) {
  while (at != nullptr && at < last_ && *at != '<') {
    const At first = at;
    for (at = end_of_plain_text(at); !is_ascii(*at); at = end_of_plain_text(at)) {
      at = end_of_character(at, last_);
      if (at == nullptr) return nullptr;
    }
    if (at == first) {
      at = take_unusual_text(at);
    } else {
      handler_->text({first, at}, offset_of(first));
    }
    if (diagnostics_->failed()) return nullptr;
  }
  return at;
}

/// One reference, line break or rare character.
[[gnu::noinline]] FastLane::At FastLane::take_unusual_text(At at) {
  const At first = at;
  std::string_view text;
  if (*at == '&') {
    at = take_reference(at);
    text = referent_;
  } else if (*at == '\r') {
    at += at[1] == '\n' ? 2 : 1;
    text = "\n";
  } else {
    // Text never starts a formula, so there are two bytes before it.
    if (std::string_view(at - 2, 3) == "]]>") return nullptr;
    at = end_of_character(at, last_);
    text = {first, 1};
  }
  if (at != nullptr) handler_->text(text, offset_of(first));
  return at;
}

FastLane::At FastLane::take_reference(At at) {
  const std::string_view rest = std::string_view(at + 1, last_).substr(0, longest_plain_reference);
  const std::size_t size = rest.find(';');
  if (size == npos) return nullptr;
  const char32_t character = scan::referent_of(rest.substr(0, size));
  if (!utf8::is_xml_character(character) || scan::is_control_code(character)) return nullptr;
  referent_.clear();
  utf8::append(referent_, character);
  return at + size + 2;
}

}  // namespace mathstream::tokenize
