#include "write/term.hpp"

#include <algorithm>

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

void measure(object::Events events, std::vector<Extent>& extents, std::vector<std::size_t>& open) {
  extents.resize(events.size());
  open.clear();
  for (std::size_t i = 0; i < events.size(); ++i) {
    const Kind kind = events[i].kind();
    extents[i] = {is_compound(kind) ? 0U : 1U, 0};
    if (!open.empty() && kind == Kind::end) {
      extents[open.back()].size = static_cast<std::uint32_t>(i + 1 - open.back());
      open.pop_back();
    } else if (!open.empty()) {
      ++extents[open.back()].children;
    }
    if (is_compound(kind)) open.push_back(i);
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
