#pragma once

#include <array>

#include "write/fragment.hpp"
#include "write/writer.hpp"

namespace mathstream::write::openmath {

/// The XML format of OpenMath 2, each object on one line.
class Writer final : public write::Writer {
 public:
  Writer();
  void write(object::Events events, Buffer& out) override;

 private:
  Fragment<> object_start_;
  /// The other start tags, and then the end tags.
  std::array<Fragment<16>, 2 * object::kinds> tags_;
  std::array<Fragment<>, object::known_symbols.size()> symbols_;
};

}  // namespace mathstream::write::openmath
