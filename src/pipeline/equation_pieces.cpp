#include "pipeline/equation_pieces.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace mathstream::pipeline {
namespace {

using locate::Piece;
using read::Edges;

/// Each piece reads the earlier ones again, so a bound on them keeps the time linear.
constexpr std::size_t most_earlier_pieces = 64;
constexpr std::size_t most_columns = 8;

}  // namespace

void EquationPieces::start_equation() {
  if (equation_.formulas.empty()) return;
  if (earlier_.size() == most_columns) earlier_.erase(earlier_.begin());
  earlier_.push_back(std::exchange(equation_, {}));
}

/// A piece with an empty cell before it continues the equation above it, of those side by side.
void EquationPieces::return_to_column(const locate::Formula& formula) {
  if (equation_.formulas.empty()) return;
  const std::uint32_t last = equation_.formulas.back()->column;
  if (formula.piece == Piece::next_cell ? formula.column == last + 1
                                        : formula.column >= equation_.formulas.front()->column)
    return;
  const auto above =
      std::find_if(earlier_.rbegin(), earlier_.rend(), [&formula](const Equation& equation) {
        return equation.formulas.back()->column == formula.column;
      });
  if (above == earlier_.rend()) return;
  Equation resumed = std::move(*above);
  earlier_.erase(std::next(above).base());
  start_equation();
  equation_ = std::move(resumed);
}

bool EquationPieces::continues(std::span<const locate::Formula> formulas,
                               const Edges& edges) const {
  const Piece piece = formulas.front().piece;
  if (piece == Piece::first || equation_.edges.empty()) return false;
  const Edges::End before = equation_.edges.back().end;
  if (before == Edges::End::open || edges.start >= Edges::Start::relation) return true;
  if (before == Edges::End::punctuation) return false;
  if (edges.start == Edges::Start::operation) return true;
  // What has another cell after it is the left side of an equation of its own.
  const bool has_next_cell = formulas.size() > 1 && formulas[1].piece == Piece::next_cell;
  if (edges.start == Edges::Start::sign) {
    const bool is_left_side = has_next_cell && piece == Piece::next_row;
    const bool is_equation = edges.has_relation && equation_.edges.back().has_relation;
    return !is_left_side && !is_equation;
  }
  return piece == Piece::next_cell && !has_next_cell && !edges.has_relation;
}

std::span<const locate::Formula* const> EquationPieces::add(
    std::span<const locate::Formula> formulas, const Edges* edges) {
  if (formulas.front().piece == Piece::first) {
    equation_ = {};
    earlier_.clear();
  }
  if (edges != nullptr && edges->start != Edges::Start::operand) return_to_column(formulas.front());
  if (edges == nullptr || !continues(formulas, *edges)) start_equation();
  if (edges == nullptr) return {};
  // Its left side starts after the last relation, or after the one before if it adds to the right.
  std::size_t first = equation_.edges.size();
  const bool is_link = edges->start == Edges::Start::relation && first > 0 &&
                       equation_.edges.back().end != Edges::End::open;
  for (int relations = is_link ? 1 : 2; first > 0 && relations > 0; --first) {
    if (equation_.edges.size() - first == most_earlier_pieces) {
      first = equation_.edges.size();
      break;
    }
    if (equation_.edges[first - 1].has_relation) --relations;
  }
  equation_.formulas.push_back(&formulas.front());
  equation_.edges.push_back(*edges);
  return std::span(equation_.formulas).subspan(first, equation_.formulas.size() - 1 - first);
}

}  // namespace mathstream::pipeline
