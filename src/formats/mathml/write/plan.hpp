#pragma once

#include <cstdint>
#include <string_view>

#include "mathstream/options.hpp"
#include "support/buffer.hpp"
#include "support/stack.hpp"
#include "write/term.hpp"

namespace mathstream::write::mathml {

/// What a term is to its parent, which decides how it may be written.
enum class Place : std::uint8_t {
  operand,
  head,        ///< An operator element here would bring its rule to bear.
  called,      ///< A head with no operands. A container here would be read as the whole.
  bound,       ///< In a `bvar`.
  piece,       ///< A case of `piecewise`.
  annotation,  ///< A key, whose value is the next term.
  name,        ///< Only the name of a variable, with no id or attribution.
};

/// Something left to write: terms, and then a text.
struct Step {
  std::string_view text{};
  Terms terms{};
  Place place = Place::operand;
  /// So many usual applications are open. The front lies in them, and is not yet one of `terms`.
  std::uint32_t open = 0;
};

/// The spelling of one term, as text around its parts. The parts are written in later steps, so
/// that deep terms need no recursion.
class Plan {
 public:
  Plan(bool idiomatic, Mapping mapping) : idiomatic_(idiomatic), mapping_(mapping) {}

  [[nodiscard]] bool idiomatic() const { return idiomatic_; }
  [[nodiscard]] Mapping mapping() const { return mapping_; }
  [[nodiscard]] bool classic() const { return mapping_ == Mapping::classic; }
  /// The object stands in SBML, and is written with idioms.
  [[nodiscard]] bool for_sbml() const { return for_sbml_; }
  void set_for_sbml(bool is_so) { for_sbml_ = is_so && idiomatic_; }

  void write_to(Buffer& out) { out_ = &out; }
  /// For text that is made on the spot. It may be used only before the first part.
  [[nodiscard]] Buffer& out() const { return *out_; }

  /// `text` has to last as long as the events.
  [[gnu::always_inline]] Plan& operator<<(std::string_view text) {
    if (steps_.empty()) {
      *out_ << text;
    } else if (steps_.back().text.empty()) {
      steps_.back().text = text;
    } else {
      push(text, {}, Place::operand);
    }
    return *this;
  }
  Plan& operator<<(Term term) { return add({term, 1}, Place::operand); }
  Plan& operator<<(Terms terms) { return add(terms, Place::operand); }
  Plan& add(Terms terms, Place place) {
    if (terms.size > 0) push({}, terms, place);
    return *this;
  }

  /// Starts the element that stands for `term`, up to where further attributes may follow.
  [[gnu::always_inline]] Plan& start(std::string_view element, Term term) {
    *this << "<" << element;
    return term.has_id() ? *this << " id=\"" << term.event().id() << "\"" : *this;
  }
  Plan& start_apply(Term term, std::string_view op) {
    return start("apply", term) << "><" << op << "/>";
  }
  Plan& wrap(std::string_view element, Term term) {
    return *this << "<" << element << ">" << term << "</" << element << ">";
  }

  /// Moves the steps onto `stack`, the first on top.
  void hand_over(Stack<Step>& stack) {
    for (; !steps_.empty(); steps_.pop()) stack.push(steps_.back());
  }

 private:
  [[gnu::noinline]] void push(std::string_view text, Terms terms, Place place) {
    steps_.push({text, terms, place});
  }

  bool idiomatic_;
  bool for_sbml_ = false;
  Mapping mapping_;
  Buffer* out_ = nullptr;
  Stack<Step> steps_;
};

}  // namespace mathstream::write::mathml
