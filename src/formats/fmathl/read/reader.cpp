#include "formats/fmathl/read/reader.hpp"

#include <utility>
#include <vector>

#include "formats/fmathl/read/memory.hpp"
#include "formats/fmathl/read/translation.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::fmathl {
namespace {

/// Finds the nodes that an expression is made of, each after its parts.
class Survey {
 public:
  Survey(const Limits& limits, std::size_t cells, std::size_t size)
      : deepest_(limits.depth), cells_(cells), budget_(size + limits.held / sizeof(Field)) {}

  void add(Cell& root) {
    enter(root);
    while (!path_.empty()) {
      if (path_.back().parts.empty()) {
        path_.back().cell->visit = Cell::Visit::done;
        order.push_back(path_.back().cell);
        path_.pop_back();
        continue;
      }
      Cell& part = *path_.back().parts.back();
      path_.back().parts.pop_back();
      if (part.visit == Cell::Visit::under_way) part.refuse("contains itself");
      if (part.visit == Cell::Visit::not_yet) enter(part);
    }
  }

  std::vector<Cell*> order;

 private:
  struct Step {
    Cell* cell;
    std::vector<Cell*> parts;
  };

  void enter(Cell& cell) {
    if (path_.size() == deepest_) throw Fault{cell.offset, too_deep(deepest_)};
    cell.visit = Cell::Visit::under_way;
    gather_items(cell);
    std::vector<Cell*>& parts = path_.emplace_back(Step{&cell, {}}).parts;
    const auto add_part = [&](const Field& field) {
      if (field.cell == nullptr) return;
      parts.push_back(field.cell);
      // These only point again at a variable that is bound, or at the relation before.
      const bool only_points = is_one_of(field.name, {"variable", "scopedvar", "binds"}) ||
                               cell.type->sense == Sense::dummy;
      if (!only_points) ++field.cell->uses;
    };
    for (const Field& field : cell.fields) {
      if (cell.type->sense != Sense::link && field.name != "linkedList") add_part(field);
    }
    for (const Field& item : cell.items) add_part(item);
    for (const Field& member : cell.members) {
      if (member.cell != nullptr) parts.push_back(member.cell);
    }
    std::ranges::reverse(parts);
  }

  /// A link stands for the list from it on.
  void gather_items(Cell& owner) {
    const bool is_link = owner.type->sense == Sense::link;
    const std::string_view link_type = is_link ? "ExpLink" : owner.type->link;
    const Field itself{.name = {}, .cell = &owner, .offset = owner.offset};
    std::size_t links = 0;
    for (const Field* next = is_link ? &itself : owner.find("linkedList"); next != nullptr;
         next = next->cell->find("next")) {
      if (next->cell == nullptr || next->cell->type->name != link_type) {
        throw Fault{next->offset, concat("a node of type ", link_type, " has to stand here")};
      }
      if (++links > cells_) owner.refuse("has a list that runs in a circle");
      if (budget_-- == 0) throw Fault{owner.offset, std::string(too_expansive)};
      take_link(owner, *next->cell);
    }
  }

  static void take_link(Cell& owner, const Cell& link) {
    for (const std::string_view name : link.type->required) {
      if (!name.empty()) owner.items.push_back(*link.find(name));
    }
    if (const Field* attributed = link.find("attributed"))
      owner.members.push_back(std::exchange(owner.items.back(), *attributed));
  }

  std::size_t deepest_;
  std::size_t cells_;
  /// Lists may share their links, which multiplies them.
  std::size_t budget_;
  std::vector<Step> path_;
};

bool is_root(const Cell& cell) { return !cell.is_referred_to && !cell.lists_free; }

void translate(Reading& reading, std::string_view text) {
  Memory memory(text, most_memory(reading.options.limits));
  Survey survey(reading.options.limits, memory.cells().size(), text.size());
  for (Cell& cell : memory.cells()) {
    if (!is_root(cell)) continue;
    if (cell.type->sense == Sense::link || cell.type->sense == Sense::variables)
      cell.refuse("belongs to no expression");
    survey.add(cell);
  }
  for (const Cell& cell : memory.cells()) {
    // A node that is referred to and not reached hangs on a circle.
    if (cell.visit != Cell::Visit::done && cell.is_referred_to && cell.type->sense != Sense::link) {
      cell.refuse("contains itself, or is part of a node that does");
    }
  }
  if (survey.order.empty()) throw Fault{0, "the record has no expression"};

  Translation translation(reading, text.size());
  translation.translate(survey.order);
  for (const Cell& cell : memory.cells()) {
    if (is_root(cell)) reading.window.push(cell.term);
  }
  reading.window.count_materialized(survey.order.size());
}

}  // namespace

std::size_t Reader::feed(std::string_view record, bool /*last*/) {
  try {
    translate(*reading_, record);
  } catch (Fault& fault) {
    reading_->fail_at(fault.offset, std::move(fault.message));
  } catch (const Arena::Full&) {
    reading_->fail_at(0, std::string(too_much_memory));
  }
  return record.size();
}

}  // namespace mathstream::read::fmathl
