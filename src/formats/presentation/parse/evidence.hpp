#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>

#include "formats/presentation/token.hpp"

namespace mathstream::presentation {

/// What the other uses of a name in its formula say about it.
class Evidence {
 public:
  struct Uses {
    /// It stands somewhere with no brackets after it.
    bool is_bare = false;
    /// It stands somewhere before brackets that can only hold arguments.
    bool is_applied = false;
    /// It has a subscript, is one, or is given a value.
    bool is_variable = false;
    bool is_bound = false;
    /// It has the superscript 1 and arguments, so it is one of a family.
    bool is_numbered = false;
  };

  void clear();
  /// Goes through `rows` from the outermost, which is the last. It gives each its place, tells
  /// which `d` is a differential, and notes how each name is used.
  void gather(std::span<Row* const> rows, const Survey& survey, const Lexicon& lexicon);

  /// A name with a subscript is another than the same without.
  Uses& uses_of(std::string_view name, bool has_subscript = false);
  Uses& uses_of(const Token& name) { return uses_of(name.text, name.sub() != nullptr); }

  /// All the letters of the formula.
  std::uint64_t letters = 0;
  /// There is `ln`, `exp`, a limit or an integral.
  bool has_analysis = false;
  /// There is `π`, an exponential or an elementary function.
  bool has_transcendental = false;
  bool has_real_part = false;
  bool has_logic = false;
  bool has_vector = false;
  bool has_exponential = false;
  bool has_set = false;

 private:
  void note_name(const Row& row, std::size_t at);
  void note_meaning(const Token& name);

  using BothUses = std::array<Uses, 2>;
  std::array<BothUses, 128> ascii_{};
  std::unordered_map<std::string_view, BothUses> others_;
};

/// Whether `group` holds what could not be a factor: one atom, a list or a statement.
bool holds_arguments(const Token& group);

}  // namespace mathstream::presentation
