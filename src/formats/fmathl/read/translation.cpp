#include "formats/fmathl/read/translation.hpp"

#include <algorithm>

#include "formats/fmathl/symbols.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "tokenize/openmath_elements.hpp"

namespace mathstream::read::fmathl {
namespace {

Node* number(Translation& to, const Cell& cell) {
  std::string_view text = *cell.value;
  if (text.starts_with('+') && object::parse_decimal(text)) text.remove_prefix(1);
  if (cell.type->sense == Sense::integer) {
    const std::optional<object::Decimal> parts = object::parse_decimal(text);
    if (parts && parts->is_integer()) return to.terms().integer(text);
  } else if (is_one_of(text, {"Inf", "-Inf"})) {
    return to.terms().leaf(Kind::real, text == "Inf" ? "INF" : "-INF");
  } else if (object::is_double(text)) {
    return to.terms().leaf(Kind::real, text);
  } else if (text.starts_with("0x") && object::is_double_bits(text.substr(2))) {
    return to.terms().leaf(Kind::real_bits, object::spell_bits(object::read_bits(text.substr(2))));
  }
  cell.refuse(concat("has the value ", in_quotes(text), ", which is no number of its type"));
}

}  // namespace

Node* unshared(Node* term) {
  while (term->kind() == Kind::subtree) term = term->event.subtree();
  return term;
}

Translation::Translation(Reading& reading, std::size_t size)
    : reading_(&reading), budget_(size + reading.options.limits.held / sizeof(Event)) {}

void Translation::translate(std::span<Cell* const> cells) {
  const std::uint64_t most = budget_;
  const bool has_scripts =
      std::ranges::any_of(cells, [](const Cell* cell) { return cell->type->name == "Script"; });
  for (Cell* cell : cells) {
    reading_->offset = cell->offset;
    cell->term = meaning(*cell);
    if (cell->term->weight() > most || reading_->window.arena().used() > 4 * sizeof(Event) * most) {
      throw Fault{cell->offset, std::string(too_expansive)};
    }
    if (has_scripts) scripts_.note(*cell);
    if (!cell->is_referred_to) spend(cell->term->weight(), cell->offset);
  }
}

void Translation::spend(std::uint64_t weight, std::size_t offset) {
  if (weight > budget_) throw Fault{offset, std::string(too_expansive)};
  budget_ -= weight;
}

Node* Translation::meaning(const Cell& cell) {
  switch (cell.type->sense) {
    case Sense::integer:
    case Sense::real: return number(*this, cell);
    // Whether it is fit for the output matters only if it is used as a term.
    case Sense::string: return terms().leaf(Kind::string, *cell.value);
    case Sense::variable:
      if (cell.find("name") == nullptr) return variable(concat("v", std::to_string(cell.number)));
      if (!cell.text()) cell.refuse("needs a String as its name");
      spend(cell.text()->size() / sizeof(Event), cell.offset);
      return variable(*cell.text());
    case Sense::math_string:
      if (!cell.text()) cell.refuse("needs a String as its entry");
      return terms().make(formats::fmathl::meaning_of(*cell.text(), reading_->window.arena()));
    case Sense::application: return translate_application(*this, cell);
    default: break;
  }
  Node* term =
      cell.type->may_bind ? translate_binder(*this, cell) : translate_expression(*this, cell);
  return term != nullptr ? term : as_layout(cell);
}

/// Each `Var` is a variable of its own, so two of one name have to be told apart.
Node* Translation::variable(std::string_view wanted) {
  const std::string stem(object::as_name(wanted, reading_->scratch));
  std::string name = stem;
  for (std::size_t number = names_.size() + 1; !names_.insert(name).second; ++number) {
    name = concat(stem, "_", std::to_string(number));
  }
  return terms().leaf(Kind::variable, name);
}

Node* Translation::term(const Field& field) {
  if (field.cell == nullptr) {
    const Symbol* symbol = formats::fmathl::symbol_of_atom(field.atom, reading_->window.arena());
    if (symbol == nullptr)
      throw Fault{field.offset, concat("unknown atom ", in_quotes(field.atom))};
    return terms().symbol(symbol);
  }
  Node* const its = field.cell->term;
  if (its->kind() == Kind::string && field.cell->value)
    check_string(*field.cell->value, field.cell->offset);
  return field.cell->uses > 1 ? again(its) : its;
}

Node* Translation::term(const Cell& cell, std::string_view field) {
  const Field* found = cell.find(field);
  return found == nullptr ? nullptr : term(*found);
}

Node* Translation::again(Node* term) {
  if (!is_compound(term->kind())) return term;
  const bool was_shared = term->event.sharing() != 0;
  Node* const repeated = terms().repeat(term);
  if (repeated != term && !was_shared) spend(term->weight(), reading_->offset);
  return repeated;
}

NodeList Translation::items(const Cell& cell) {
  NodeList all;
  for (const Field& item :
       cell.items.empty() && cell.type->sense == Sense::variables ? cell.members : cell.items) {
    all.push_back(term(item));
  }
  return all;
}

Node* Translation::as_layout(const Cell& cell) {
  NodeList parts;
  for (const std::string_view name : cell.type->required) {
    if (!name.empty()) parts.push_back(term(cell, name));
  }
  if (const Cell* words =
          cell.type->name == "Text" ? cell.find("entry", Sense::math_string) : nullptr) {
    check_string(*words->text(), words->offset);
    parts.front() = terms().leaf(Kind::string, *words->text());
  }
  for (Node* item : items(cell)) parts.push_back(item);
  for (const std::string_view name : cell.type->optional) {
    if (Node* part = name.empty() ? nullptr : term(cell, name))
      parts.push_back(terms().apply(own_symbol(name), {part}));
  }
  Node* const applied = terms().apply(own_symbol(cell.type->name), parts);
  const NodeList variables = cell.type->may_bind ? bound_by(cell) : NodeList();
  return variables.empty() ? applied : bind(own_symbol("binds"), variables, applied);
}

Node* Translation::own_symbol(std::string_view name) {
  return terms().symbol(reading_->window.arena().make(Symbol{formats::fmathl::cd, name}));
}

void Translation::check_string(std::string_view text, std::size_t offset) {
  spend(text.size() / sizeof(Event), offset);
  std::string flaw = tokenize::flaw_of_string(text, needs_xml_strings(reading_->options));
  if (!flaw.empty()) throw Fault{offset, std::move(flaw)};
}

}  // namespace mathstream::read::fmathl
