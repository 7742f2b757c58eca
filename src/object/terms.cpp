#include "object/terms.hpp"

#include <algorithm>

namespace mathstream::object {
namespace {

constexpr std::uint64_t heaviest_copy = 16;
constexpr std::size_t bytes_per_weight = 32;

}  // namespace

Node* without_attributions(Node* term) {
  while (term->kind() == Kind::attribution) term = term->children.back();
  return term;
}

Node* attribute_of(Node* term, const Symbol* key) {
  for (; term->kind() == Kind::attribution; term = term->children.back()) {
    const Nodes pairs = term->children.front()->children;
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

Node* Terms::adopt(Event event, Nodes children) {
  std::uint64_t weight = 1 + event.text_size() / bytes_per_weight;
  for (const Node* child : children) weight += child->weight;
  return arena_->make(Node{event, children, weight});
}

Node* Terms::make(Event event, Nodes children) {
  if (children.empty()) return adopt(event, {});
  const std::span<Node*> copy = arena_->array<Node*>(children.size());
  std::copy(children.begin(), children.end(), copy.begin());
  return adopt(event, copy);
}

Node* Terms::apply(Node* head, Nodes operands) {
  const std::span<Node*> children = arena_->array<Node*>(1 + operands.size());
  children.front() = head;
  std::copy(operands.begin(), operands.end(), children.begin() + 1);
  return adopt(Event::begin(Kind::apply), children);
}

Node* with_symbol(Node* head, const Symbol* symbol) {
  without_attributions(head)->event.replace_with(Event::of(symbol));
  return head;
}

Node* Terms::repeat(Node* term) {
  if (term->weight <= heaviest_copy) return term;
  if (term->event.sharing() == 0) term->event.set_sharing(++shared_);
  return make(Event::of(term));
}

Node* Terms::repeat_variable(Node* variable) {
  return variable->weight <= heaviest_copy ? variable : without_attributions(variable);
}

}  // namespace mathstream::object
