#include "format.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::read_format(mathstream::Format::fmathl, {data, size});
  return 0;
}
