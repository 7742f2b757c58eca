#include "locate/records.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {

bool starts_json(std::string_view text) {
  // RFC 7464 puts a control character before each record.
  text.remove_prefix(std::min(text.find_first_not_of(" \r\n\x1E"), text.size()));
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') return depth > 0;
    if (c == '{' || c == '[') ++depth;
    if ((c == '}' || c == ']') && depth-- == 0) return false;
    if (!is_letter(c)) {
      if (!is_digit(c) && std::string_view("{}[],+-. \t\r\n").find(c) == npos) return false;
      continue;
    }
    const std::string_view word(text.begin() + at,
                                std::find_if_not(text.begin() + at, text.end(), is_letter));
    if (!is_one_of(word, {"true", "false", "null", "NaN", "Infinity", "e", "E"})) return false;
    at += word.size() - 1;
  }
  return false;
}

std::optional<std::string_view> key_of(std::string_view line) {
  const std::size_t tab = line.find_first_of("\t\n");
  const std::string_view key = line.substr(0, tab);
  if (tab == npos || line[tab] != '\t' || is_blank(key) || starts_json(line)) return std::nullopt;
  for (std::size_t at = key.find('<'); at != npos; at = key.find('<', at + 1)) {
    if (is_letter(line[at + 1]) || std::string_view("/!?").find(line[at + 1]) != npos)
      return std::nullopt;
  }
  return key;
}

std::optional<std::size_t> column_numbered(std::string_view field) {
  if (!consists_of(field, is_digit)) return std::nullopt;
  std::size_t number = SIZE_MAX;
  std::from_chars(field.begin(), field.end(), number);
  return number - 1;
}

std::vector<Row> first_rows(std::string_view head, Separators separators) {
  constexpr std::size_t most_rows = 20;
  std::vector<Row> rows(1);
  const std::string ends{separators.delimiter, separators.line_end};
  if (head.starts_with(utf8::byte_order_mark)) head.remove_prefix(utf8::byte_order_mark.size());
  while (true) {
    const Quoting quoting = *quoting_of(head, true, head.size(), separators,
                                        {rows.back().size(), 0}, scan::fastest_kernels());
    const std::size_t end = head.find_first_of(ends, quoting.reach);
    const bool is_quoted = quoting.quotes != scan::Quotes::plain;
    scan::Excerpt cell;
    scan::Spelling{quoting.quotes}.decode(
        head.substr(0, is_quoted ? quoting.reach : end).substr(quoting.begin), 0, true, cell);
    rows.back().emplace_back(trim(cell.text()));
    if (end == npos || (head[end] == separators.line_end && rows.size() == most_rows)) return rows;
    if (head[end] == separators.line_end) rows.emplace_back();
    head.remove_prefix(end + 1);
  }
}

}  // namespace mathstream::locate
