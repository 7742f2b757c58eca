#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/fmathl/read/memory.hpp"

namespace mathstream::read::fmathl {

/// A `Script`, such as x_1, may be bound like a variable. Its other uses need not be the same node,
/// so this tells which are spelt alike.
class Scripts {
 public:
  struct Spelling {
    /// What it would be called as a variable.
    std::string name;
    /// Null until it is bound.
    object::Node* variable = nullptr;
  };

  /// `cell` has its term, and its parts have been noted.
  void note(const Cell& cell);
  /// Null unless `term` is that of a `Script`.
  [[nodiscard]] Spelling* spelling_of(const object::Node* term) const;

 private:
  /// Cells that are spelt alike have one number.
  std::map<std::string, std::size_t> numbers_;
  std::unordered_map<const Cell*, std::size_t> number_of_;
  std::map<std::size_t, Spelling> spellings_;
  std::unordered_map<const object::Node*, Spelling*> by_term_;
};

}  // namespace mathstream::read::fmathl
