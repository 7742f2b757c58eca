#include "locate/field_locator.hpp"

#include <charconv>
#include <utility>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {
namespace {

// A title or notes may stand above the header.
constexpr std::uint64_t header_rows = 20;
constexpr std::size_t longest_heading = 1024;
constexpr std::size_t headings_shown = 20;

}  // namespace

FieldLocator::FieldLocator(std::string field, Settings settings, WarningCounts& warnings)
    : field_(std::move(field)), locator_(settings, warnings), warnings_(&warnings) {
  std::size_t number = 0;
  if (consists_of(field_, is_digit)) {
    std::from_chars(field_.data(), field_.data() + field_.size(), number);
  }
  if (number > 0) wanted_ = number - 1;
}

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
      const scan::TagReader tags(text.bytes().substr(0, text.index(content_end_)),
                                 text.tags.kernels(), quotes_);
      if (auto formula = locator_.next({tags, text.offset, content_complete_})) return formula;
      if (content_complete_) {
        searching_ = false;
        continue;
      }
    }
    if (at_ == from && state_ == before) return std::nullopt;
  }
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
  quotes_ = quoted ? scan::Quotes::doubled : scan::Quotes::plain;
  heading_.clear();
  if (column_ == wanted_) {
    locator_.restart(at_, quotes_);
    searching_ = reached_column_ = true;
    content_complete_ = false;
    content_end_ = at_;
  }
  return true;
}

void FieldLocator::scan_quoted(const Text& text) {
  const std::string_view bytes = text.bytes();
  std::size_t quote = text.tags.kernels().find_either(bytes, text.index(at_), '"', '"');
  while (quote + 1 < bytes.size() && bytes[quote + 1] == '"') {
    quote = text.tags.kernels().find_either(bytes, quote + 2, '"', '"');
  }
  const std::uint64_t from = std::exchange(at_, text.offset + quote);
  note_heading(text, from);
  content_end_ = at_;
  content_complete_ = quote + 1 < bytes.size() || text.last;
  if (!content_complete_) return;

  const std::string_view after = bytes.substr(std::min(quote + 1, bytes.size()), 1);
  if (quote == bytes.size() || !is_one_of(after, {"", "\t", "\r", "\n"})) warn();
  at_ += quote < bytes.size() ? 1 : 0;
  state_ = State::unquoted;
}

void FieldLocator::scan_unquoted(const Text& text) {
  const std::string_view bytes = text.bytes();
  const std::size_t end = text.tags.kernels().find_either(bytes, text.index(at_), '\t', '\n');
  const std::uint64_t from = std::exchange(at_, text.offset + end);
  note_heading(text, from);
  content_end_ = at_;
  content_complete_ = end < bytes.size() || text.last;
  if (content_complete_) state_ = State::field_end;
}

void FieldLocator::note_heading(const Text& text, std::uint64_t from) {
  if (wanted_ || row_ >= header_rows || heading_.size() > longest_heading) return;
  heading_ += text.bytes().substr(text.index(from), std::min(at_ - from, longest_heading + 1));
}

void FieldLocator::end_field(const Text& text) {
  if (!wanted_ && row_ < header_rows) {
    if (row_ == 0 && column_ < headings_shown) first_headings_.emplace_back(trim(heading_));
    if (equals_ignoring_case(trim(heading_), field_)) {
      wanted_ = column_;
      reached_column_ = true;
    }
  }
  if (at_ == text.end()) {
    end_record();
    state_ = State::finished;
    return;
  }
  if (text.bytes()[text.index(at_++)] == '\t') {
    ++column_;
  } else {
    end_record();
  }
  state_ = State::field_start;
}

void FieldLocator::end_record() {
  // A line with no tab is a title or a blank line.
  if (wanted_ && column_ > 0 && column_ < *wanted_) warn();
  column_ = 0;
  ++row_;
}

std::optional<std::string> FieldLocator::missing_column() const {
  if (reached_column_ || row_ == 0) return std::nullopt;
  if (wanted_) return concat("no record has a column ", field_);
  std::string message = concat("no column is named ", in_quotes(field_), "; the first row has");
  for (const std::string& heading : first_headings_) message += ' ' + in_quotes(heading);
  return message;
}

}  // namespace mathstream::locate
