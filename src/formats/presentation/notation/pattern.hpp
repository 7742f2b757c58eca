#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "object/symbol.hpp"

namespace mathstream::presentation {

/// What ends one part of a row. Where several meet, the later in this list counts.
enum class Separator : std::uint8_t {
  none,
  gap,    ///< Wide space between two statements.
  prose,  ///< The edge of running text.
  comma,
  semicolon,
  colon,
  bar,
  double_bar,
  cell,
  condition,  ///< "if", "where" and the like.
  modulo,
  label,  ///< What follows is the label of a line.
  over,   ///< Between the halves of a fraction with no rule.
  line,
};

/// One place in a list of arguments or scripts.
struct Slot {
  /// The name of a parameter, or else what must be written there.
  std::string text;
  /// Its number, if it is a parameter.
  int parameter = -1;
  /// It takes all the parts up to a separator other than a comma.
  bool takes_many = false;
  Separator after = Separator::none;
};

/// What stands in a script or between brackets. With no slots, there is no such thing.
struct Slots {
  std::vector<Slot> slots;
  char32_t opener = 0;
  char32_t closer = 0;

  [[nodiscard]] bool absent() const { return slots.empty(); }
};

/// A step of building a term on a stack.
struct Step {
  enum class Action : std::uint8_t { symbol, parameter, integer, string, variable, open, apply };

  Action action;
  const object::Symbol* symbol = nullptr;
  std::string text{};
  int parameter = -1;
};

/// A notation with parameters, such as `J_ν(z)`, and the term that it stands for.
struct Pattern {
  static constexpr int most_parameters = 12;

  /// Empty for a notation that is made of brackets.
  std::string name;
  /// Those that are a part of the name.
  unsigned primes = 0;
  Slots pre_sub;
  Slots pre_sup;
  Slots sub;
  Slots sup;
  Slots arguments;
  std::vector<Step> meaning;

  /// The argument that a prime differentiates in: `z`, `x` or `s`, or else the last. May be null.
  [[nodiscard]] const Slot* variable() const {
    for (const char* wanted : {"z", "x", "s"}) {
      for (const Slot& slot : arguments.slots) {
        if (slot.text == wanted && slot.parameter >= 0) return &slot;
      }
    }
    return arguments.absent() || arguments.slots.back().parameter < 0 ? nullptr
                                                                      : &arguments.slots.back();
  }
};

}  // namespace mathstream::presentation
