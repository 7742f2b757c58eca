#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "locate/locator.hpp"
#include "scan/excerpt.hpp"

namespace mathstream::locate {

/// Finds formulas in the string values of JSON Lines, each string a document of its own. It follows
/// only as much of JSON as that takes, so a broken record does not hide those after it.
class JsonLinesLocator final : public Finder {
 public:
  /// `field` is a key, keys joined by dots, or a position from 1; if empty, every value is
  /// searched.
  JsonLinesLocator(std::string field, const Settings& settings, SourceWarnings& warnings);

  /// Starts on other text, which begins at `offset`.
  void restart(std::uint64_t offset, bool ignores_field);

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override;
  [[nodiscard]] const Formula* long_formula() const override {
    return long_formula_ ? &*long_formula_ : nullptr;
  }
  [[nodiscard]] bool missed_field() const override { return records_ > 0 && !reached_field_; }

 private:
  enum class State : std::uint8_t { structure, key, skipped_value, searched_value, stray_markup };
  struct Container {
    bool is_object;
    std::string key{};
    std::size_t position = 1;
  };

  void scan_structure(const Text& text);
  void start_line(char first);
  void start_string();
  void take_stray_markup();
  void start_search(State state, scan::Quotes quotes);
  [[nodiscard]] bool is_searching() const { return state_ >= State::searched_value; }
  /// The keys that lead here.
  [[nodiscard]] std::string path() const;
  void warn() { warnings_->warn(Warning::malformed_record, SourceWarnings::Open::record); }
  bool scan_string(const Text& text);
  std::optional<Formula> search(const Text& text);
  [[nodiscard]] Formula in_source(Formula formula) const;

  std::string field_;
  bool searches_all_;
  scan::Spelling spelling_;
  SourceWarnings* warnings_;
  /// The locator sees decoded text, so its warnings are passed on as those of the record.
  SourceWarnings inner_warnings_;
  WarningCounts passed_on_{};
  Locator locator_;

  State state_ = State::structure;
  std::uint64_t at_ = 0;
  bool at_line_start_ = true;
  bool after_colon_ = false;
  bool has_stray_markup_ = false;
  std::vector<Container> open_;
  std::uint64_t records_ = 0;
  bool reached_field_ = false;

  /// The string that is being searched ends at `at_`, or is known up to there.
  bool string_complete_ = false;
  std::uint64_t decoded_up_to_ = 0;
  scan::Excerpt decoded_;
  std::optional<Formula> long_formula_;
};

}  // namespace mathstream::locate
