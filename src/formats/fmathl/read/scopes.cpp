// The part of `Translation` that knows which variables a node binds, and where they occur.
#include <algorithm>
#include <unordered_map>

#include "formats/fmathl/read/translation.hpp"

namespace mathstream::read::fmathl {
namespace {

using Names = std::set<std::string_view>;

Names names_of(object::Nodes variables) {
  Names names;
  for (Node* variable : variables) names.insert(variable_name(variable));
  return names;
}

}  // namespace

NodeList Translation::bound_by(const Cell& cell) {
  const Cell* list = cell.find("binds", Sense::variables);
  if (const Field* binds = cell.find("binds"); binds != nullptr && list == nullptr)
    throw Fault{binds->offset, "a node of type VarList has to stand here"};
  // There are several ways to name the variables. The first that is used has them all.
  std::vector<std::span<const Field>> listings{cell.members};
  if (list != nullptr) listings = {list->items, list->members, cell.members};
  std::erase_if(listings, [](std::span<const Field> listing) { return listing.empty(); });
  if (listings.empty()) return {};

  NodeList variables;
  for (const Field& field : listings.front()) {
    variables.push_back(field.cell != nullptr ? as_bound(field.cell->term) : nullptr);
    if (variables.back() == nullptr) throw Fault{field.offset, "only a variable can be bound"};
  }
  const Names names = names_of(variables);
  if (const Field* variable = cell.find("variable")) listings.emplace_back(variable, 1);
  for (const std::span<const Field> listing : listings) {
    spend(listing.size(), cell.offset);
    for (const Field& field : listing) {
      if (!names.contains(name_in(field)))
        throw Fault{field.offset, "this is not among the variables that the node binds"};
    }
  }
  return variables;
}

Node* Translation::as_bound(Node* term) {
  NodeList pairs;
  for (term = unshared(term); term->kind() == Kind::attribution;
       term = unshared(term->children().back())) {
    pairs.push_back(term->children().front());
  }
  spend(pairs.size(), reading_->offset);
  if (Scripts::Spelling* script = scripts_.spelling_of(term)) {
    if (script->variable == nullptr) script->variable = variable(script->name);
    term = script->variable;
    script_names_.insert(term->event.text());
  }
  if (term->kind() != Kind::variable) return nullptr;
  for (; !pairs.empty(); pairs.pop_back())
    term = terms().compound(Kind::attribution, {pairs.back(), term});
  return term;
}

std::string_view Translation::name_of(Node* term) const {
  const Scripts::Spelling* script = scripts_.spelling_of(term);
  if (script != nullptr && script->variable != nullptr) term = script->variable;
  return term->kind() == Kind::variable ? term->event.text() : "";
}

std::string_view Translation::name_in(const Field& field) {
  if (field.cell == nullptr) return {};
  Node* term = unshared(field.cell->term);
  for (; term->kind() == Kind::attribution; term = unshared(term->children().back()))
    spend(1, field.offset);
  return name_of(term);
}

bool Translation::has_free(Node* term, const NodeList& variables) {
  for (const std::string_view name : names_of(variables)) {
    std::set<const Node*> shared;
    for (NodeList pending{term}; !pending.empty();) {
      Node* const node = unshared(pending.back());
      pending.pop_back();
      spend(1, reading_->offset);
      if (name_of(node) == name) return true;
      if (node->event.sharing() != 0 && !shared.insert(node).second) continue;
      const bool hides =
          node->kind() == Kind::bind && names_of(node->children()[1]->children()).contains(name);
      const object::Nodes parts = hides ? node->children().first(1) : node->children();
      pending.insert(pending.end(), parts.begin(), parts.end());
    }
  }
  return false;
}

Node* Translation::bind(Node* binder, const NodeList& variables, Node* body) {
  const auto is_script = [this](Node* bound) {
    return script_names_.contains(variable_name(bound));
  };
  if (std::ranges::any_of(variables, is_script)) body = with_variables(body, variables);
  return terms().bind(binder, variables, body);
}

/// A copy of `term` in which each `Script` among `variables` is that variable.
Node* Translation::with_variables(Node* term, const NodeList& variables) {
  const Names names = names_of(variables);
  std::unordered_map<const Node*, Node*> copies;
  const auto copy_of = [&](Node* part) {
    Node* const original = unshared(part);
    Node* const copy = copies.at(original);
    if (copy == original) return part;
    return original->event.sharing() != 0 ? again(copy) : copy;
  };
  for (NodeList pending{unshared(term)}; !pending.empty();) {
    Node* const node = pending.back();
    spend(1, reading_->offset);
    const Scripts::Spelling* script = scripts_.spelling_of(node);
    if (script != nullptr && names.contains(name_of(node))) copies[node] = script->variable;
    const std::size_t size = pending.size();
    for (Node* part : copies.contains(node) ? object::Nodes() : node->children()) {
      if (!copies.contains(unshared(part))) pending.push_back(unshared(part));
    }
    if (pending.size() > size) continue;
    pending.pop_back();
    if (copies.contains(node)) continue;
    NodeList parts;
    for (Node* part : node->children()) parts.push_back(copy_of(part));
    copies[node] = std::ranges::equal(parts, node->children())
                       ? node
                       : terms().make(Event::begin(node->kind()), parts);
  }
  return copy_of(term);
}

}  // namespace mathstream::read::fmathl
