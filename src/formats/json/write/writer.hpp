#pragma once

#include <cstdint>
#include <vector>

#include "write/pending_output.hpp"
#include "write/term_writer.hpp"

namespace mathstream::write::json {

/// The JSON format of OpenMath, each object on one line.
class Writer final : public TermWriter {
 public:
  explicit Writer(std::size_t window) : TermWriter(window) {}

 private:
  enum class Place : bool { free, bound };

  struct Open {
    Kind kind;
    std::uint64_t children = 0;
  };

  void begin_object(const Event& object, Buffer& out) override;
  void end_object(Buffer& out) override { close(out); }
  void write_term(Term term, Buffer& out) override;
  bool open(Term unfinished, Buffer& out) override;
  void close(Buffer& out) override;

  void spell(Term term, Place place, Buffer& out);
  void add_bound_attribution(Term attribution);

  PendingOutput<Place> pending_;
  std::vector<Open> open_;
};

}  // namespace mathstream::write::json
