#include "locate/field_locator.hpp"

#include <algorithm>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {

void FieldLocator::restart(std::uint64_t offset, std::size_t column) {
  state_ = State::field_start;
  at_ = offset;
  retry_at_ = 0;
  place_ = {column, 0};
  warnings_->note_start(SourceWarnings::Open::record, offset);
}

std::optional<Formula> FieldLocator::next(const Text& text) {
  while (true) {
    const std::uint64_t from = at_;
    const State before = state_;
    // The rest of the record waits until its field has given up every formula.
    if (!(searching_ && content_complete_) && !advance(text)) return std::nullopt;
    if (searching_) {
      if (std::optional<Formula> formula = search(text)) return formula;
      if (content_complete_) {
        searching_ = false;
        continue;
      }
    }
    if (at_ == from && state_ == before) return std::nullopt;
  }
}

/// Takes one step through the record. False if a field cannot start until more has come.
bool FieldLocator::advance(const Text& text) {
  if (state_ == State::field_start) {
    if (!text.last && text.end() < retry_at_) return false;
    if (start_field(text)) return true;
    // Waiting until a long field has doubled keeps the time linear.
    constexpr std::uint64_t short_field = 16384;
    const std::uint64_t held = text.end() - at_;
    retry_at_ = held < short_field ? 0 : at_ + 2 * held;
    return false;
  }
  if (state_ == State::quoted) {
    scan_quoted(text);
  } else if (state_ == State::unquoted) {
    scan_unquoted(text);
  } else if (state_ == State::field_end) {
    end_field(text);
  }
  return true;
}

std::optional<Formula> FieldLocator::search(const Text& text) {
  const scan::TagReader tags(text.bytes().substr(0, text.index(content_end_)), text.tags.kernels(),
                             quotes_);
  std::optional<Formula> formula = locator_.next({tags, text.offset, content_complete_});
  long_formula_.reset();
  if (locator_.long_formula() != nullptr) long_formula_ = *locator_.long_formula();
  for (std::optional<Formula>* found : {&formula, &long_formula_}) {
    if (*found) (*found)->field = unquoted_;
  }
  return formula;
}

bool FieldLocator::start_field(const Text& text) {
  if (at_ == 0) {
    if (!text.last && utf8::byte_order_mark.starts_with(text.bytes())) return false;
    if (text.bytes().starts_with(utf8::byte_order_mark)) at_ = utf8::byte_order_mark.size();
  }
  if (at_ == text.end() && (!text.last || place_.column == 0)) return false;
  const std::optional<Quoting> quoting = quoting_of(
      text.from(at_), text.last, window_, layout_.separators, place_, text.tags.kernels());
  if (!quoting) return false;
  const bool is_quoted = quoting->quotes != scan::Quotes::plain;
  const bool is_wanted =
      layout_.columns.empty() || std::ranges::binary_search(layout_.columns, place_.column);
  std::uint64_t reach = at_ + quoting->reach;
  unquoted_ = {};
  if (is_wanted && !is_quoted && !measure_unquoted(text, reach)) return false;

  if (place_.column == 0 || quoting->is_malformed)
    warnings_->note_start(SourceWarnings::Open::record, at_);
  if (quoting->is_malformed) warn();
  state_ = is_quoted ? State::quoted : State::unquoted;
  quotes_ =
      !is_quoted && layout_.separators.delimiter == ',' ? scan::Quotes::avoided : quoting->quotes;
  is_spaced_ = quoting->begin > 1;
  if (is_wanted) {
    locator_.restart(at_ + quoting->begin, quotes_);
    searching_ = reached_column_ = true;
    content_complete_ = false;
  }
  at_ = reach;
  retry_at_ = 0;
  is_quoted ? scan_quoted(text) : scan_unquoted(text);
  return true;
}

/// Finds how far the field that starts here reaches. False if that takes more text.
bool FieldLocator::measure_unquoted(const Text& text, std::uint64_t& reach) {
  const std::string_view rest = text.from(at_).substr(0, window_ + 1);
  const auto [delimiter, line_end] = layout_.separators;
  const std::size_t size = text.tags.kernels().find_either(rest, 0, delimiter, line_end);
  if (size == rest.size() && size <= window_ && !text.last) return false;
  reach = at_ + size;
  // One that starts with a quote is from a writer who knows of none.
  if (!rest.starts_with('"'))
    unquoted_ = {at_, reach - (rest.substr(0, size).ends_with('\r') ? 1 : 0), delimiter,
                 size > window_};
  return true;
}

void FieldLocator::scan_quoted(const Text& text) {
  const std::string_view bytes = text.bytes();
  const std::size_t quote =
      find_closing_quote(bytes, text.index(at_), quotes_, text.tags.kernels());
  at_ = content_end_ = text.offset + quote;
  content_complete_ = quote + 1 < bytes.size() || text.last;
  if (!content_complete_) return;

  const bool closed = bytes.substr(quote).starts_with('"');
  const std::string_view after = bytes.substr(std::min(quote + 1, bytes.size()), 1);
  if (!closed || !is_one_of(after, {"", {&layout_.separators.delimiter, 1}, " ", "\r", "\n"}))
    warn();
  at_ += closed ? 1 : 0;
  state_ = State::unquoted;
}

void FieldLocator::scan_unquoted(const Text& text) {
  const auto [delimiter, line_end] = layout_.separators;
  const std::size_t end =
      text.tags.kernels().find_either(text.bytes(), text.index(at_), delimiter, line_end);
  at_ = content_end_ = text.offset + end;
  content_complete_ = end < text.bytes().size() || text.last;
  if (content_complete_) state_ = State::field_end;
}

void FieldLocator::end_field(const Text& text) {
  const bool at_end = at_ == text.end();
  state_ = at_end ? State::finished : State::field_start;
  if (!at_end && text.bytes()[text.index(at_++)] == layout_.separators.delimiter) {
    ++place_.column;
    return;
  }
  // A line with no delimiter is a title or a blank line. Any other that does not fit may have its
  // formula in a column that is not searched.
  const std::size_t width = place_.column + 1;
  const bool is_short = !layout_.columns.empty() && width <= layout_.columns.back();
  if (width > 1 && (is_short || (layout_.width > 0 && width > layout_.width))) warn();
  place_ = {0, width > 1 ? width : place_.width};
  ++row_;
}

}  // namespace mathstream::locate
