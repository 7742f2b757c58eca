#include "read/fmathl/translation.hpp"

#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "tokenize/openmath_elements.hpp"
#include "vocabulary/fmathl_symbols.hpp"

namespace mathstream::read::fmathl {
namespace {

/// The text of a constant, a `MathString` or a variable's name; else nothing.
std::optional<std::string_view> text_of(const Cell& cell) {
  const Cell* holder = &cell;
  if (cell.type->sense == Sense::variable) holder = cell.find("name", Sense::string);
  if (cell.type->sense == Sense::math_string) holder = cell.find("entry", Sense::string);
  if (holder == nullptr || !holder->value) return std::nullopt;
  return *holder->value;
}

/// A name for a `Script`, and a key that is the same for all that are spelt alike.
struct ScriptName {
  explicit ScriptName(const Cell& script) {
    constexpr std::size_t longest_part = 64;
    for (const std::string_view place : {"formula", "sub", "sup", "lsub", "lsup"}) {
      const Field* field = script.find(place);
      if (field == nullptr) continue;
      std::optional<std::string_view> text =
          field->cell != nullptr ? text_of(*field->cell) : std::nullopt;
      if (text && text->size() > longest_part) text.reset();
      name += concat(name.empty() ? "" : "_", text.value_or("i"));
      const bool is_itself = !text || field->cell->type->sense == Sense::variable;
      key += concat(place, is_itself ? "@" : "=", is_itself ? field->atom : *text, "\n");
    }
  }

  std::string name;
  std::string key;
};

/// The fields that hold the variables which `cell` binds.
std::span<const Field> bound_fields(const Cell& cell) {
  const Field* binds = cell.find("binds");
  if (binds == nullptr) return cell.members;
  const Cell* list = cell.find("binds", Sense::variables);
  if (list == nullptr) throw Fault{binds->offset, "a node of type VarList has to stand here"};
  if (!list->items.empty()) return list->items;
  return list->members.empty() ? cell.members : list->members;
}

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
  for (const Cell* cell : cells) {
    if (cell->type->may_bind) note_bound_scripts(*cell);
  }
  for (Cell* cell : cells) {
    reading_->offset = cell->offset;
    cell->term = meaning(*cell);
    if (cell->term->weight > most || reading_->window.arena().used() > 4 * sizeof(Event) * most) {
      throw Fault{cell->offset, std::string(too_expansive)};
    }
    if (!cell->is_referred_to) spend(cell->term->weight, cell->offset);
  }
}

void Translation::spend(std::uint64_t weight, std::size_t offset) {
  if (weight > budget_) throw Fault{offset, std::string(too_expansive)};
  budget_ -= weight;
}

void Translation::note_bound_scripts(const Cell& binder) {
  const auto note = [this](const Field& field) {
    if (field.cell != nullptr && field.cell->type->name == "Script")
      bound_scripts_[ScriptName(*field.cell).key];
  };
  spend(bound_fields(binder).size(), binder.offset);
  for (const Field& field : bound_fields(binder)) note(field);
  if (const Field* field = binder.find("variable")) note(*field);
}

Node* Translation::meaning(const Cell& cell) {
  switch (cell.type->sense) {
    case Sense::integer:
    case Sense::real: return number(*this, cell);
    // Whether it is fit for the output matters only if it is used as a term.
    case Sense::string: return terms().leaf(Kind::string, *cell.value);
    case Sense::variable:
      if (cell.find("name") == nullptr) return variable(concat("v", std::to_string(cell.number)));
      if (!text_of(cell)) cell.refuse("needs a String as its name");
      spend(text_of(cell)->size() / sizeof(Event), cell.offset);
      return variable(*text_of(cell));
    case Sense::math_string:
      if (!text_of(cell)) cell.refuse("needs a String as its entry");
      return terms().make(vocabulary::fmathl::meaning_of(*text_of(cell), reading_->window.arena()));
    case Sense::application: return translate_application(*this, cell);
    default: break;
  }
  if (cell.type->name == "Script") return script(cell);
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

Node* Translation::script(const Cell& cell) {
  const ScriptName spelt(cell);
  const auto bound = bound_scripts_.find(spelt.key);
  if (bound == bound_scripts_.end()) return as_layout(cell);
  if (bound->second == nullptr) bound->second = variable(spelt.name);
  return bound->second;
}

Node* Translation::term(const Field& field) {
  if (field.cell == nullptr) {
    const Symbol* symbol = vocabulary::fmathl::symbol_of_atom(field.atom, reading_->window.arena());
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
  if (repeated != term && !was_shared) spend(term->weight, reading_->offset);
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

NodeList Translation::bound_by(const Cell& cell) {
  NodeList variables;
  for (const Field& field : bound_fields(cell)) {
    variables.push_back(field.cell != nullptr ? as_bound(field.cell->term) : nullptr);
    if (variables.back() == nullptr) throw Fault{field.offset, "only a variable can be bound"};
  }
  return variables;
}

Node* Translation::as_bound(Node* term) {
  NodeList pairs;
  for (term = unshared(term); term->kind() == Kind::attribution;
       term = unshared(term->children.back())) {
    pairs.push_back(term->children.front());
  }
  spend(pairs.size(), reading_->offset);
  if (term->kind() != Kind::variable) return nullptr;
  for (; !pairs.empty(); pairs.pop_back())
    term = terms().compound(Kind::attribution, {pairs.back(), term});
  return term;
}

Node* Translation::as_layout(const Cell& cell) {
  NodeList parts;
  for (const std::string_view name : cell.type->required) {
    if (!name.empty()) parts.push_back(term(cell, name));
  }
  if (const Cell* words =
          cell.type->name == "Text" ? cell.find("entry", Sense::math_string) : nullptr) {
    check_string(*text_of(*words), words->offset);
    parts.front() = terms().leaf(Kind::string, *text_of(*words));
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
  return terms().symbol(reading_->window.arena().make(Symbol{vocabulary::fmathl::cd, name}));
}

Node* Translation::bind(Node* binder, const NodeList& variables, Node* body) {
  return terms().compound(Kind::bind,
                          {binder, terms().make(Event::begin(Kind::variables), variables), body});
}

void Translation::check_string(std::string_view text, std::size_t offset) {
  spend(text.size() / sizeof(Event), offset);
  std::string flaw = tokenize::flaw_of_string(text, needs_xml_strings(reading_->options));
  if (!flaw.empty()) throw Fault{offset, std::move(flaw)};
}

}  // namespace mathstream::read::fmathl
