#include "locate/quoting.hpp"

#include <algorithm>

#include "locate/text.hpp"
#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

using scan::Quotes;

std::size_t skip_blanks(std::string_view text, std::size_t at) {
  return std::min(text.find_first_not_of(' ', at), text.size());
}

/// Whether the lines that a seemingly quoted field touches are whole rows if its quotes are text.
Verdict are_whole_rows(std::string_view rest, bool last, std::size_t closing, Separators separators,
                       FieldPlace place) {
  const std::string_view inside = rest.substr(0, closing);
  if (inside.find(separators.line_end) == npos &&
      (place.width == 0 || !separators.is_bare() || inside.find(separators.delimiter) == npos))
    return Verdict::no;
  for (std::size_t at = 0; at <= closing;) {
    const std::size_t end = rest.find(separators.line_end, at);
    if (end == npos && !last) return Verdict::undecided;
    const std::string_view line = rest.substr(at, end - at);
    const std::size_t width =
        std::exchange(place.column, 0) + 1 +
        static_cast<std::size_t>(std::ranges::count(line, separators.delimiter));
    if (place.width == 0) place.width = width;
    // Indented markup has tabs too.
    const bool is_indented = at > 0 && line.starts_with('\t') && trim(line).starts_with('<');
    if (width < 2 || width != place.width || is_indented) return Verdict::no;
    at += line.size() + 1;
  }
  return Verdict::yes;
}

bool ends_field(std::string_view rest, Separators separators) {
  return rest.empty() || rest[0] == separators.delimiter || rest[0] == '\n' || rest[0] == '\r';
}

/// `text` ends before a quote.
bool has_backslashed_quote(std::string_view text) {
  return text.find("\\\"") != npos || text.ends_with('\\');
}

}  // namespace

std::size_t find_closing_quote(std::string_view text, std::size_t from, Quotes quotes,
                               const scan::Kernels& kernels) {
  const char escape = quotes == Quotes::doubled ? '"' : '\\';
  std::size_t at = kernels.find_either(text, from, '"', escape);
  while (at + 1 < text.size() && text[at] == escape && (escape == '\\' || text[at + 1] == '"')) {
    at = kernels.find_either(text, at + 2, '"', escape);
  }
  return at;
}

std::optional<Quoting> quoting_of(std::string_view rest, bool last, std::size_t longest,
                                  Separators separators, FieldPlace place,
                                  const scan::Kernels& kernels) {
  const bool is_cut = rest.size() > longest;
  rest = rest.substr(0, longest);
  const std::size_t opening = skip_blanks(rest, 0);
  if (opening == rest.size() && !last && !is_cut) return std::nullopt;
  if (!rest.substr(opening).starts_with('"')) return Quoting{};

  for (const Quotes quotes : {Quotes::doubled, Quotes::backslashed}) {
    const std::size_t closing = find_closing_quote(rest, opening + 1, quotes, kernels);
    const std::size_t after = skip_blanks(rest, closing + 1);
    Quoting quoted{quotes, opening + 1, closing};
    if (after == rest.size() && (is_cut || !last))
      return is_cut ? std::optional(quoted) : std::nullopt;
    if (rest.substr(closing).starts_with('"') && ends_field(rest.substr(after), separators)) {
      const Verdict is_literal = are_whole_rows(rest, last && !is_cut, closing, separators, place);
      if (is_literal == Verdict::undecided && !is_cut) return std::nullopt;
      quoted.is_malformed = is_literal == Verdict::yes;
      if (!quoted.is_malformed || !separators.is_bare()) return quoted;
      break;
    }
    if (!has_backslashed_quote(rest.substr(0, closing))) break;
  }
  return Quoting{.is_malformed = true};
}

}  // namespace mathstream::locate
