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
  /// What stands around the text of an event that has no id. The kind of the next event cannot be
  /// predicted, so tags, variables and numbers are all written in one way, with no branch.
  struct alignas(32) Markup {
    Fragment<16> before;
    Fragment<8> after;
  };

  /// Each gives the end of what it has written; null unless the event is a usual and short one.
  char* write_short(const object::Event& event, char* to) const;
  char* write_short(const object::Symbol& symbol, char* to) const;

  Fragment<> object_start_;
  /// By kind, and then for the end tags. Some are empty.
  std::array<Markup, 2 * object::kinds> markups_;
  std::array<Fragment<>, object::known_symbols.size()> symbols_;
};

}  // namespace mathstream::write::openmath
