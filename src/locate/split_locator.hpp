#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "locate/detection.hpp"
#include "locate/field_locator.hpp"
#include "locate/json_lines_locator.hpp"
#include "locate/locator.hpp"

namespace mathstream::locate {

/// Finds formulas in a task's split. Each record is judged alone, so that nothing depends on where
/// the split starts: whether it has a key, and whether it is markup, fields or JSON. Only a formula
/// that is still open carries a record on into the next line.
class SplitLocator final : public Finder {
 public:
  SplitLocator(const Hints& hints, const Settings& settings, SourceWarnings& warnings);

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override {
    return part_ != nullptr ? part_->settled() : at_;
  }
  [[nodiscard]] const Formula* long_formula() const override {
    return long_formula_ ? &*long_formula_ : nullptr;
  }
  [[nodiscard]] bool missed_field() const override {
    return !field_.empty() && at_ > 0 && !reached_field_;
  }

 private:
  Verdict find_tail(const Text& whole);
  std::optional<std::string_view> peek_line(const Text& text, std::uint64_t begin);
  void start_record(std::string_view line);
  void start_part(std::string_view rest);
  std::optional<Formula> search(const Text& text);
  Verdict goes_on(const Text& text);

  std::string field_;
  /// From 0, if the field is a number.
  std::optional<std::size_t> column_;
  bool has_xml_records_;
  Format (*object_format_)(std::string_view text);
  Settings settings_;
  Locator markup_;
  FieldLocator fields_;
  JsonLinesLocator json_;

  /// Set until it is known whether the split starts inside a formula.
  std::optional<Cursor> tail_cursor_{Cursor()};
  /// The start of the part of a record that is being searched, or comes next.
  std::uint64_t at_ = 0;
  std::string key_;
  /// Of the field at `at_`; 0 at the start of a record.
  std::size_t tabs_ = 0;
  Finder* part_ = nullptr;
  std::optional<std::uint64_t> part_end_;
  bool is_closed_ = false;
  /// No line feed lies between the start of the line in hand and this.
  std::uint64_t scanned_ = 0;
  /// That of the bytes before `scanned_` or its line feed.
  bool ends_with_tab_ = false;
  bool reached_field_ = false;
  /// One that no finder is needed for.
  std::optional<Formula> ready_;
  std::optional<Formula> long_formula_;
};

}  // namespace mathstream::locate
