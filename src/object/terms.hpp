#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "object/event.hpp"
#include "support/arena.hpp"

namespace mathstream::object {

using Nodes = std::span<Node* const>;

/// A term that is held to be restructured. One node may be a child of several.
struct Node {
  Event event;
  Nodes children{};
  /// Roughly how many events it takes to write.
  std::uint64_t weight = 1;

  [[nodiscard]] Kind kind() const { return event.kind(); }
  [[nodiscard]] const Symbol* symbol() const { return event.symbol(); }
  /// The symbol that this term applies, if it is such an application.
  [[nodiscard]] const Symbol* head() const {
    return kind() == Kind::apply ? children.front()->symbol() : nullptr;
  }
  [[nodiscard]] Nodes operands() const { return children.subspan(1); }
};

/// The term under any attributions.
Node* without_attributions(Node* term);
/// The value that an attribution of `term` gives to `key`, or null.
Node* attribute_of(Node* term, const Symbol* key);
/// The name of a variable, attributed or not. Empty for any other term.
std::string_view variable_name(Node* term);
/// Changes the symbol that `head` is, under any attributions, and returns `head`.
Node* with_symbol(Node* head, const Symbol* symbol);

/// Calls `visit` on each node of `term`, in no fixed order.
template <typename Visit>
void for_each_node(Node* term, Visit visit) {
  std::vector<Node*> pending{term};
  while (!pending.empty()) {
    Node* node = pending.back();
    pending.pop_back();
    visit(*node);
    pending.insert(pending.end(), node->children.begin(), node->children.end());
  }
}

/// Builds terms in an arena.
class Terms {
 public:
  explicit Terms(Arena& arena) : arena_(&arena) {}

  Node* make(Event event, Nodes children = {});
  Node* compound(Kind kind, std::initializer_list<Node*> children) {
    return make(Event::begin(kind), children);
  }
  Node* symbol(const Symbol* symbol) { return make(Event::of(symbol)); }
  Node* leaf(Kind kind, std::string_view text) {
    return make(Event::leaf(kind, arena_->keep(text)));
  }
  Node* integer(std::string_view digits) { return leaf(Kind::integer, digits); }

  Node* apply(Node* head, Nodes operands);
  Node* apply(Node* head, std::initializer_list<Node*> operands) {
    return apply(head, Nodes(operands));
  }
  Node* apply(const Symbol* head, Nodes operands) { return apply(symbol(head), operands); }
  Node* apply(const Symbol* head, std::initializer_list<Node*> operands) {
    return apply(symbol(head), Nodes(operands));
  }
  /// The one operand itself, or several under `head`.
  Node* combine(const Symbol* head, Nodes operands) {
    return operands.size() == 1 ? operands.front() : apply(head, operands);
  }
  Node* bind(Node* binder, Nodes variables, Node* body) {
    return compound(Kind::bind, {binder, make(Event::begin(Kind::variables), variables), body});
  }

  /// A further use of `term`: a copy if it is small and a reference if not, so that rules that
  /// repeat an operand can nest without the output growing exponentially.
  Node* repeat(Node* term);
  /// The same for a place where no reference may stand: a large variable loses its attributions.
  static Node* repeat_variable(Node* variable);

  void restart_numbering() { shared_ = 0; }

 private:
  Node* adopt(Event event, Nodes children);

  Arena* arena_;
  std::uint32_t shared_ = 0;
};

}  // namespace mathstream::object
