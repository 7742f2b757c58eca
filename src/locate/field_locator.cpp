#include "locate/field_locator.hpp"

#include <algorithm>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {

std::optional<Formula> FieldLocator::next(const Text& text) {
  while (true) {
    const std::uint64_t from = at_;
    const State before = state_;
    if (searching_ && content_complete_) {
      // The rest of the record waits until its field has given up every formula.
    } else if (state_ == State::field_start) {
      if (!start_field(text)) return std::nullopt;
    } else if (state_ == State::quoted) {
      scan_quoted(text);
    } else if (state_ == State::unquoted) {
      scan_unquoted(text);
    } else if (state_ == State::field_end) {
      end_field(text);
    }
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

std::optional<Formula> FieldLocator::search(const Text& text) {
  const scan::TagReader tags(text.bytes().substr(0, text.index(content_end_)), text.tags.kernels(),
                             quotes_);
  std::optional<Formula> formula = locator_.next({tags, text.offset, content_complete_});
  long_formula_.reset();
  if (locator_.long_formula() != nullptr) long_formula_ = *locator_.long_formula();
  for (std::optional<Formula>* found : {&formula, &long_formula_}) {
    if (*found && column_ > 0) (*found)->key = key_;
  }
  return formula;
}

/// Takes the field's text up to `index`.
void FieldLocator::advance(const Text& text, std::size_t index) {
  constexpr std::size_t longest_key = std::size_t{64} << 10U;
  const std::size_t from = text.index(at_);
  if (layout_.keyed && column_ == 0)
    key_ += text.bytes().substr(from, std::min(index - from, longest_key - key_.size()));
  at_ = content_end_ = text.offset + index;
}

bool FieldLocator::start_field(const Text& text) {
  std::string_view rest = text.bytes().substr(text.index(at_));
  if (at_ == 0) {
    if (!text.last && utf8::byte_order_mark.starts_with(rest)) return false;
    if (rest.starts_with(utf8::byte_order_mark)) at_ = utf8::byte_order_mark.size();
    rest.remove_prefix(at_);
  }
  if (rest.empty() && (!text.last || column_ == 0)) return false;
  const bool quoted = rest.starts_with('"');
  at_ += quoted ? 1 : 0;
  state_ = quoted ? State::quoted : State::unquoted;
  const scan::Quotes unquoted =
      layout_.delimiter == '\t' ? scan::Quotes::plain : scan::Quotes::avoided;
  quotes_ = quoted ? scan::Quotes::doubled : unquoted;
  if (column_ == layout_.column.value_or(column_)) {
    locator_.restart(at_, quotes_);
    searching_ = reached_column_ = true;
    content_complete_ = false;
    content_end_ = at_;
  }
  return true;
}

void FieldLocator::scan_quoted(const Text& text) {
  const std::string_view bytes = text.bytes();
  const char stop = layout_.keyed ? '\n' : '"';
  std::size_t quote = text.tags.kernels().find_either(bytes, text.index(at_), '"', stop);
  while (quote + 1 < bytes.size() && bytes[quote] == '"' && bytes[quote + 1] == '"') {
    quote = text.tags.kernels().find_either(bytes, quote + 2, '"', stop);
  }
  advance(text, quote);
  const bool closed = quote < bytes.size() && bytes[quote] == '"';
  content_complete_ = (closed ? quote + 1 : quote) < bytes.size() || text.last;
  if (!content_complete_) return;

  const std::string_view after = bytes.substr(std::min(quote + 1, bytes.size()), 1);
  if (!closed || !is_one_of(after, {"", {&layout_.delimiter, 1}, "\r", "\n"})) warn();
  at_ += closed ? 1 : 0;
  state_ = State::unquoted;
}

void FieldLocator::scan_unquoted(const Text& text) {
  const std::string_view bytes = text.bytes();
  const std::size_t end =
      text.tags.kernels().find_either(bytes, text.index(at_), layout_.delimiter, layout_.line_end);
  advance(text, end);
  content_complete_ = end < bytes.size() || text.last;
  if (content_complete_) state_ = State::field_end;
}

void FieldLocator::end_field(const Text& text) {
  const bool at_end = at_ == text.end();
  state_ = at_end ? State::finished : State::field_start;
  if (!at_end && text.bytes()[text.index(at_++)] == layout_.delimiter) {
    ++column_;
    return;
  }
  // A line with no delimiter is a title or a blank line.
  if (column_ > 0 && column_ < layout_.column.value_or(0)) warn();
  column_ = 0;
  key_.clear();
  ++row_;
}

}  // namespace mathstream::locate
