#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/popcorn/write/operators.hpp"
#include "write/pending_output.hpp"
#include "write/term_writer.hpp"

namespace mathstream::write::popcorn {

/// Popcorn, the notation of Horn and Roozemond: one line, with no more brackets than show the
/// structure.
class Writer final : public TermWriter {
 public:
  explicit Writer(std::size_t window) : TermWriter(window) {}

 private:
  struct Open {
    Kind kind;
    std::uint64_t children;
    /// What follows its own closing.
    std::string after;
  };

  void begin_object(const Event& /*object*/, Buffer& /*out*/) override {}
  void end_object(Buffer& /*out*/) override {}
  void write_term(Term term, Buffer& out) override;
  bool open(Term unfinished, Buffer& out) override;
  void close(Buffer& out) override;

  Level start_child(Buffer& out);
  void write_agenda(Buffer& out);
  void spell(Term term, Level place, Buffer& out);
  void add_application(Term application);
  void add_children(Term term);

  PendingOutput<Level> pending_;
  std::vector<Open> open_;
};

}  // namespace mathstream::write::popcorn
