#include <algorithm>
#include <string>

#include "formats/fmathl/read/translation.hpp"
#include "formats/fmathl/symbols.hpp"
#include "read/escaped_markup.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/utf8.hpp"

namespace mathstream::read::fmathl {
namespace {

namespace carrier = formats::fmathl::carrier;

bool are_texts(object::Nodes terms, std::size_t count) {
  return terms.size() == count && std::ranges::all_of(terms, [](const Node* term) {
           return term->kind() == Kind::string && utf8::is_xml_text(term->event.text());
         });
}

/// `term`, or the foreign object that it carries. Only some places take one.
Node* as_value(Translation& to, Node* term) {
  const Node* const bare = unshared(term);
  if (bare->head() != &carrier::foreign || !are_texts(bare->operands(), 2)) return term;
  to.spend(bare->weight(), to.offset());
  const std::optional<std::string> markup = parse_markup(bare->operands()[1]->event.text());
  if (!markup) return term;
  return to.terms().make(Event::of(to.arena().make(
      object::Foreign{bare->operands()[0]->event.text(), to.arena().keep(*markup)})));
}

/// Keys and values, then the term.
Node* attribution(Translation& to, NodeList parts) {
  if (parts.size() < 3 || parts.size() % 2 == 0) return nullptr;
  Node* const term = parts.back();
  parts.pop_back();
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    if (parts[i]->symbol() == nullptr) return nullptr;
    parts[i + 1] = as_value(to, parts[i + 1]);
  }
  return to.terms().compound(Kind::attribution,
                             {to.terms().make(Event::begin(Kind::pairs), parts), term});
}

Node* error(Translation& to, NodeList parts) {
  if (parts.empty() || parts.front()->symbol() == nullptr) return nullptr;
  for (Node*& part : parts) part = as_value(to, part);
  return to.terms().make(Event::begin(Kind::error), parts);
}

/// Null if the operands do not suit the carrier; it is then a symbol like any other.
Node* carried(Translation& to, const Symbol* head, const NodeList& operands) {
  if (head == &carrier::attribution) return attribution(to, operands);
  if (head == &carrier::error) return error(to, operands);
  if ((head != &carrier::reference && head != &carrier::bytes) || !are_texts(operands, 1))
    return nullptr;
  const std::string_view text = operands.front()->event.text();
  if (head == &carrier::reference) return to.terms().leaf(Kind::reference, text);
  return base64::is_valid(text) ? to.terms().leaf(Kind::bytes, text) : nullptr;
}

/// The derivative of the operand, at the variables themselves.
Node* partial_derivative(Translation& to, const Cell& partial, Node* operand) {
  NodeList variables;
  NodeList point;
  NodeList positions;
  std::map<std::string_view, std::size_t> position_of;
  for (Node* item : to.items(partial)) {
    Node* const variable = to.as_bound(item);
    if (variable == nullptr || variable->kind() != Kind::variable) return nullptr;
    const auto [position, is_new] =
        position_of.emplace(variable->event.text(), variables.size() + 1);
    if (is_new) {
      variables.push_back(variable);
      point.push_back(item);
    }
    positions.push_back(to.terms().integer(std::to_string(position->second)));
  }
  if (variables.empty()) return nullptr;
  Node* const function = to.bind(to.terms().symbol("fns1.lambda"_symbol), variables, operand);
  return to.terms().apply(to.apply("calculus1.partialdiff"_symbol,
                                   {to.apply("list1.list"_symbol, positions), function}),
                          point);
}

NodeList operands_of(Translation& to, const Cell& application) {
  const Field& arguments = *application.find("arguments");
  const Cell* list = arguments.cell;
  if (list == nullptr || (list->type->name != "Vector" && list->type->sense != Sense::link))
    return {to.term(arguments)};
  NodeList operands = to.items(*list);
  if (list->uses > 1) {
    for (Node*& operand : operands) operand = to.again(operand);
  }
  return operands;
}

}  // namespace

Node* translate_application(Translation& to, const Cell& cell) {
  Node* const head = to.term(cell, "operator");
  const NodeList operands = operands_of(to, cell);
  if (const NodeList variables = to.bound_by(cell); !variables.empty()) {
    if (operands.size() != 1) cell.refuse("binds variables, and so takes one argument");
    return to.bind(head, variables, operands.front());
  }
  const Cell* partial = cell.find("operator", Sense::partial);
  Node* const special = partial != nullptr && operands.size() == 1
                            ? partial_derivative(to, *partial, operands.front())
                            : carried(to, head->symbol(), operands);
  return special != nullptr ? special : to.terms().apply(head, operands);
}

}  // namespace mathstream::read::fmathl
