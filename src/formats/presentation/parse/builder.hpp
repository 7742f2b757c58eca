#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "formats/presentation/parse/evidence.hpp"
#include "formats/presentation/parse/list.hpp"
#include "formats/presentation/token.hpp"
#include "mathstream/options.hpp"
#include "object/assembler.hpp"
#include "object/window.hpp"
#include "rules/reserved_names.hpp"
#include "support/diagnostics.hpp"
#include "support/stack.hpp"

namespace mathstream::presentation {

using NodeList = List<Node*>;

/// The variables of a binder and what they range over: what Content MathML gives as qualifiers.
struct Binding {
  explicit Binding(Arena& arena) : variables(arena), degrees(arena), conditions(arena) {}

  /// As they are written, perhaps with an index.
  NodeList variables;
  /// None, or one for each variable, which may be null.
  NodeList degrees;
  NodeList conditions;
  Node* domain = nullptr;
  Node* low = nullptr;
  Node* high = nullptr;
  Node* degree = nullptr;
  /// The `letter_bit` of each variable.
  std::uint64_t letters = 0;
};

/// Makes the terms of one formula, and keeps the account of how they were come by.
class Builder {
 public:
  Builder(const Options& options, object::Window& window, object::Assembler& assembler,
          Diagnostics& diagnostics);

  void clear();

  Node* symbol(const Symbol* symbol) { return terms_->symbol(symbol); }
  Node* apply(Node* head, Nodes operands) { return terms_->apply(head, operands); }
  Node* apply(Node* head, std::initializer_list<Node*> operands) {
    return terms_->apply(head, operands);
  }
  Node* apply(const Symbol* head, Nodes operands) { return terms_->apply(head, operands); }
  Node* apply(const Symbol* head, std::initializer_list<Node*> operands) {
    return terms_->apply(head, operands);
  }
  Node* combine(const Symbol* head, Nodes operands) { return terms_->combine(head, operands); }
  /// A further use of `term`.
  Node* repeat(Node* term) { return terms_->repeat(term); }

  /// The texts of these last as long as the formula.
  Node* variable(std::string_view name);
  Node* string(std::string_view text) { return leaf(Kind::string, text); }
  Node* integer(std::string_view digits) { return leaf(Kind::integer, digits); }
  Node* number(std::string_view text);
  /// A number takes the sign itself.
  Node* negative(Node* term);
  Node* character(char32_t code);
  /// A variable that the formula does not have.
  Node* fresh_variable();
  Node* omitted() { return symbol("notation.omitted"_symbol); }
  Node* unstated() { return symbol("notation.unstated"_symbol); }
  /// The operator that a sign with no symbol is.
  Node* sign(std::string_view text) { return apply("notation.operator"_symbol, {string(text)}); }
  /// What could not be read.
  Node* layout(const Symbol* head, Nodes operands);

  /// What the rule of the Content MathML operator `element` makes of these.
  Node* construct(std::string_view element, Node* head, const Binding& binding, Nodes operands);
  Node* construct(std::string_view element, const Symbol* head, const Binding& binding,
                  Node* body) {
    return construct(element, symbol(head), binding, {&body, 1});
  }
  Node* lambda(Nodes variables, Node* body);

  void guess(Guess guess) { inference.declare(guess); }
  void warn(Warning warning) const { diagnostics_->warn(warning); }
  [[nodiscard]] NodeList list() const { return NodeList(arena()); }
  [[nodiscard]] Arena& arena() const { return *arena_; }
  [[nodiscard]] const Lexicon& lexicon() const { return *lexicon_; }

  /// A variable that becomes `symbol` unless the formula turns out to bind it.
  struct LikelyConstant {
    Node* node;
    const Symbol* symbol;
    bool is_guess;
  };

  Evidence evidence;
  Inference inference;
  Survey survey;
  Stack<LikelyConstant> likely_constants;
  /// Some bound variable has an index.
  bool binds_indexed_name = false;

 private:
  Node* leaf(Kind kind, std::string_view text) {
    return terms_->make(object::Event::leaf(kind, text));
  }
  Node* bound_variable(Node* written);
  Node* qualifier(std::string_view element, Node* value);

  const Options* options_;
  const Lexicon* lexicon_;
  Arena* arena_;
  object::Terms* terms_;
  object::Assembler* assembler_;
  Diagnostics* diagnostics_;
  /// Stays empty: every domain is given, so no rule makes up a name.
  rules::ReservedNames reserved_names_;
  std::string scratch_;
};

inline bool applies(const Node* term, const Symbol* head, std::size_t operands) {
  return term->head() == head && term->operands().size() == operands;
}

/// For a term that was not parsed from signs, whether it says something.
inline bool is_statement(const Node* term) {
  const Symbol* head = term->head();
  return head != nullptr && (head->cd == "relation1" || head->cd == "logic1" ||
                             head == "set1.in"_symbol || head == "notation.arrow"_symbol);
}

}  // namespace mathstream::presentation
