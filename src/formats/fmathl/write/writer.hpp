#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/fmathl/write/builder.hpp"
#include "mathstream/options.hpp"
#include "support/diagnostics.hpp"
#include "write/term_writer.hpp"

namespace mathstream::write::fmathl {

/// The records of FMathL's semantic memory: a statement a line, or for `Emit::lines` all on one.
/// A term that is opened is an `Of`, whatever its operator.
class Writer final : public TermWriter {
 public:
  Writer(const Options& options, Diagnostics& diagnostics);

 private:
  struct Open {
    Kind kind;
    Vertex* application;
    Links arguments;
    std::uint64_t children = 0;

    [[nodiscard]] bool awaits_operator() const {
      return children == 0 && (kind == Kind::apply || kind == Kind::bind);
    }
  };

  void begin_object(const Event& object, Buffer& out) override;
  void end_object(Buffer& out) override;
  void write_term(Term term, Buffer& out) override;
  bool open(Term unfinished, Buffer& out) override;
  void close(Buffer& out) override;

  void add_child(Open& parent, Term child);
  void finish(Buffer& out);

  Diagnostics* diagnostics_;
  bool on_one_line_;
  Builder builder_;
  std::vector<Open> open_;
};

}  // namespace mathstream::write::fmathl
