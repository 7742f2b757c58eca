#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>

#include "locate/cursor.hpp"
#include "locate/document.hpp"
#include "locate/equation_tables.hpp"
#include "locate/escaped_formula.hpp"
#include "locate/finder.hpp"
#include "locate/formula_end.hpp"
#include "locate/scopes.hpp"
#include "locate/source_warnings.hpp"
#include "locate/survey.hpp"

namespace mathstream::locate {

/// Finds formulas in XML, HTML or plain text.
class Locator final : public Finder {
 public:
  Locator(Settings settings, SourceWarnings& warnings) : settings_(settings), warnings_(&warnings) {
    restart(0, scan::Quotes::plain);
  }
  Locator(const Locator&) = delete;
  Locator& operator=(const Locator&) = delete;
  ~Locator() override = default;

  /// Starts on another document, which begins at `offset`.
  void restart(std::uint64_t offset, scan::Quotes quotes);

  std::optional<Formula> next(const Text& text) override;
  void add_usual(const Text& text, std::vector<Formula>& formulas) override;
  [[nodiscard]] bool takes_surveys() const override { return true; }
  [[nodiscard]] std::uint64_t settled() const override;
  [[nodiscard]] const Formula* long_formula() const override {
    return inside_ && end_.is_long() ? &formula_ : nullptr;
  }

  /// The text has run out in a formula or in its start tag, and there in a comment.
  [[nodiscard]] bool is_in_formula(const Text& text) const;
  [[nodiscard]] bool is_in_comment() const { return inside_ && end_.is_in_comment(); }

 private:
  std::optional<Formula> find_next(const Text& text);
  std::optional<Formula> next_in_equations(const Text& text);
  bool find_start(const Text& text);
  void note_open_section(const Text& text);
  Verdict starts_formula(const scan::Tag& tag, const Text& text);
  Verdict starts_fragment(const scan::Tag& tag, std::string_view local, const Text& text);
  Verdict starts_in_other_case(const scan::Tag& tag, const Text& text, Format format);
  [[nodiscard]] Verdict starts_bare_fragment(const scan::Tag& tag, const Text& text) const;
  template <typename Judge>
  Verdict by_next_tag(const scan::Tag& tag, const Text& text, Judge judge) const;
  Verdict enter(const scan::Tag& tag, Format format, Root root);
  void describe(Formula& formula, const Text& text, std::uint64_t end);
  void pass_other(const scan::Tag& tag, const Text& text);
  bool pass_doctype(const scan::Tag& tag, const Text& text);

  // usual_steps.cpp
  [[nodiscard]] bool may_hurry(const Text& text) const;
  [[nodiscard]] NameSet watched_names() const;
  Step take_step(const Text& text, NameSet watched);

  bool take_escaped(const EscapedFormula& found);
  bool enter_escaped(const Text& text);
  void search_attributes(const scan::Tag& tag, const Text& text);
  void add_escaped(const EscapedFormula& found, std::uint64_t end, const Text& text);
  std::optional<Formula> next_escaped(const Text& text);

  Settings settings_;
  SourceWarnings* warnings_;
  scan::Quotes quotes_ = scan::Quotes::plain;
  Cursor cursor_;
  Scopes scopes_;
  Document document_{settings_, 0};
  FormulaEnd end_;
  EquationTables equations_{settings_.window};
  Formula formula_;
  bool inside_ = false;
  bool is_described_ = false;
  /// An element that is no formula has been seen, so there are no bare fragments.
  bool in_document_ = false;
  /// The one whose end is being looked for, and those that have been found whole.
  std::optional<EscapedFormula> open_escaped_;
  std::deque<Formula> escaped_;
};

}  // namespace mathstream::locate
