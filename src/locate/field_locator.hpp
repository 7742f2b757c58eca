#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "locate/locator.hpp"

namespace mathstream::locate {

/// Finds formulas in one column of tab-separated records, each field a document of its own.
///
/// A field that starts with a double quote runs to the closing one, and has its own doubled.
class FieldLocator final : public Finder {
 public:
  /// `field` is a name from the header, or a number from 1.
  FieldLocator(std::string field, Settings settings, WarningCounts& warnings);

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override {
    return searching_ ? locator_.settled() : at_;
  }
  [[nodiscard]] const Formula* long_formula() const override {
    return searching_ ? locator_.long_formula() : nullptr;
  }

  /// Once the source has ended: why the column was never found, if it was not.
  [[nodiscard]] std::optional<std::string> missing_column() const;

 private:
  enum class State : std::uint8_t { field_start, quoted, unquoted, field_end, finished };

  bool start_field(const Text& text);
  void scan_quoted(const Text& text);
  void scan_unquoted(const Text& text);
  void end_field(const Text& text);
  void end_record();
  void note_heading(const Text& text, std::uint64_t from);
  void warn() { ++(*warnings_)[index_of(Warning::malformed_record)]; }

  std::string field_;
  std::optional<std::size_t> wanted_;
  Locator locator_;
  WarningCounts* warnings_;

  State state_ = State::field_start;
  std::uint64_t at_ = 0;
  std::size_t column_ = 0;
  std::uint64_t row_ = 0;
  scan::Quotes quotes_ = scan::Quotes::plain;
  /// The wanted field has begun, and its text is known up to `content_end_`.
  bool searching_ = false;
  bool content_complete_ = false;
  std::uint64_t content_end_ = 0;
  bool reached_column_ = false;

  std::string heading_;
  std::vector<std::string> first_headings_;
};

}  // namespace mathstream::locate
