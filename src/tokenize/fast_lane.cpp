#include "tokenize/fast_lane.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "scan/runs.hpp"
#include "support/ascii.hpp"
#include "support/bytes.hpp"
#include "support/utf8.hpp"

namespace mathstream::tokenize {
namespace {

// Repeated attributes are found by comparing each with each.
constexpr std::size_t most_attributes = 32;
constexpr std::size_t longest_plain_reference = 12;

bool starts_xml_name(char c) { return is_letter(c) || c == '_' || c == ':'; }

// What ends each kind of run. All hold for `>`, and for every byte that is not ASCII.
constexpr auto ends_name = [](auto c) {
  const auto folded = c | ' ';
  return !((folded >= 'a' && folded <= 'z') || (c >= '-' && c <= ':' && c != '/') || c == '_');
};
constexpr auto ends_indentation = [](auto c) { return c != ' ' && c != '\n' && c != '\t'; };
constexpr auto ends_text = [](auto c) {
  return (c < ' ' && c != '\n' && c != '\t') || c == '<' || c == '>' || c == '&';
};
constexpr auto ends_word = [](auto c) { return c <= ' ' || c == '<' || c == '>' || c == '&'; };
constexpr auto ends_value = [](auto c) {
  return c < ' ' || c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
};

const char* skip_blanks(const char* at) {
  while (is_space(*at)) ++at;
  return at;
}

/// What stands between `&` and `;` as a character, or `utf8::invalid`.
char32_t referent_of(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> predefined{
      {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [known, character] : predefined) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return utf8::invalid;
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(name.begin(), name.end(), code, hexadecimal ? 16 : 10);
  return error == std::errc() && end == name.end() ? code : utf8::invalid;
}

}  // namespace

template <typename Stops>
FastLane::At FastLane::skip_to(Stops stops, At at) const {
  return scan::find_first(at, blocks_end_, last_, stops);
}

[[gnu::flatten]] bool FastLane::read(std::string_view formula, Handler& handler) {
  if (!formula.starts_with('<') || !formula.ends_with('>')) return false;
  handler_ = &handler;
  begin_ = formula.data();
  last_ = &formula.back();
  blocks_end_ = vectorised_ ? last_ + 1 : begin_;
  open_.clear();
  // No value outgrows its source, so with this much room none moves.
  values_.clear();
  values_.room(formula.size());

  At at = take_start_tag(begin_);
  while (at != nullptr && at < last_ && !open_.empty() && !diagnostics_->failed()) {
    if (*at != '<') {
      at = take_text(at);
    } else if (at[1] == '/') {
      at = take_end_tag(at);
    } else {
      at = at[1] == '!' ? take_comment(at) : take_start_tag(at);
    }
  }
  return at == last_ + 1 && open_.empty() && !diagnostics_->failed();
}

FastLane::At FastLane::take_start_tag(At at) {
  const At tag = at++;
  if (!starts_xml_name(*at)) return nullptr;
  at = skip_to(ends_name, at + 1);
  const std::string_view name(tag + 1, at);

  attributes_.clear();
  values_.clear();
  while (is_space(*at)) {
    at = skip_blanks(at + 1);
    if (!starts_xml_name(*at)) break;
    at = take_attribute(at);
    if (at == nullptr) return nullptr;
  }
  const bool is_empty = *at == '/';
  if (is_empty) ++at;
  if (*at++ != '>') return nullptr;

  if (!is_empty) return at > last_ ? nullptr : take_opening(name, at);
  if (handler_->take({name, attributes_, {}, offset_of(tag)})) return at;
  handler_->start(name, attributes_, offset_of(tag));
  if (!diagnostics_->failed()) handler_->end(offset_of(at));
  return at;
}

/// Delivers the start tag that ends before `at`: with its whole element, if that is a leaf.
FastLane::At FastLane::take_opening(std::string_view name, At at) {
  const std::size_t offset = offset_of(name.data() - 1);
  const At content = skip_indentation(at);
  if (*content != '<') {
    const std::string_view word(content, end_of_word(content));
    const At closing = skip_indentation(word.end());
    const bool is_leaf = *closing == '<' && closing[1] == '/' && has_name(closing + 2, name) &&
                         closing[2 + name.size()] == '>';
    if (is_leaf && handler_->take({name, attributes_, word, offset}))
      return closing + name.size() + 3;
  }
  handler_->start(name, attributes_, offset);
  open_.push_back(name);
  if (*content != '<' || content == at || diagnostics_->failed()) return at;
  handler_->space({at, content}, offset_of(at));
  return content;
}

FastLane::At FastLane::skip_indentation(At at) const {
  return *at == '<' ? at : skip_to(ends_indentation, at);
}

FastLane::At FastLane::end_of_word(At at) const {
  for (at = skip_to(ends_word, at); !is_ascii(*at); at = skip_to(ends_word, at)) {
    const At next = take_character(at);
    if (next == nullptr) break;
    at = next;
    if (*at == '<') break;
  }
  return at;
}

bool FastLane::has_name(At at, std::string_view name) const {
  return last_ - at >= std::ssize(name) && same_bytes(name, {at, name.size()});
}

FastLane::At FastLane::take_attribute(At at) {
  const std::string_view name(at, skip_to(ends_name, at + 1));
  at = name.end();
  if (*at != '=' || at[1] != '"') [[unlikely]] {
    at = skip_blanks(at);
    if (*at != '=') return nullptr;
    at = skip_blanks(at + 1);
    if (*at != '"' && *at != '\'') return nullptr;
  } else {
    ++at;
  }
  for (const Attribute& earlier : attributes_) {
    if (same_bytes(earlier.name, name)) return nullptr;
  }
  if (attributes_.size() == most_attributes) return nullptr;

  const char quote = *at++;
  const At end = skip_to(ends_value, at);
  Attribute& attribute = attributes_.emplace_back();
  attribute.name = name;
  attribute.value = {at, end};
  return *end == quote ? end + 1 : take_value(at, quote, attribute.value);
}

/// A value that is not all plain characters.
[[gnu::noinline]] FastLane::At FastLane::take_value(At at, char quote, std::string_view& value) {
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
      at = take_character(at);
      if (at == nullptr) return nullptr;
      at = skip_to(ends_value, at);
      values_ << std::string_view(piece, at);
    }
  }
  value = values_.view().substr(first);
  return at + 1;
}

FastLane::At FastLane::take_end_tag(At at) {
  const At tag = at;
  at += 2;
  const std::string_view name = open_.back();
  if (!has_name(at, name)) return nullptr;
  at = skip_blanks(at + name.size());
  if (*at != '>') return nullptr;
  open_.pop_back();
  handler_->end(offset_of(tag));
  return at + 1;
}

[[gnu::noinline]] FastLane::At FastLane::take_comment(At at) const {
  constexpr std::string_view opening = "<!--";
  std::string_view rest(at, last_);
  if (!rest.starts_with(opening)) return nullptr;
  rest.remove_prefix(opening.size());
  const std::size_t end = rest.find("--");
  if (end == npos || !utf8::is_xml_text(rest.substr(0, end))) return nullptr;
  at = rest.data() + end + 2;
  return *at == '>' ? at + 1 : nullptr;
}

FastLane::At FastLane::take_text(At at) {
  const At first = at;
  at = skip_to(ends_indentation, at);
  if (*at == '<') {
    handler_->space({first, at}, offset_of(first));
    return at;
  }
  for (at = skip_to(ends_text, at); !is_ascii(*at); at = skip_to(ends_text, at)) {
    at = take_character(at);
    if (at == nullptr) return nullptr;
  }
  if (at == first) return take_unusual_text(at);
  handler_->text({first, at}, offset_of(first));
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
    at = take_character(at);
    text = {first, 1};
  }
  if (at != nullptr) handler_->text(text, offset_of(first));
  return at;
}

FastLane::At FastLane::take_reference(At at) {
  const std::string_view rest = std::string_view(at + 1, last_).substr(0, longest_plain_reference);
  const std::size_t size = rest.find(';');
  if (size == npos) return nullptr;
  const char32_t character = referent_of(rest.substr(0, size));
  if (!utf8::is_xml_character(character)) return nullptr;
  referent_.clear();
  utf8::append(referent_, character);
  return at + size + 2;
}

FastLane::At FastLane::take_character(At at) const {
  std::size_t size = 0;
  const char32_t character = utf8::next({at, last_ + 1}, size);
  return utf8::is_xml_character(character) ? at + size : nullptr;
}

}  // namespace mathstream::tokenize
