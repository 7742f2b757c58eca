#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "mathstream/options.hpp"
#include "write/lookahead.hpp"
#include "write/mathml/speller.hpp"
#include "write/writer.hpp"

namespace mathstream::write::mathml {

/// Content MathML, idiomatic or strict, each object on one line.
///
/// An idiom depends on a whole term, so a term waits in the lookahead until it has ended. One that
/// outgrows the window is opened in a form that fits whatever follows, and its children stream.
class Writer final : public write::Writer {
 public:
  explicit Writer(const Options& options);

  void write(object::Events events, Buffer& out) override;

 private:
  struct Open {
    Kind kind;
    Place place;
    std::uint64_t children;
    std::string closing;
  };

  /// Returns how many of the events it has written.
  std::size_t write_ready(object::Events events, Buffer& out);
  [[nodiscard]] Place next_place();
  [[nodiscard]] std::size_t room_for(Term unfinished) const;
  [[nodiscard]] std::string_view closing_of_object() const { return bare_ ? "" : "</math>"; }
  void open_object(const Event& event, Buffer& out);

  Speller speller_;
  Limits limits_;
  /// Objects are to stand inside an annotation, with no `math` around them.
  bool bare_;
  Lookahead lookahead_;
  /// The lookahead is looked at again when it has this size, or its object ends.
  std::size_t retry_at_ = 0;
  std::vector<Open> open_;
  Extents extents_;
};

}  // namespace mathstream::write::mathml
