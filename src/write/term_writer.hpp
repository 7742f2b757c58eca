#pragma once

#include <cstddef>
#include <cstdint>

#include "write/lookahead.hpp"
#include "write/term.hpp"
#include "write/writer.hpp"

namespace mathstream::write {

/// A writer whose spelling of a term depends on the whole of it. A term waits in the lookahead
/// until it has ended; one that outgrows the window is opened in a form that fits whatever follows,
/// and its children stream.
class TermWriter : public Writer {
 public:
  void write(object::Events events, Buffer& out) final;

 protected:
  explicit TermWriter(std::size_t window) : window_(window) {}

  virtual void begin_object(const Event& object, Buffer& out) = 0;
  virtual void end_object(Buffer& out) = 0;
  /// The next child of the object, or of the term that was opened last. It may be `variables` or
  /// `pairs`, which are never opened.
  virtual void write_term(Term term, Buffer& out) = 0;
  /// Opens such a child, whose own first child has ended if it is an error or an attribution.
  /// Says whether it has dealt with that first child too.
  virtual bool open(Term unfinished, Buffer& out) = 0;
  virtual void close(Buffer& out) = 0;
  /// How many bytes of a term are held before it is opened.
  [[nodiscard]] virtual std::size_t room_for(Term /*unfinished*/) const { return window_; }

 private:
  /// Returns how many of the events it has written.
  std::size_t write_ready(object::Events events, Buffer& out);

  std::size_t window_;
  Lookahead lookahead_;
  /// The lookahead is looked at again when it has this size, or its object ends.
  std::size_t retry_at_ = 0;
  Extents extents_;
};

}  // namespace mathstream::write
