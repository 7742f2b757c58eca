#include "object/open_terms.hpp"

#include <algorithm>

namespace mathstream::object {

void OpenTerms::follow(Events events) {
  for (const Event& event : events) {
    if (event.kind() == Kind::end) {
      open_.pop_back();
      continue;
    }
    if (!open_.empty()) ++open_.back().children;
    if (is_compound(event.kind())) open_.push_back({event.kind(), 0});
  }
}

bool OpenTerms::takes_any_term() const {
  if (open_.empty()) return false;
  const auto [kind, children] = open_.back();
  switch (kind) {
    case Kind::object: return children == 0;
    case Kind::apply: return true;
    case Kind::bind: return children == 0 || children == 2;
    case Kind::pairs: return children % 2 == 1;
    case Kind::error: return children > 0;
    case Kind::attribution: {
      const auto holder = std::find_if(open_.rbegin(), open_.rend(), [](const Open& open) {
        return open.kind != Kind::attribution;
      });
      return children == 1 && holder->kind != Kind::variables;
    }
    default: return false;
  }
}

void OpenTerms::step_towards_end(std::vector<Event>& steps) {
  const auto [kind, children] = open_.back();
  const bool needs_symbol = children == 0 && (kind == Kind::pairs || kind == Kind::error);
  const bool needs_term = children == 0 || (kind == Kind::bind && children == 2) ||
                          (kind == Kind::attribution && children == 1) ||
                          (kind == Kind::pairs && children % 2 == 1);
  if (kind == Kind::bind && children == 1) {
    steps.push_back(Event::begin(Kind::variables));
  } else if (kind == Kind::attribution && children == 0) {
    steps.push_back(Event::begin(Kind::pairs));
  } else if (needs_symbol) {
    steps.push_back(Event::of("moreerrors.unexpected"_symbol));
  } else if (needs_term) {
    steps.push_back(Event::leaf(Kind::variable, "_missing"));
  } else {
    steps.push_back(Event::end(kind));
  }
  follow({&steps.back(), 1});
}

std::vector<Event> OpenTerms::way_to_term() {
  std::vector<Event> steps;
  while (!takes_any_term()) {
    if (open_.empty()) {
      steps.push_back(Event::begin(Kind::object));
      follow({&steps.back(), 1});
    } else {
      step_towards_end(steps);
    }
  }
  return steps;
}

std::vector<Event> OpenTerms::way_out() {
  std::vector<Event> steps;
  while (!open_.empty()) step_towards_end(steps);
  return steps;
}

}  // namespace mathstream::object
