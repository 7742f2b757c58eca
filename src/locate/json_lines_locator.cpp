#include "locate/json_lines_locator.hpp"

#include <algorithm>
#include <utility>

#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

constexpr std::size_t deepest = 256;
constexpr std::size_t longest_key = 1024;

Settings for_decoded_text(Settings settings) {
  settings.charset = nullptr;
  settings.declarations = Declarations::ignored;
  return settings;
}

}  // namespace

JsonLinesLocator::JsonLinesLocator(std::string field, const Settings& settings,
                                   SourceWarnings& warnings)
    : field_(std::move(field)),
      searches_all_(field_.empty()),
      spelling_{scan::Quotes::json, settings.charset},
      warnings_(&warnings),
      locator_(for_decoded_text(settings), inner_warnings_) {}

void JsonLinesLocator::restart(std::uint64_t offset, bool ignores_field) {
  searches_all_ = field_.empty() || ignores_field;
  state_ = State::structure;
  at_ = offset;
  at_line_start_ = true;
  after_colon_ = has_stray_markup_ = false;
  open_.clear();
}

std::optional<Formula> JsonLinesLocator::next(const Text& text) {
  while (true) {
    if (state_ == State::structure) scan_structure(text);
    if (state_ == State::structure) return std::nullopt;
    string_complete_ = string_complete_ || scan_string(text);
    if (is_searching()) {
      if (std::optional<Formula> formula = search(text)) return formula;
    }
    if (!string_complete_) return std::nullopt;
    if (text.from(at_).starts_with('"')) {
      ++at_;
    } else if (state_ != State::stray_markup) {
      warn();
    }
    if (state_ == State::key) {
      decoded_.clear();
      scan::Spelling{scan::Quotes::json, spelling_.charset}.decode(open_.back().key, 0, true,
                                                                   decoded_);
      open_.back().key = decoded_.text();
    }
    state_ = State::structure;
  }
}

void JsonLinesLocator::scan_structure(const Text& text) {
  while (at_ < text.end() && state_ == State::structure) {
    const char c = text.bytes()[text.index(at_++)];
    if (at_line_start_) start_line(c);
    at_line_start_ = c == '\n' || c == '\r';
    if (c == '"') {
      start_string();
    } else if (c == '<') {
      take_stray_markup();
    } else if ((c == '{' || c == '[') && open_.size() < deepest) {
      records_ += open_.empty() ? 1 : 0;
      open_.push_back({c == '{'});
    } else if ((c == '}' || c == ']') && !open_.empty()) {
      open_.pop_back();
    } else if (c == ',' && !open_.empty()) {
      ++open_.back().position;
    } else if (c == ':') {
      reached_field_ = reached_field_ || path() == field_;
    }
    if (!is_space(c)) after_colon_ = c == ':';
  }
}

void JsonLinesLocator::start_line(char first) {
  if (first == '{') open_.clear();
  has_stray_markup_ = false;
  warnings_->note_start(SourceWarnings::Open::record, at_ - 1);
}

void JsonLinesLocator::start_string() {
  string_complete_ = false;
  const bool is_key = !open_.empty() && open_.back().is_object && !after_colon_;
  if (is_key && !searches_all_) {
    open_.back().key.clear();
    state_ = State::key;
  } else if (searches_all_ || path() == field_ ||
             (open_.size() == 1 && std::to_string(open_.front().position) == field_)) {
    reached_field_ = true;
    start_search(State::searched_value, scan::Quotes::json);
  } else {
    state_ = State::skipped_value;
  }
}

/// Outside a string, it shows a line that is not JSON. The rest of that is searched as it is.
void JsonLinesLocator::take_stray_markup() {
  if (!std::exchange(has_stray_markup_, true)) warn();
  if (!searches_all_) return;
  --at_;
  string_complete_ = false;
  start_search(State::stray_markup, scan::Quotes::plain);
}

void JsonLinesLocator::start_search(State state, scan::Quotes quotes) {
  state_ = state;
  spelling_.quotes = quotes;
  decoded_.clear();
  decoded_.add({}, at_);
  decoded_up_to_ = at_;
  locator_.restart(0, scan::Quotes::plain);
}

/// Moves on to the closing quote, or to a line break, which no string may hold.
bool JsonLinesLocator::scan_string(const Text& text) {
  const std::string_view bytes = text.bytes();
  const std::size_t from = text.index(at_);
  std::size_t at = from;
  const bool is_string = state_ != State::stray_markup;
  bool complete = false;
  while (at < bytes.size() && !complete) {
    if (bytes[at] != '\\' || !is_string) {
      complete = (bytes[at] == '"' && is_string) || bytes[at] == '\n';
      at += complete ? 0 : 1;
    } else if (at + 1 < bytes.size()) {
      at += bytes[at + 1] == '\n' ? 1 : 2;
    } else {
      at += text.last ? 1 : 0;
      break;
    }
  }
  at_ = text.offset + at;
  if (state_ == State::key) {
    std::string& key = open_.back().key;
    key += bytes.substr(from, std::min(at - from, longest_key - key.size()));
  }
  return complete || text.last;
}

std::optional<Formula> JsonLinesLocator::search(const Text& text) {
  const std::string_view raw =
      text.bytes().substr(text.index(decoded_up_to_), at_ - decoded_up_to_);
  decoded_up_to_ += spelling_.decode(raw, decoded_up_to_, string_complete_, decoded_);
  const Text decoded{{decoded_.text(), text.tags.kernels()},
                     decoded_.size() - decoded_.text().size(),
                     string_complete_};
  const std::optional<Formula> formula = locator_.next(decoded);
  for (std::size_t kind = 0; inner_warnings_.counts() != passed_on_; ++kind) {
    const std::uint64_t count = inner_warnings_.counts()[kind] - passed_on_[kind];
    if (count > 0) warnings_->warn(static_cast<Warning>(kind), SourceWarnings::Open::record, count);
    passed_on_[kind] += count;
  }
  if (formula) {
    Formula found = in_source(*formula);
    // The start of a long formula has been forgotten by now.
    if (long_formula_) found.begin = long_formula_->begin;
    long_formula_.reset();
    return found;
  }
  if (!long_formula_ && locator_.long_formula() != nullptr) {
    long_formula_ = in_source(*locator_.long_formula());
  }
  decoded_.drop_text_before(locator_.settled());
  decoded_.forget_before(locator_.settled());
  return std::nullopt;
}

Formula JsonLinesLocator::in_source(Formula formula) const {
  formula.begin = decoded_.origin_of(formula.begin);
  formula.end = decoded_.origin_of(formula.end);
  formula.spelling.quotes = spelling_.quotes;
  formula.spelling.charset = spelling_.charset;
  return formula;
}

std::uint64_t JsonLinesLocator::settled() const {
  return is_searching() ? decoded_.origin_of(locator_.settled()) : at_;
}

std::string JsonLinesLocator::path() const {
  std::string keys;
  for (const Container& container : open_) {
    if (container.is_object) keys.append(keys.empty() ? "" : ".").append(container.key);
  }
  return keys;
}

}  // namespace mathstream::locate
