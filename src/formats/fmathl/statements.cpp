#include "formats/fmathl/statements.hpp"

#include <algorithm>
#include <charconv>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::formats::fmathl {
namespace {

constexpr std::string_view value_opening = "VALUE(";

bool breaks_line(char c) { return c == '\n' || c == '\r'; }

template <typename Predicate>
std::string_view take_while(std::string_view& rest, Predicate holds) {
  const std::string_view taken(rest.begin(), std::ranges::find_if_not(rest, holds));
  rest.remove_prefix(taken.size());
  return taken;
}

void take_blanks(std::string_view& rest) {
  take_while(rest, [](char c) { return c == ' '; });
}

void take_line(std::string_view& rest) {
  take_while(rest, [](char c) { return !breaks_line(c); });
}

std::string_view take_word(std::string_view& rest) {
  return take_while(rest,
                    [](char c) { return is_letter(c) || is_digit(c) || c == '$' || c == '_'; });
}

bool take(std::string_view& rest, std::string_view wanted) {
  const bool is_there = rest.starts_with(wanted);
  if (is_there) rest.remove_prefix(wanted.size());
  return is_there;
}

bool take_equals(std::string_view& rest) {
  take_blanks(rest);
  const bool is_there = take(rest, "=");
  take_blanks(rest);
  return is_there;
}

bool ends_statement(std::string_view rest) {
  take_blanks(rest);
  return rest.empty() || is_space(rest.front()) || rest.front() == ';';
}

bool starts_statement(std::string_view rest) {
  take_blanks(rest);
  return rest.starts_with(value_opening) || (node_named(take_word(rest)) && rest.starts_with('.'));
}

bool take_quoted(std::string_view& rest, Statement& statement) {
  if (!rest.starts_with('"')) return false;
  std::size_t at = 1;
  while (at < rest.size() && rest[at] != '"' && !breaks_line(rest[at]))
    at += rest[at] == '\\' ? 2 : 1;
  if (at >= rest.size() || rest[at] != '"' || !ends_statement(rest.substr(at + 1))) return false;
  statement.text = rest.substr(1, at - 1);
  statement.is_quoted = true;
  rest.remove_prefix(at + 1);
  return true;
}

/// A value is any text, so a tab or semicolon ends it only where a statement follows.
std::string_view take_value(std::string_view& rest) {
  std::size_t end = 0;
  for (; end < rest.size() && !breaks_line(rest[end]); ++end) {
    if ((rest[end] == '\t' || rest[end] == ';') && starts_statement(rest.substr(end + 1))) break;
  }
  const std::string_view value = trim(rest.substr(0, end));
  rest.remove_prefix(end);
  return value;
}

Statement::Form take_statement(std::string_view& rest, Statement& statement) {
  using enum Statement::Form;
  const bool is_value = take(rest, value_opening);
  const std::optional<std::uint64_t> subject = node_named(take_word(rest));
  if (!subject || !take(rest, is_value ? ")" : ".")) return malformed;
  statement.subject = *subject;
  if (is_value) {
    if (!take_equals(rest)) return malformed;
    if (!take_quoted(rest, statement)) statement.text = take_value(rest);
    return value;
  }
  statement.field = take_word(rest);
  statement.has_path = take(rest, ".");
  if (statement.field.empty() || (statement.has_path && !node_named(take_word(rest))) ||
      !take_equals(rest)) {
    return malformed;
  }
  statement.text = take_while(rest, [](char c) { return !is_space(c) && c != ';'; });
  take_blanks(rest);
  return !statement.text.empty() && (ends_statement(rest) || rest.front() == '!') ? field
                                                                                  : malformed;
}

}  // namespace

std::optional<Statement> next_statement(std::string_view text, std::size_t& at) {
  std::string_view rest = text.substr(at);
  while (true) {
    take(rest, utf8::byte_order_mark);
    take_while(rest, [](char c) { return is_space(c) || c == ';'; });
    if (!rest.starts_with('!')) break;
    take_line(rest);
  }
  at = text.size() - rest.size();
  if (rest.empty()) return std::nullopt;
  Statement statement{.offset = at};
  statement.form = take_statement(rest, statement);
  if (statement.form == Statement::Form::malformed) take_line(rest);
  at = text.size() - rest.size();
  return statement;
}

std::optional<std::uint64_t> node_named(std::string_view word) {
  if (!word.starts_with('$')) return std::nullopt;
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(word.begin() + 1, word.end(), number);
  return error == std::errc() && end == word.end() ? std::optional(number) : std::nullopt;
}

bool needs_quotes(std::string_view value) {
  const auto is_awkward = [](char c) { return static_cast<unsigned char>(c) < ' ' || c == ';'; };
  return value.empty() || value.starts_with('"') || trim(value) != value ||
         std::ranges::any_of(value, is_awkward);
}

}  // namespace mathstream::formats::fmathl
