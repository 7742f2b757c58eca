#include "heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstddef>

namespace mathstream::bench {
namespace {

std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

}  // namespace

HeapGauge::HeapGauge() : at_start_(heap_in_use()) {}

std::size_t HeapGauge::growth() const { return std::max(heap_in_use(), at_start_) - at_start_; }

}  // namespace mathstream::bench
