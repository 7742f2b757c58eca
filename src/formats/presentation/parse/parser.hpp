#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "formats/presentation/parse/builder.hpp"
#include "formats/presentation/parse/stacks.hpp"
#include "support/stack.hpp"

namespace mathstream::presentation {

/// Parses one row by precedence, in one sweep. The rows that its tokens hold have been parsed.
///
/// Its steps are in the files named parser*.cpp, in the order of the groups below: separators,
/// operands, signs, infixes, and how far a binder reaches.
class RowParser {
 public:
  explicit RowParser(Builder& builder) : builder_(&builder), stacks_(builder) {}

  void parse(Row& row);

 private:
  [[nodiscard]] const Token* ahead(std::size_t distance) const {
    return at_ + distance < tokens_.size() ? &tokens_[at_ + distance] : nullptr;
  }
  [[nodiscard]] const Token* behind() const { return at_ > 0 ? &tokens_[at_ - 1] : nullptr; }
  /// Whether the part ends before the token at that distance.
  [[nodiscard]] bool ends_at(std::size_t distance) const {
    return ahead(distance) == nullptr || ahead(distance)->role == Role::separator ||
           ahead(distance)->role == Role::text;
  }
  [[nodiscard]] bool operand_at(std::size_t distance) const {
    return ahead(distance) != nullptr && ahead(distance)->starts_operand();
  }
  [[nodiscard]] bool is_in_script() const {
    return row_->place == Place::index || row_->place == Place::superscript;
  }
  [[nodiscard]] bool is_ellipsis_at(std::size_t distance) const {
    return ahead(distance) != nullptr && ahead(distance)->is(Role::name, U'…');
  }

  bool parse_indices();
  void take(const Token& token);
  void take_separator(const Token& token);
  void take_text(const Token& token);
  [[nodiscard]] bool continues_enumeration();
  void end_part(Separator separator);

  /// Makes way for an operand that starts with `token`, if another has just ended.
  void start_operand(const Token& token);
  [[nodiscard]] Separator separator_before(const Token& token) const;
  void start_factor(const Token& token);
  [[nodiscard]] bool is_constant_of_product(const Token& factor) const;
  void take_name(const Token& name);
  Node* apply_further(Node* term);
  void take_group(const Token& group);
  void take_fraction(const Token& fraction);
  void take_term(const Token& term);
  void take_number(const Token& number);

  void take_sign(const Token& sign);
  void take_leading_sign(const Token& sign);
  bool take_operator_before_operand(const Token& sign);
  void take_lone_sign(const Token& sign);
  void take_prefix(const Token& sign);
  bool take_postfix(const Token& sign);
  bool take_punctuation(const Token& sign);

  void take_infix(const Token& sign);
  Infix bar_of(Infix infix, const Token& before);
  [[nodiscard]] Infix infix_of(const Token& sign);
  [[nodiscard]] bool is_tight_colon() const;
  [[nodiscard]] Infix colon_of(const Token& sign);
  [[nodiscard]] bool joins_statements(const Token& sign) const;
  [[nodiscard]] Infix wedge_of(const Token& sign);
  [[nodiscard]] Infix cross_of(Infix infix, const Token& before) const;
  void start_denominator();

  void take_binder(const Token& binder);
  void end_binders_before_sum(const Token& sign);
  [[nodiscard]] std::uint64_t letters_of_next_term() const;
  bool take_differential();
  std::size_t take_variables(Binding& binding);
  [[nodiscard]] bool is_form(const Pending& integral, const Token& name) const;
  void take_quantifier(const Token& quantifier);
  /// Ends the variable or the restriction in hand. With `is_last`, the body is next.
  void end_quantified(bool is_last);
  [[nodiscard]] bool has_more_quantified() const;

  Builder* builder_;
  Stacks stacks_;
  Row* row_ = nullptr;
  Tokens tokens_;
  std::size_t at_ = 0;
  Stack<Part> parts_;
  /// Of the part in hand.
  bool has_relation_ = false;
  bool is_congruence_ = false;
  bool is_enumerating_ = false;
  /// The letters since the last integral sign or quantifier.
  std::uint64_t letters_ = 0;
  /// The place on the stack of a quantifier whose body has not begun, and its parts so far.
  std::optional<std::size_t> quantifier_;
  Stack<Part> quantified_;
};

}  // namespace mathstream::presentation
