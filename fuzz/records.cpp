// TSV, CSV and JSON Lines, with and without a field.
#include <array>

#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::Input input(data, size);
  const char* field = std::array{"", "formula", "1", "3"}[input.below(4)];
  mathstream::Options options = input.options(static_cast<mathstream::Emit>(input.below(4)));
  options.field = field;
  if (input.below(8) == 0) options.encoding = "windows-1252";
  fuzz::convert_both_ways(input.text(), options, 1 + input.below(13));
  return 0;
}
