#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "locate/locator.hpp"

namespace mathstream::locate {

/// Finds formulas in the fields of TSV or CSV, each field a document of its own.
///
/// A field that starts with a double quote runs to the closing one, and has its own doubled.
class FieldLocator final : public Finder {
 public:
  struct Layout {
    char delimiter = '\t';
    /// A line feed, or the carriage return of files that have none.
    char line_end = '\n';
    /// From 0. Without one, every column is searched.
    std::optional<std::size_t> column{};
    /// Each line is a record whatever its quotes, and its first field is its key.
    bool keyed = false;
  };

  FieldLocator(Layout layout, Settings settings, WarningCounts& warnings)
      : layout_(layout), locator_(settings, warnings), warnings_(&warnings) {}

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override {
    return searching_ ? locator_.settled() : at_;
  }
  [[nodiscard]] const Formula* long_formula() const override {
    return long_formula_ ? &*long_formula_ : nullptr;
  }
  [[nodiscard]] bool missed_field() const override { return at_ > 0 && !reached_column_; }

  /// The column of the formula that was found last.
  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] std::uint64_t row() const { return row_; }

 private:
  enum class State : std::uint8_t { field_start, quoted, unquoted, field_end, finished };

  bool start_field(const Text& text);
  void scan_quoted(const Text& text);
  void scan_unquoted(const Text& text);
  void advance(const Text& text, std::size_t index);
  std::optional<Formula> search(const Text& text);
  void end_field(const Text& text);
  void warn() { ++(*warnings_)[index_of(Warning::malformed_record)]; }

  Layout layout_;
  Locator locator_;
  WarningCounts* warnings_;

  State state_ = State::field_start;
  std::uint64_t at_ = 0;
  std::size_t column_ = 0;
  std::uint64_t row_ = 0;
  scan::Quotes quotes_ = scan::Quotes::plain;
  /// A wanted field has begun, and its text is known up to `content_end_`.
  bool searching_ = false;
  bool content_complete_ = false;
  std::uint64_t content_end_ = 0;
  bool reached_column_ = false;
  std::string key_;
  std::optional<Formula> long_formula_;
};

}  // namespace mathstream::locate
