#pragma once

#include <cstddef>

namespace mathstream::bench {

/// How much the heap has grown since this was made. A stage keeps its buffers for the next formula,
/// so what it holds at the end is its peak.
class HeapGauge {
 public:
  HeapGauge();
  [[nodiscard]] std::size_t growth() const;

 private:
  std::size_t at_start_;
};

}  // namespace mathstream::bench
