#include "formats/fmathl/read/memory.hpp"

#include <algorithm>
#include <utility>

#include "scan/spelling.hpp"
#include "support/ascii.hpp"
#include "tokenize/openmath_elements.hpp"

namespace mathstream::read::fmathl {
namespace {

using formats::fmathl::Statement;

// No type has as many, and a field is found by a linear search.
constexpr std::size_t most_fields = 16;

std::string value_of(const Statement& statement) {
  scan::Excerpt decoded;
  scan::Spelling{statement.is_quoted ? scan::Quotes::json : scan::Quotes::plain}.decode(
      statement.text, 0, true, decoded);
  if (!tokenize::flaw_of_string(decoded.text(), false).empty()) {
    throw Fault{statement.offset, "the value is not valid UTF-8"};
  }
  return std::string(decoded.text());
}

bool has_field(const Type& type, std::string_view name) {
  if (name == "linkedList") return !type.link.empty();
  if (name == "next") return type.sense == Sense::link;
  if (name == "binds") return type.may_bind;
  return std::ranges::count(type.required, name) + std::ranges::count(type.optional, name) > 0;
}

void check(const Cell& cell) {
  if (cell.type == nullptr) {
    if (cell.is_referred_to || !cell.lists_free) cell.refuse("has no type in this record");
    return;
  }
  const Type& type = *cell.type;
  if (cell.lists_free && type.sense != Sense::variables && type.name != "VarListLink")
    cell.refuse("stands where a list of free variables has to");
  for (const Field& field : cell.fields) {
    if (!has_field(type, field.name))
      throw Fault{field.offset, concat(type.name, " has no field ", in_quotes(field.name))};
  }
  for (const std::string_view name : type.required) {
    if (!name.empty() && cell.find(name) == nullptr)
      cell.refuse(concat("lacks its field ", in_quotes(name)));
  }
  const bool is_constant =
      type.sense == Sense::string || type.sense == Sense::integer || type.sense == Sense::real;
  if (is_constant != cell.value.has_value())
    cell.refuse(is_constant ? "has no VALUE" : "takes no VALUE");
  if (!cell.members.empty() && !type.may_bind && type.sense != Sense::variables)
    cell.refuse("binds no variables");
}

}  // namespace

const Field* Cell::find(std::string_view name) const {
  const auto field = std::ranges::find(fields, name, &Field::name);
  return field == fields.end() ? nullptr : &*field;
}

const Cell* Cell::find(std::string_view name, Sense sense) const {
  const Field* field = find(name);
  return field != nullptr && field->cell != nullptr && field->cell->type->sense == sense
             ? field->cell
             : nullptr;
}

std::optional<std::string_view> Cell::text() const {
  const Cell* holder = this;
  if (type->sense == Sense::variable) holder = find("name", Sense::string);
  if (type->sense == Sense::math_string) holder = find("entry", Sense::string);
  if (holder == nullptr || !holder->value) return std::nullopt;
  return *holder->value;
}

void Cell::refuse(std::string_view why) const {
  throw Fault{offset,
              concat(type != nullptr ? type->name : "node", " ", in_quotes(name()), " ", why)};
}

Memory::Memory(std::string_view text, std::size_t most_bytes) : room_(most_bytes) {
  std::size_t at = 0;
  while (const std::optional<Statement> statement = formats::fmathl::next_statement(text, at)) {
    if (statement->form == Statement::Form::malformed) {
      throw Fault{statement->offset, "this is neither $N.field=value nor VALUE($N) = text"};
    }
    Cell& subject = cell(statement->subject, statement->offset);
    if (statement->form == Statement::Form::field) {
      take_field(subject, *statement);
      continue;
    }
    std::string value = value_of(*statement);
    if (subject.value && *subject.value != value)
      throw Fault{statement->offset, concat(in_quotes(subject.name()), " has two values")};
    subject.value = std::move(value);
  }
  mark_referred();
  for (const Cell& each : cells_) check(each);
}

/// A list that only gives free variables refers to nothing.
void Memory::mark_referred() {
  for (const Cell& list : cells_) {
    const Field* link = list.lists_free ? list.find("linkedList") : nullptr;
    for (; link != nullptr && link->cell != nullptr && !std::exchange(link->cell->lists_free, true);
         link = link->cell->find("next")) {
    }
  }
  std::vector<const Cell*> pending;
  for (const Cell& each : cells_) {
    if (!each.lists_free) pending.push_back(&each);
  }
  while (!pending.empty()) {
    const Cell& subject = *pending.back();
    pending.pop_back();
    for (const std::vector<Field>* fields : {&subject.fields, &subject.members}) {
      for (const Field& field : *fields) {
        if (field.cell != nullptr && !std::exchange(field.cell->is_referred_to, true) &&
            field.cell->lists_free)
          pending.push_back(field.cell);
      }
    }
  }
}

Cell& Memory::cell(std::uint64_t number, std::size_t offset) {
  Cell*& known = by_number_[number];
  if (known == nullptr) {
    // With its entry in the table, and its term.
    spend(sizeof(Cell) + 96, offset);
    known = &cells_.emplace_back(Cell{number, offset});
  }
  return *known;
}

void Memory::spend(std::size_t bytes, std::size_t offset) {
  if (bytes > room_) throw Fault{offset, std::string(too_much_memory)};
  room_ -= bytes;
}

void Memory::take_field(Cell& subject, const Statement& statement) {
  const auto refuse = [&](std::string_view why) {
    throw Fault{statement.offset, concat(in_quotes(subject.name()), " ", why)};
  };
  if (statement.field == "free" && statement.has_path) return;
  if (statement.field == "type" && !statement.has_path) {
    const Type* type = formats::fmathl::type_named(statement.text);
    if (type == nullptr)
      throw Fault{statement.offset, concat("unknown type ", in_quotes(statement.text))};
    if (subject.type != nullptr && subject.type != type) refuse("has two types");
    subject.type = type;
    subject.offset = statement.offset;
    return;
  }

  Field field{formats::fmathl::field_named(statement.field), nullptr, statement.text,
              statement.offset};
  if (const auto number = formats::fmathl::node_named(statement.text))
    field.cell = &cell(*number, statement.offset);
  spend(2 * sizeof(Field), statement.offset);
  if (field.name == "free") {
    if (field.cell != nullptr) field.cell->lists_free = true;
  } else if (statement.has_path || field.name.starts_with('$')) {
    if (field.cell == nullptr || statement.has_path != (field.name == "binds"))
      refuse("has a field that is no variable in a list");
    subject.members.push_back(field);
  } else if (const Field* earlier = subject.find(field.name)) {
    if (earlier->atom != field.atom)
      refuse(concat("has the field ", in_quotes(field.name), " twice"));
  } else {
    if (subject.fields.size() == most_fields) refuse("has more fields than any type");
    subject.fields.push_back(field);
  }
}

}  // namespace mathstream::read::fmathl
