#include "locate/section.hpp"

#include <utility>

#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

using Type = Section::Type;

/// The bytes at which something may change.
std::pair<char, char> stops_in(Type type, bool holds_markup) {
  switch (type) {
    case Type::xml_comment:
    case Type::html_comment: return {'-', '-'};
    case Type::bogus_comment: return {'>', '>'};
    case Type::cdata: return {']', holds_markup ? '<' : ']'};
    case Type::script_in_comment:
    case Type::script_in_script: return {'<', '-'};
    default: return {'<', '<'};
  }
}

bool starts_tag(std::string_view rest, std::string_view opening, std::string_view name) {
  const std::size_t size = opening.size() + name.size();
  return rest.size() > size && rest.starts_with(opening) &&
         equals_ignoring_case(rest.substr(opening.size(), name.size()), name) &&
         std::string_view(" \t\r\n\f/>").find(rest[size]) != npos;
}

}  // namespace

bool Section::skip(const Text& text, std::uint64_t& at) {
  const std::string_view bytes = text.bytes();
  while (is_open() && at <= text.end()) {
    if (type_ != Type::comment_start) {
      const auto [one, other] = stops_in(type_, holds_markup_);
      at = text.offset + text.tags.kernels().find_either(bytes, text.index(at), one, other);
    }
    const std::string_view rest = text.from(at);
    const std::size_t needed = element_.empty() ? 4 : element_.size() + 3;
    if (rest.empty() || (rest.size() < needed && !text.last)) break;
    const std::size_t size = step(rest);
    if (is_open() && holds_markup_ && rest.front() == '<') return true;
    at += size;
  }
  return false;
}

std::size_t Section::close_at(std::string_view rest, std::string_view terminator) {
  if (!rest.starts_with(terminator)) return 1;
  type_ = Type::none;
  return terminator.size();
}

std::size_t Section::step(std::string_view rest) {
  switch (type_) {
    case Type::comment_start:
      if (rest.starts_with('>') || rest.starts_with("->"))
        return close_at(rest, rest[0] == '>' ? ">" : "->");
      type_ = Type::html_comment;
      return 0;
    case Type::html_comment: return close_at(rest, rest.starts_with("--!") ? "--!>" : "-->");
    case Type::xml_comment: return close_at(rest, "-->");
    case Type::bogus_comment: return close_at(rest, ">");
    case Type::cdata: return close_at(rest, "]]>");
    case Type::plain_text: return rest.size();
    default: return step_in_script(rest);
  }
}

/// The end tag itself is left to be read as a tag.
std::size_t Section::step_in_script(std::string_view rest) {
  if (starts_tag(rest, "</", element_)) {
    type_ = type_ == Type::script_in_script ? Type::script_in_comment : Type::none;
    return is_open() ? 1 : 0;
  }
  if (type_ == Type::script && rest.starts_with("<!--")) {
    type_ = Type::script_in_comment;
  } else if (type_ == Type::script_in_comment && starts_tag(rest, "<", element_)) {
    type_ = Type::script_in_script;
  } else if (type_ != Type::raw_text && rest.starts_with("-->")) {
    type_ = Type::script;
  }
  return 1;
}

}  // namespace mathstream::locate
