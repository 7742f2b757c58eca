#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "locate/cursor.hpp"
#include "locate/equation_tables.hpp"
#include "locate/formula.hpp"
#include "locate/formula_end.hpp"
#include "locate/scopes.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::locate {

struct Settings {
  bool mathml = true;
  bool openmath = false;
  /// See `Limits::window`.
  std::size_t window = 0;
  /// The encoding, until the document declares another if it may.
  const scan::Charset* charset = nullptr;
  bool follows_declarations = true;
  /// The source may begin inside a formula.
  bool may_start_inside = false;
  /// Give formulas their `piece` and `label`.
  bool follows_equations = false;
};

/// Finds formulas in a source that arrives in pieces. Each call is given the text from
/// `settled()` on, which may have grown since the last.
class Finder {
 public:
  virtual ~Finder() = default;
  /// The next formula, or nothing if the text runs out first.
  virtual std::optional<Formula> next(const Text& text) = 0;
  /// The text before this is not needed again.
  [[nodiscard]] virtual std::uint64_t settled() const = 0;
  /// The formula that the text ran out in, if it has outgrown the window. It reaches at least to
  /// `settled()`.
  [[nodiscard]] virtual const Formula* long_formula() const = 0;
  /// Once the source has ended: it had records, and none had the field that was asked for.
  [[nodiscard]] virtual bool missed_field() const { return false; }
  /// The formulas stand in a document, which an output may keep.
  [[nodiscard]] virtual bool has_document() const { return true; }
};

/// Finds formulas in XML, HTML or plain text.
class Locator final : public Finder {
 public:
  Locator(Settings settings, WarningCounts& warnings) : settings_(settings), warnings_(&warnings) {
    restart(0, scan::Quotes::plain);
  }

  /// Starts on another document, which begins at `offset`.
  void restart(std::uint64_t offset, scan::Quotes quotes);

  std::optional<Formula> next(const Text& text) override;
  [[nodiscard]] std::uint64_t settled() const override;
  [[nodiscard]] const Formula* long_formula() const override {
    return inside_ && end_.is_long() ? &formula_ : nullptr;
  }

 private:
  enum class Verdict : std::uint8_t { no, yes, undecided };

  std::optional<Formula> find_next(const Text& text);
  std::optional<Formula> next_in_equations(const Text& text);
  std::optional<std::uint64_t> find_tail(const Text& whole);
  bool find_start(const Text& text);
  Verdict starts_formula(const scan::Tag& tag, const Text& text);
  [[nodiscard]] Verdict starts_bare_fragment(const scan::Tag& tag, const Text& text) const;
  Verdict enter(const scan::Tag& tag, Format format, Root root);
  void pass_other(const scan::Tag& tag, const Text& text);
  void follow_declaration(const scan::Tag& tag, const Text& text);
  void warn(Warning warning) { ++(*warnings_)[index_of(warning)]; }
  bool pass_doctype(const scan::Tag& tag, const Text& text);

  Settings settings_;
  WarningCounts* warnings_;
  Cursor cursor_;
  Scopes scopes_;
  Cursor tail_cursor_;
  FormulaEnd end_;
  EquationTables equations_{settings_.window};
  Formula formula_;
  bool inside_ = false;
  bool xml_declared_encoding_ = false;
  /// An element that is no formula has been seen, so there are no bare fragments.
  bool in_document_ = false;
};

}  // namespace mathstream::locate
