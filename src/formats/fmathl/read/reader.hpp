#pragma once

#include <string_view>

#include "read/object_reader.hpp"
#include "read/reading.hpp"

namespace mathstream::read::fmathl {

/// Puts the expression of a whole record in the window: one term for each node that no other
/// refers to. Its statements come in any order and its nodes are shared, so it is held whole.
class Reader final : public ObjectReader {
 public:
  explicit Reader(Reading& reading) : reading_(&reading) {}
  std::size_t feed(std::string_view record, bool last) override;

 private:
  Reading* reading_;
};

}  // namespace mathstream::read::fmathl
