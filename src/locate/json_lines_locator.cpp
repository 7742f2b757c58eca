#include "locate/json_lines_locator.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

constexpr std::size_t deepest = 256;
constexpr std::size_t longest_key = 1024;
constexpr scan::Spelling in_string{scan::Quotes::json};

}  // namespace

std::optional<Formula> JsonLinesLocator::next(const Text& text) {
  while (true) {
    if (state_ == State::structure) scan_structure(text);
    if (state_ == State::structure) return std::nullopt;
    string_complete_ = string_complete_ || scan_string(text);
    if (state_ == State::searched_value) {
      if (std::optional<Formula> formula = search(text)) return formula;
    }
    if (!string_complete_) return std::nullopt;
    if (text.bytes().substr(text.index(at_), 1) == "\"") {
      ++at_;
    } else {
      ++(*warnings_)[index_of(Warning::malformed_record)];
    }
    if (state_ == State::key) {
      decoded_.clear();
      in_string.decode(open_.back().key, 0, true, decoded_);
      open_.back().key = decoded_.text();
    }
    state_ = State::structure;
  }
}

void JsonLinesLocator::scan_structure(const Text& text) {
  while (at_ < text.end() && state_ == State::structure) {
    const char c = text.bytes()[text.index(at_++)];
    if (c == '{' && at_line_start_) open_.clear();
    at_line_start_ = c == '\n' || c == '\r';
    if (c == '"') {
      start_string();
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

void JsonLinesLocator::start_string() {
  string_complete_ = false;
  if (!open_.empty() && open_.back().is_object && !after_colon_) {
    open_.back().key.clear();
    state_ = State::key;
  } else if (field_.empty() || path() == field_ ||
             (open_.size() == 1 && std::to_string(open_.front().position) == field_)) {
    state_ = State::searched_value;
    reached_field_ = true;
    decoded_.clear();
    decoded_.add({}, at_);
    decoded_up_to_ = at_;
    locator_.restart(0, scan::Quotes::plain);
  } else {
    state_ = State::skipped_value;
  }
}

/// Moves on to the closing quote, or to a line break, which no string may hold.
bool JsonLinesLocator::scan_string(const Text& text) {
  const std::string_view bytes = text.bytes();
  const std::size_t from = text.index(at_);
  std::size_t at = from;
  bool complete = false;
  while (at < bytes.size() && !complete) {
    if (bytes[at] != '\\') {
      complete = bytes[at] == '"' || bytes[at] == '\n';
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
  decoded_up_to_ += in_string.decode(raw, decoded_up_to_, string_complete_, decoded_);
  const Text decoded{{decoded_.text(), text.tags.kernels()},
                     decoded_.size() - decoded_.text().size(),
                     string_complete_};
  if (const std::optional<Formula> formula = locator_.next(decoded)) {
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
  formula.spelling = in_string;
  return formula;
}

std::uint64_t JsonLinesLocator::settled() const {
  return state_ == State::searched_value ? decoded_.origin_of(locator_.settled()) : at_;
}

std::string JsonLinesLocator::path() const {
  std::string keys;
  for (const Container& container : open_) {
    if (container.is_object) keys.append(keys.empty() ? "" : ".").append(container.key);
  }
  return keys;
}

}  // namespace mathstream::locate
