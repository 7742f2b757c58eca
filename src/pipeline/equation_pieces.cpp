#include "pipeline/equation_pieces.hpp"

namespace mathstream::pipeline {
namespace {

using locate::Piece;
using presentation::Edges;

/// Each piece reads the earlier ones again, so a bound on them keeps the time linear.
constexpr std::size_t most_earlier_pieces = 64;

}  // namespace

bool EquationPieces::continues(std::span<const locate::Formula> formulas,
                               const Edges& edges) const {
  const Piece piece = formulas.front().piece;
  if (piece == Piece::first || edges_.empty()) return false;
  const Edges::End before = edges_.back().end;
  if (before == Edges::End::open || edges.start >= Edges::Start::relation) return true;
  if (before == Edges::End::punctuation) return false;
  if (edges.start == Edges::Start::operation) return true;
  // What has another cell after it is the left side of an equation of its own.
  const bool has_next_cell = formulas.size() > 1 && formulas[1].piece == Piece::next_cell;
  if (edges.start == Edges::Start::sign) {
    const bool is_left_side = has_next_cell && piece == Piece::next_row;
    const bool is_equation = edges.has_relation && edges_.back().has_relation;
    return !is_left_side && !is_equation;
  }
  return piece == Piece::next_cell && !has_next_cell && !edges.has_relation;
}

std::span<const locate::Formula* const> EquationPieces::add(
    std::span<const locate::Formula> formulas, const Edges* edges) {
  if (edges == nullptr || !continues(formulas, *edges)) {
    formulas_.clear();
    edges_.clear();
  }
  if (edges == nullptr) return {};
  // Its left side starts after the last relation, or after the one before if it adds to the right.
  std::size_t first = edges_.size();
  const bool is_link =
      edges->start == Edges::Start::relation && first > 0 && edges_.back().end != Edges::End::open;
  for (int relations = is_link ? 1 : 2; first > 0 && relations > 0; --first) {
    if (edges_.size() - first == most_earlier_pieces) {
      first = edges_.size();
      break;
    }
    if (edges_[first - 1].has_relation) --relations;
  }
  formulas_.push_back(&formulas.front());
  edges_.push_back(*edges);
  return std::span(formulas_).subspan(first, formulas_.size() - 1 - first);
}

}  // namespace mathstream::pipeline
