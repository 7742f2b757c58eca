// The locator's quick way. It is off with the portable kernels, so the tests compare the two.
#include "locate/locator.hpp"
#include "support/xml_text.hpp"

namespace mathstream::locate {

/// Whether plain tags are of no consequence here, but for those with a watched name.
bool Locator::may_hurry(const Text& text) const {
  const Context& context = *scopes_.context();
  return in_document_ && !inside_ && !open_escaped_ && escaped_.empty() && !cursor_.is_hidden() &&
         cursor_.at() < text.end() && !document_.root().empty() && equations_.is_idle() &&
         quotes_ != scan::Quotes::doubled && text.tags.kernels().vectorised && !context.doctype &&
         context.uri_of("") != mathml_namespace;
}

NameSet Locator::watched_names() const {
  return set_of(document_.root()) | set_of(scopes_.innermost()) |
         (settings_.follows_equations ? set_of("table") : 0);
}

/// Moves the cursor to the step's `begin`.
Step Locator::take_step(const Text& text, NameSet watched) {
  const Step* known = text.survey != nullptr ? text.survey->step_from(cursor_.at()) : nullptr;
  Step step{.begin = cursor_.at(), .end = cursor_.at()};
  if (known == nullptr || known->from != cursor_.at())
    step = step_between_formulas(text, cursor_.at(), watched,
                                 known != nullptr ? known->from : UINT64_MAX);
  if (known != nullptr && known->from == step.begin) {
    step =
        (known->names & watched) == 0 ? *known : step_between_formulas(text, known->from, watched);
  }
  cursor_.move_to(step.begin);
  return step;
}

[[gnu::flatten]] void Locator::add_usual(const Text& text, std::vector<Formula>& formulas) {
  if (!may_hurry(text)) return;
  const NameSet watched = watched_names();
  // GCC would clear each new one by `rep stos`, which takes longer than a copy.
  const Formula blank{.context = scopes_.context()};
  while (true) {
    Step step = take_step(text, watched);
    if (step.end == step.begin && !step.is_surveyed) add_usual_formula(text, step);
    const bool is_wanted = step.format == Format::mathml ? settings_.mathml : settings_.openmath;
    if (step.end == step.begin || step.end - step.begin > settings_.window || !is_wanted) return;
    Formula& formula = formulas.emplace_back(blank);
    formula.begin = step.begin;
    formula.end = step.end;
    formula.format = step.format;
    describe(formula, text, step.end);
    document_.encoding().pass(step.end);
    cursor_.move_to(step.end);
  }
}

}  // namespace mathstream::locate
