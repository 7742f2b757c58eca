#include "object/terms.hpp"

#include <memory>
#include <new>

namespace mathstream::object {
namespace {

constexpr std::uint64_t heaviest_copy = 16;

}  // namespace

Node* without_attributions(Node* term) {
  while (term->kind() == Kind::attribution) term = term->children().back();
  return term;
}

Node* attribute_of(Node* term, const Symbol* key) {
  for (; term->kind() == Kind::attribution; term = term->children().back()) {
    const Nodes pairs = term->children().front()->children();
    for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
      if (pairs[i]->symbol() == key) return pairs[i + 1];
    }
  }
  return nullptr;
}

std::string_view variable_name(Node* term) {
  const Node* bare = without_attributions(term);
  return bare->kind() == Kind::variable ? bare->event.text() : std::string_view();
}

Node* Terms::adopt(Event begin, Node* first, Nodes rest) {
  const std::size_t size = rest.size() + (first != nullptr ? 1 : 0);
  constexpr std::size_t header = (sizeof(Node) + sizeof(Branches)) / sizeof(void*);
  void** const room = arena_->array<void*>(header + size).data();
  Node** child = reinterpret_cast<Node**>(room + header);
  std::uint64_t weight = 1;
  const auto add = [&](Node* term) {
    weight += term->weight();
    std::construct_at(child++, term);
  };
  if (first != nullptr) add(first);
  for (Node* term : rest) add(term);
  Node* const node = reinterpret_cast<Node*>(room);
  begin.set_branches(new (node + 1) Branches{weight, static_cast<std::uint32_t>(size), false});
  return new (node) Node{begin};
}

[[gnu::noinline]] Node* Terms::chain(Node* relation, Nodes operands) {
  Node* const node = apply(relation, operands);
  auto& branches = const_cast<Branches&>(node->event.branches());
  branches.is_chain = true;
  // It weighs what its links would.
  for (Node* middle : operands.subspan(1, operands.size() - 2)) {
    branches.weight += 1 + relation->weight() + (share(middle) ? 1 : middle->weight());
  }
  return node;
}

Node* with_symbol(Node* head, const Symbol* symbol) {
  without_attributions(head)->event.replace_with(Event::of(symbol));
  return head;
}

bool Terms::share(Node* term) {
  if (term->weight() <= heaviest_copy) return false;
  if (term->event.sharing() == 0) term->event.set_sharing(++shared_);
  return true;
}

Node* Terms::repeat(Node* term) { return share(term) ? make(Event::of(term)) : term; }

Node* Terms::repeat_variable(Node* variable) {
  return variable->weight() <= heaviest_copy ? variable : without_attributions(variable);
}

}  // namespace mathstream::object
