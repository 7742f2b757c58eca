#pragma once

#include <deque>
#include <string>
#include <vector>

#include "write/mathml/plan.hpp"

namespace mathstream::write::mathml {

/// Writes terms as Content MathML: in an idiom where one fits, else in strict form.
class Speller {
 public:
  Speller(bool idiomatic, Mapping mapping) : plan_(idiomatic, mapping) {}

  [[nodiscard]] bool idiomatic() const { return plan_.idiomatic(); }
  void write(Terms terms, Place place, Buffer& out);

  /// For a term too long to be seen whole, of which only the first child need have ended.
  struct Opening {
    /// Children that have been dealt with.
    std::uint32_t children = 0;
    std::string closing;
  };
  Opening open(Term unfinished, Buffer& out);

 private:
  void plan(Term term, Place place);
  void plan_compound(Term term, Place place);
  bool plan_idiom(Term term, Place place);
  std::string start_error(Term error);
  Opening open_application(Term application);

  Plan plan_;
  std::vector<Step> stack_;
  /// Texts made on the spot that steps on the stack point to.
  std::deque<std::string> closings_;
};

}  // namespace mathstream::write::mathml
