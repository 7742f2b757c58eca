#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/json/read/elements.hpp"
#include "read/object_reader.hpp"
#include "read/reading.hpp"
#include "support/arena.hpp"
#include "tokenize/openmath_elements.hpp"

namespace mathstream::read::json {

/// Reads one whole object in the JSON format.
class Tokenizer final : public ObjectReader {
 public:
  Tokenizer(Reading& reading, tokenize::Handler& openmath)
      : elements_(openmath, reading.diagnostics, needs_xml_strings(reading.options)),
        diagnostics_(&reading.diagnostics),
        deepest_(reading.options.limits.depth) {}

  std::size_t feed(std::string_view text, bool last) override;

 private:
  struct Step {
    const Element* element;
    bool ends;
  };

  void read(std::string_view text);
  void start_element(const Element& element);
  void start_leaf(const Element& leaf);

  tokenize::OpenMathElements elements_;
  Diagnostics* diagnostics_;
  std::size_t deepest_;
  Arena arena_;
  std::vector<Step> steps_;
};

}  // namespace mathstream::read::json
