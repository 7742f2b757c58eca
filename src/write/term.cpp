#include "write/term.hpp"

#include <algorithm>
#include <utility>

namespace mathstream::write {
namespace {

constexpr std::size_t most_events_copied = 8;
constexpr std::size_t longest_text_copied = 31;

bool are_copies(const Event& a, const Event& b) {
  if (a.kind() != b.kind() || !a.id().empty() || !b.id().empty()) return false;
  if (a.kind() == Kind::foreign) return false;
  if (a.kind() == Kind::symbol) {
    const Symbol& x = *a.symbol();
    const Symbol& y = *b.symbol();
    return x.cd == y.cd && x.name == y.name && x.cdbase == y.cdbase &&
           x.name.size() + x.cdbase.size() <= longest_text_copied;
  }
  return a.text() == b.text() && a.text().size() <= longest_text_copied;
}

}  // namespace

void Extents::measure(object::Events events) {
  if (extents_.size() <= events.size()) extents_.resize(events.size() + 1);
  // One more stands for whatever is open around the run.
  Extent* const outside = &extents_.back();
  Extent* parent = outside;
  Extent* extent = extents_.data();
  open_.clear();
  for (const Event& event : events) {
    *extent = {1, 0};
    if (event.kind() != Kind::end) {
      ++parent->children;
    } else if (parent != outside) {
      parent->size = static_cast<std::uint32_t>(extent + 1 - parent);
      parent = open_.back();
      open_.pop();
    }
    if (is_compound(event.kind())) {
      extent->size = 0;
      open_.push(std::exchange(parent, extent));
    }
    ++extent;
  }
}

bool are_copies(Term a, Term b) {
  return a.events().size() <= most_events_copied &&
         std::ranges::equal(a.events(), b.events(),
                            [](const Event& x, const Event& y) { return are_copies(x, y); });
}

bool are_copies(Terms a, Terms b) {
  return a.size == b.size && a.all([&b](Term term) {
    const Term other = b.front;
    b = b.from(1);
    return are_copies(term, other);
  });
}

}  // namespace mathstream::write
