#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "support/arena.hpp"
#include "tokenize/json/elements.hpp"
#include "tokenize/openmath_elements.hpp"

namespace mathstream::tokenize::json {

/// Reads one whole object in the JSON encoding.
class Tokenizer {
 public:
  Tokenizer(OpenMathElements& elements, Diagnostics& diagnostics, std::size_t deepest)
      : elements_(&elements), diagnostics_(&diagnostics), deepest_(deepest) {}

  void read(std::string_view text);

 private:
  struct Step {
    const Element* element;
    bool ends;
  };

  void start(const Element& element);
  void start_leaf(const Element& leaf);

  OpenMathElements* elements_;
  Diagnostics* diagnostics_;
  std::size_t deepest_;
  Arena arena_;
  std::vector<Step> steps_;
};

}  // namespace mathstream::tokenize::json
