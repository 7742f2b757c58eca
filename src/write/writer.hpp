#pragma once

#include "object/event.hpp"
#include "support/buffer.hpp"

namespace mathstream::write {

/// Serialises objects. An object may come in several calls, and is complete in `out` when the
/// call with its last event returns.
class Writer {
 public:
  virtual ~Writer() = default;
  virtual void write(object::Events events, Buffer& out) = 0;
};

}  // namespace mathstream::write
