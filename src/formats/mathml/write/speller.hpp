#pragma once

#include <array>
#include <deque>
#include <string>

#include "formats/mathml/write/plan.hpp"
#include "vocabulary/elements.hpp"
#include "write/fragment.hpp"

namespace mathstream::write::mathml {

/// Writes terms as Content MathML: in an idiom where one fits, else in strict form.
class Speller {
 public:
  Speller(bool idiomatic, Mapping mapping);

  [[nodiscard]] bool idiomatic() const { return plan_.idiomatic(); }
  void set_for_sbml(bool is_so) {
    plan_.set_for_sbml(is_so);
    always_plans_ = plan_.for_sbml();
  }
  void write(Terms terms, Place place, Buffer& out);

  /// For a term too long to be seen whole, of which only the first child need have ended.
  struct Opening {
    /// Children that have been dealt with.
    std::uint32_t children = 0;
    std::string closing;
  };
  Opening open(Term unfinished, Place place, Buffer& out);

 private:
  /// An operator that mostly stands before its operands as they are, and how it starts so.
  struct Prefix {
    const vocabulary::Element* op = nullptr;
    Fragment<> opening;
  };

  void write_usual(Step& step, Buffer& out);
  bool open_usual(Term operand, Buffer& out);
  void plan(Term term, Place place);
  void plan_compound(Term term, Place place);
  bool plan_idiom(Term term, Place place);
  std::string start_error(Term error);
  Opening open_application(Term application, Place place);

  Plan plan_;
  /// In SBML even the usual terms need a plan.
  bool always_plans_ = false;
  /// By the position of a known symbol.
  std::array<Prefix, object::known_symbols.size()> prefixes_{};
  Stack<Step> stack_;
  /// Texts made on the spot that steps on the stack point to.
  std::deque<std::string> closings_;
};

}  // namespace mathstream::write::mathml
