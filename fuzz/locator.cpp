// Documents: what is found does not depend on the reads, and the rest is left as it is.
#include <array>

#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using mathstream::Emit;
  fuzz::Input input(data, size);
  mathstream::Options options =
      input.options(input.below(3) == 0 ? Emit::annotate : Emit::document);
  options.escaped = input.below(2) == 0;
  const char* name = std::array{"input", "input.html", "input.xml"}[input.below(3)];
  fuzz::convert_both_ways(input.text(), options, 1 + input.below(13), {name});
  return 0;
}
