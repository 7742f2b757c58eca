#include "formats/fmathl/read/scripts.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace mathstream::read::fmathl {
namespace {

std::string name_for(const Cell& script) {
  constexpr std::size_t longest_part = 64;
  std::string name;
  for (const std::string_view place : {"formula", "sub", "sup", "lsub", "lsup"}) {
    const Field* field = script.find(place);
    if (field == nullptr) continue;
    const auto text = field->cell != nullptr ? field->cell->text() : std::nullopt;
    name += concat(name.empty() ? "" : "_", text && text->size() <= longest_part ? *text : "i");
  }
  return name;
}

}  // namespace

void Scripts::note(const Cell& cell) {
  const auto spelt = [this](const Field& field) {
    return concat(field.name, "=",
                  field.cell != nullptr ? std::to_string(number_of_[field.cell]) : field.atom, " ");
  };
  std::vector<std::string> fields;
  for (const Field& field : cell.fields) {
    if (cell.type->sense != Sense::link && field.name != "linkedList")
      fields.push_back(spelt(field));
  }
  std::ranges::sort(fields);
  std::string key =
      cell.type->sense == Sense::variable ? cell.name() : concat(cell.type->name, " ");
  for (const std::string& field : fields) key += field;
  for (const Field& item : cell.items) key += spelt(item);
  for (const Field& member : cell.members) key += spelt(member);
  key += cell.value.value_or("");

  const std::size_t number = numbers_.emplace(std::move(key), numbers_.size()).first->second;
  number_of_[&cell] = number;
  if (cell.type->name == "Script")
    by_term_[cell.term] = &spellings_.try_emplace(number, Spelling{name_for(cell)}).first->second;
}

Scripts::Spelling* Scripts::spelling_of(const object::Node* term) const {
  const auto found = by_term_.find(term);
  return found == by_term_.end() ? nullptr : found->second;
}

}  // namespace mathstream::read::fmathl
