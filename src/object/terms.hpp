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

/// What only a compound node has. Its children follow it in memory.
struct Branches {
  std::uint64_t weight;
  std::uint32_t size;
  /// The node is no term: its children are a relation and operands, and it stands for the relation
  /// applied to each neighbouring pair.
  bool is_chain;
};

/// A term that is held to be restructured. One node may be a child of several.
struct Node {
  Event event;

  [[nodiscard]] Kind kind() const { return event.kind(); }
  [[nodiscard]] const Symbol* symbol() const { return event.symbol(); }
  [[nodiscard]] Nodes children() const { return is_compound(kind()) ? branches() : Nodes(); }
  /// Roughly how many events it takes to write.
  [[nodiscard]] std::uint64_t weight() const {
    constexpr std::size_t bytes_per_weight = 32;
    return is_compound(kind()) ? event.branches().weight : 1 + event.text_size() / bytes_per_weight;
  }
  /// The symbol that this term applies, if it is such an application.
  [[nodiscard]] const Symbol* head() const {
    return kind() == Kind::apply ? branches().front()->symbol() : nullptr;
  }
  [[nodiscard]] Nodes operands() const { return branches().subspan(1); }

 private:
  [[nodiscard]] Nodes branches() const {
    return {reinterpret_cast<Node* const*>(&event.branches() + 1), event.branches().size};
  }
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
    pending.insert(pending.end(), node->children().begin(), node->children().end());
  }
}

/// Builds terms in an arena.
class Terms {
 public:
  explicit Terms(Arena& arena) : arena_(&arena) {}

  Node* make(Event leaf) { return arena_->make(Node{leaf}); }
  Node* make(Event begin, Nodes children) { return adopt(begin, nullptr, children); }
  Node* compound(Kind kind, std::initializer_list<Node*> children) {
    return make(Event::begin(kind), children);
  }
  Node* symbol(const Symbol* symbol) { return make(Event::of(symbol)); }
  Node* leaf(Kind kind, std::string_view text) {
    return make(Event::leaf(kind, arena_->keep(text)));
  }
  Node* integer(std::string_view digits) { return leaf(Kind::integer, digits); }

  Node* apply(Node* head, Nodes operands) {
    return adopt(Event::begin(Kind::apply), head, operands);
  }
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

  /// Stands, among the operands of another term, for `relation` applied to each neighbouring pair
  /// of `operands`. These are made only as they are written.
  Node* chain(Node* relation, Nodes operands);

  /// A further use of `term`: a copy if it is small and a reference if not, so that rules that
  /// repeat an operand can nest without the output growing exponentially.
  Node* repeat(Node* term);
  /// The same for a place where no reference may stand: a large variable loses its attributions.
  static Node* repeat_variable(Node* variable);

  void restart_numbering() { shared_ = 0; }

 private:
  /// `first` may be null.
  Node* adopt(Event begin, Node* first, Nodes rest);
  /// Marks a large term as one that is referred to. False for a small one.
  bool share(Node* term);

  Arena* arena_;
  std::uint32_t shared_ = 0;
};

}  // namespace mathstream::object
