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
  /// Gives the end of what it has written; null unless the event is a usual and short one.
  char* write_short(const object::Event& event, char* to) const;

  Fragment<> object_start_;
  /// The other start tags, and then the end tags.
  std::array<Fragment<16>, 2 * object::kinds> tags_;
  std::array<Fragment<>, object::known_symbols.size()> symbols_;
};

}  // namespace mathstream::write::openmath
