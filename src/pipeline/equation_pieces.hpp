#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "locate/formula.hpp"
#include "read/edges.hpp"

namespace mathstream::pipeline {

/// Decides which pieces of an aligned equation a formula has to be read with.
class EquationPieces {
 public:
  /// Takes each formula that is a piece, with those after it in its batch. `edges` is null if it
  /// was not read as presentation. Gives the earlier pieces that it continues, in their order.
  std::span<const locate::Formula* const> add(std::span<const locate::Formula> formulas,
                                              const read::Edges* edges);

 private:
  [[nodiscard]] bool continues(std::span<const locate::Formula> formulas,
                               const read::Edges& edges) const;

  struct Equation {
    std::vector<const locate::Formula*> formulas;
    std::vector<read::Edges> edges;
  };

  void start_equation();
  void return_to_column(const locate::Formula& formula);

  Equation equation_;
  /// Those that may stand beside it in other columns, the latest last.
  std::vector<Equation> earlier_;
};

}  // namespace mathstream::pipeline
