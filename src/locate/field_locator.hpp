#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "locate/locator.hpp"
#include "locate/quoting.hpp"

namespace mathstream::locate {

/// Finds formulas in the fields of TSV or CSV, each field a document of its own. A field is held
/// until its end is known, unless it is longer than the window.
class FieldLocator final : public Finder {
 public:
  struct Layout {
    Separators separators;
    /// From 0, in order. If there are none, every column is searched.
    std::vector<std::size_t> columns{};
    /// Of the row of headings, if the columns were found there.
    std::size_t width = 0;
  };

  FieldLocator(Layout layout, const Settings& settings, SourceWarnings& warnings)
      : layout_(std::move(layout)),
        window_(settings.window),
        locator_(settings, warnings),
        warnings_(&warnings) {}

  /// Starts on other text, which begins at `offset` with the field of that `column`.
  void restart(std::uint64_t offset, std::size_t column);

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override {
    return searching_ ? locator_.settled() : at_;
  }
  [[nodiscard]] const Formula* long_formula() const override {
    return long_formula_ ? &*long_formula_ : nullptr;
  }
  [[nodiscard]] bool missed_field() const override { return at_ > 0 && !reached_column_; }

  /// Of the formula that was found last.
  [[nodiscard]] std::size_t column() const { return place_.column; }
  [[nodiscard]] std::uint64_t row() const { return row_; }
  /// Blanks stand before the quote that opens its field.
  [[nodiscard]] bool is_spaced() const { return is_spaced_; }

 private:
  enum class State : std::uint8_t { field_start, quoted, unquoted, field_end, finished };

  bool advance(const Text& text);
  bool start_field(const Text& text);
  bool measure_unquoted(const Text& text, std::uint64_t& reach);
  void scan_quoted(const Text& text);
  void scan_unquoted(const Text& text);
  std::optional<Formula> search(const Text& text);
  void end_field(const Text& text);
  void warn() { warnings_->warn(Warning::malformed_record, SourceWarnings::Open::record); }

  Layout layout_;
  std::size_t window_;
  Locator locator_;
  SourceWarnings* warnings_;

  State state_ = State::field_start;
  std::uint64_t at_ = 0;
  FieldPlace place_;
  std::uint64_t row_ = 0;
  scan::Quotes quotes_ = scan::Quotes::plain;
  UnquotedField unquoted_;
  bool is_spaced_ = false;
  /// A field that could not be judged yet is tried again once the text has come so far.
  std::uint64_t retry_at_ = 0;
  /// A wanted field has begun, and its text is known up to `content_end_`.
  bool searching_ = false;
  bool content_complete_ = false;
  std::uint64_t content_end_ = 0;
  bool reached_column_ = false;
  std::optional<Formula> long_formula_;
};

}  // namespace mathstream::locate
