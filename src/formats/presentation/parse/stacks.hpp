#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/presentation/parse/builder.hpp"
#include "formats/presentation/parse/calculus.hpp"
#include "formats/presentation/parse/operators.hpp"
#include "support/stack.hpp"

namespace mathstream::presentation {

/// An operator whose last operand is still being read.
struct Pending : Infix {
  enum class Kind : std::uint8_t {
    infix,
    prefix,
    function,
    binder,
    integral,
    derivative,
    quantifier
  };

  Kind kind = Kind::infix;
  /// It is a function such as `sin`, or a part of the argument of one.
  bool is_in_function = false;
  /// An integral whose differentials stay among its factors.
  bool is_form = false;
  /// Of a binder or an integral.
  Binding* binding = nullptr;
  const Derivative* derivative = nullptr;
  /// Of a quantifier, what stands between it and its body.
  Parts parts{};
};

/// The two stacks of an operator-precedence parser. Each operator is pushed and reduced once.
class Stacks {
 public:
  explicit Stacks(Builder& builder) : builder_(&builder) {}

  void clear();
  void push(Operand operand) {
    operands_.push(operand);
    expects_operand_ = false;
  }
  Operand pop() {
    const Operand operand = operands_.back();
    operands_.pop();
    expects_operand_ = true;
    return operand;
  }
  /// Reduces what binds tighter, and pushes `infix`.
  void push_infix(Infix infix);
  /// Takes back the infix that has just been pushed.
  Infix withdraw_infix() {
    const Infix infix = pending_.back();
    pending_.pop();
    expects_operand_ = false;
    return infix;
  }
  /// Where an operand is expected.
  void push_prefix(Pending prefix);

  /// Reduces the innermost operator, with all of its run if it is an infix.
  void reduce();
  void reduce_above(std::uint16_t priority) {
    while (!pending_.empty() && pending_.back().priority > priority) reduce();
  }
  /// Reduces until `depth` operators are left.
  void reduce_to(std::size_t depth) {
    while (pending_.size() > depth) reduce();
  }

  [[nodiscard]] bool expects_operand() const { return expects_operand_; }
  [[nodiscard]] bool is_empty() const { return pending_.empty() && operands_.empty(); }
  [[nodiscard]] std::size_t depth() const { return pending_.size(); }
  [[nodiscard]] Pending* top() const { return pending_.empty() ? nullptr : &pending_.back(); }
  [[nodiscard]] Pending& at(std::size_t depth) const { return pending_[depth]; }
  [[nodiscard]] const Operand& operand() const { return operands_.back(); }

  /// The places on the stack of the binders and integrals, and of the integrals that have no
  /// variable yet.
  Stack<std::size_t> binders;
  Stack<std::size_t> waiting_integrals;

 private:
  void reduce_infixes();
  Operand apply_prefix(const Pending& prefix, const Operand& operand);

  Builder* builder_;
  Stack<Operand> operands_;
  Stack<Pending> pending_;
  Stack<Infix> run_;
  bool expects_operand_ = true;
};

}  // namespace mathstream::presentation
