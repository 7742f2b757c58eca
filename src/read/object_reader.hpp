#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace mathstream::read {

/// Reads the objects of a format that is not XML, one after another.
class ObjectReader {
 public:
  virtual ~ObjectReader() = default;
  /// `index` is the object's in its source.
  virtual void start(std::uint64_t /*index*/) {}
  /// Returns how much it took; the rest comes again, with what follows it. Unless its format
  /// streams, it is given each object whole.
  virtual std::size_t feed(std::string_view bytes, bool last) = 0;
};

}  // namespace mathstream::read
