#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/mathml/write/speller.hpp"
#include "mathstream/options.hpp"
#include "write/term_writer.hpp"

namespace mathstream::write::mathml {

/// Content MathML, idiomatic or strict, each object on one line.
class Writer final : public TermWriter {
 public:
  explicit Writer(const Options& options);

 private:
  struct Open {
    Kind kind;
    Place place;
    std::uint64_t children;
    std::string closing;
    /// When it was opened, it had shown no more than a head.
    bool may_lack_operands;
  };

  void begin_object(const Event& object, Buffer& out) override;
  void end_object(Buffer& out) override;
  void write_term(Term term, Buffer& out) override;
  bool open(Term unfinished, Buffer& out) override;
  void close(Buffer& out) override;
  [[nodiscard]] std::size_t room_for(Term unfinished) const override;
  [[nodiscard]] Place next_place();

  Speller speller_;
  std::size_t most_held_;
  /// Objects are to stand inside an annotation, with no `math` around them.
  bool bare_;
  std::vector<Open> open_;
};

}  // namespace mathstream::write::mathml
