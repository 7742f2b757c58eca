#pragma once

#include "write/writer.hpp"

namespace mathstream::write {

/// The XML encoding of OpenMath 2, each object on one line.
class OpenMathWriter final : public Writer {
 public:
  void write(object::Events events, Buffer& out) override;
};

}  // namespace mathstream::write
