// Documents: what is found does not depend on the reads, and the rest is left as it is.
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using mathstream::Emit;
  fuzz::Input input(data, size);
  const mathstream::Options options =
      input.options(input.below(3) == 0 ? Emit::annotate : Emit::document);
  fuzz::convert_both_ways(input.text(), options, 1 + input.below(13));
  return 0;
}
