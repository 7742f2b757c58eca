#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "locate/cursor.hpp"
#include "locate/formula.hpp"

namespace mathstream::locate {

/// Follows the tables in which LaTeXML sets equations, to tell each formula its place in one and
/// its printed number. The number may come last in its row, and a table's formulas must share a
/// batch, so they are held until it ends, or until they span a window.
class EquationTables {
 public:
  explicit EquationTables(std::size_t window) : window_(window) {}

  /// The document has ended.
  void restart();
  /// Takes each tag between formulas.
  void pass(const scan::Tag& tag, const Text& text, const scan::Spelling& spelling);
  /// Nothing before `offset` can be a further formula.
  void reach(std::uint64_t offset);
  void add(Formula formula);

  /// No tag but one of a table matters, and a formula would be ready at once.
  [[nodiscard]] bool is_idle() const { return depth_ == 0 && formulas_.empty(); }
  std::optional<Formula> take_ready();
  /// The text from here on is still needed.
  [[nodiscard]] std::optional<std::uint64_t> needed_from() const;

 private:
  void start_tag(const scan::Tag& tag, const Text& text);
  void start_row(bool is_equation);
  void take_label_text(std::uint64_t end, const Text& text, const scan::Spelling& spelling);
  void end_label();
  void release();

  std::size_t window_;
  /// Those before `ready_` can be given out, and those from `first_of_row_` on are in the open row.
  std::deque<Formula> formulas_;
  std::size_t ready_ = 0;
  std::size_t first_of_row_ = 0;
  /// Of tables, counted from the equation's own.
  std::size_t depth_ = 0;
  bool is_equation_row_ = false;
  /// The cells of the open row so far, other than that of its number.
  std::uint32_t columns_ = 0;
  /// How many rows the open cell spans, and how many more the label does.
  std::size_t cell_rows_ = 1;
  std::size_t label_rows_ = 0;
  std::string label_;
  /// Of the elements in the label that is being read, and where its next text starts.
  std::size_t label_depth_ = 0;
  std::optional<std::uint64_t> label_text_;
};

}  // namespace mathstream::locate
