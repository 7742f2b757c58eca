#include "formats/mathml/write/speller.hpp"

#include "formats/mathml/write/annotations.hpp"
#include "formats/mathml/write/idioms.hpp"
#include "formats/mathml/write/tokens.hpp"
#include "support/ascii.hpp"

namespace mathstream::write::mathml {

using vocabulary::Syntax;

Speller::Speller(bool idiomatic, Mapping mapping) : plan_(idiomatic, mapping) {
  for (const Symbol& symbol : object::known_symbols) {
    const Element* op = idiomatic ? prefix_operator(&symbol) : nullptr;
    if (op != nullptr)
      prefixes_[position_of(&symbol)] = {op, Fragment<>(concat("<apply><", op->name, "/>"))};
  }
}

[[gnu::flatten]] void Speller::write(Terms terms, Place place, Buffer& out) {
  plan_.write_to(out);
  stack_.push({{}, terms, place});
  while (!stack_.empty()) {
    Step& step = stack_.back();
    if (step.place == Place::operand && !always_plans_) write_usual(step, out);
    if (step.terms.size == 0 && step.open == 0) {
      if (!step.text.empty()) out << step.text;
      stack_.pop();
      continue;
    }
    const Term term = step.terms.front;
    const Place its_place = step.place;
    step.terms = step.open > 0 ? Terms{term.next(), step.terms.size}
                               : step.terms.from(its_place == Place::annotation ? 2 : 1);
    plan(term, its_place);
    plan_.hand_over(stack_);
  }
  if (!closings_.empty()) closings_.clear();
}

/// Writes event by event for as long as no plan is needed: tokens, and applications that keep their
/// order.
void Speller::write_usual(Step& step, Buffer& out) {
  auto [term, left] = step.terms;
  std::uint32_t open = step.open;
  while (left > 0 || open > 0) {
    if (term.kind() == Kind::end) {
      out << "</apply>";
      --open;
    } else if (term.kind() == Kind::apply) {
      if (!open_usual(term, out)) break;
      left -= open++ == 0 ? 1 : 0;
      term = term.first();
    } else {
      if (term.has_id() || !write_usual_token(term, out)) break;
      left -= open == 0 ? 1 : 0;
    }
    term = term.first();
  }
  step.terms = {term, left};
  step.open = open;
}

/// Writes the start of the application, with its head.
bool Speller::open_usual(Term operand, Buffer& out) {
  if (operand.has_id()) return false;
  const Symbol* head = operand.head();
  if (head == nullptr) return false;
  const Terms operands{operand.first().first(), operand.children().size - 1};
  if (is_known(head) && idiomatic()) {
    const Prefix& prefix = prefixes_[position_of(head)];
    if (prefix.op == nullptr || !reads_back(plan_, *prefix.op, head, operands)) return false;
    out << prefix.opening;
  } else {
    out << "<apply>";
    write_head(plan_, operand.first());
  }
  return true;
}

[[gnu::noinline]] void Speller::plan(Term term, Place place) {
  switch (place) {
    case Place::bound: plan_.wrap("bvar", term); return;
    case Place::annotation: return plan_annotation(plan_, term);
    case Place::name:
      if (plan_query_variable(plan_, term)) return;
      return write_token(plan_, term.without_attributions(), {});
    default: break;
  }
  if (plan_.for_sbml() && plan_for_sbml(plan_, term, place)) return;
  if (is_compound(term.kind())) return plan_compound(term, place);
  if (term.kind() == Kind::foreign) return write_foreign_argument(plan_, term);
  if (term.kind() == Kind::symbol && plan_.idiomatic() && place != Place::head &&
      place != Place::called) {
    const Element* op = standard_element(term.symbol());
    if (op != nullptr && op->syntax == Syntax::op && op->symbol == term.symbol()) {
      plan_.start(op->name, term) << "/>";
      return;
    }
  }
  write_token(plan_, term, {.id = term.event().id()});
}

bool Speller::plan_idiom(Term term, Place place) {
  if (term.kind() == Kind::attribution) return plan_attributes(plan_, term);
  if (place == Place::called) return false;
  if (term.kind() == Kind::bind) return plan_binding(plan_, term);
  // Every idiom of an application starts from a known symbol, or from a head that is compound.
  const Symbol* head = term.first().symbol();
  if (head != nullptr && !is_known(head)) return false;
  return term.kind() == Kind::apply &&
         (plan_calculus(plan_, term) || plan_qualified(plan_, term) ||
          plan_operator(plan_, term, place) || plan_number(plan_, term));
}

void Speller::plan_compound(Term term, Place place) {
  if (plan_.idiomatic() && plan_idiom(term, place)) return;
  if (term.kind() == Kind::variables) {
    plan_.add(term.children(), Place::bound);
  } else if (term.kind() == Kind::attribution) {
    (plan_.start("semantics", term) << ">").add(term.operands(), place);
    plan_.add(term.first().children(), Place::annotation) << "</semantics>";
  } else if (term.kind() == Kind::error) {
    closings_.push_back(start_error(term));
    plan_ << term.operands() << closings_.back();
  } else {
    const bool applies = term.kind() == Kind::apply;
    const Place its_head = term.children().size == 1 ? Place::called : Place::head;
    (plan_.start(applies ? "apply" : "bind", term) << ">").add({term.first(), 1}, its_head);
    plan_ << term.operands() << (applies ? "</apply>" : "</bind>");
  }
}

/// Writes an error up to its arguments, and gives what closes it. The schema wants a bare
/// `csymbol` there, so the symbol's directives go around the whole.
std::string Speller::start_error(Term error) {
  const Symbol& symbol = *error.first().symbol();
  const bool in_full = is_spelt_in_full(plan_, symbol);
  (plan_ << (in_full ? "" : "<semantics>")).start("cerror", error) << ">";
  write_csymbol(plan_, symbol, {.id = error.first().event().id()});
  if (in_full) return "</cerror>";
  Buffer directives;
  write_symbol_directives(plan_, symbol, directives);
  return concat("</cerror>", directives.view(), "</semantics>");
}

Speller::Opening Speller::open(Term unfinished, Place place, Buffer& out) {
  plan_.write_to(out);
  switch (unfinished.kind()) {
    case Kind::error: return {1, start_error(unfinished)};
    case Kind::apply: return open_application(unfinished, place);
    case Kind::bind: plan_.start("bind", unfinished) << ">"; return {0, "</bind>"};
    default: break;
  }
  plan_.start("semantics", unfinished) << ">";
  Buffer annotations;
  write(unfinished.first().children(), Place::annotation, annotations);
  return {1, concat(annotations.view(), "</semantics>")};
}

/// With the operands unknown, only an element that takes any number of any kind is safe.
Speller::Opening Speller::open_application(Term application, Place place) {
  const std::uint32_t children = application.children().size;
  const Element* op = plan_.idiomatic() && children > 1 && place != Place::called
                          ? standard_element(application.head())
                          : nullptr;
  const bool is_safe =
      op != nullptr && op->multiset == nullptr && op->variant.empty() &&
      (op->rule == Rule::nary || op->rule == Rule::list ||
       (op->rule == Rule::plus && children > 2 && !may_be_set(application.first().next())));
  if (is_safe && op->syntax == Syntax::container) {
    plan_.start(op->name, application) << ">";
    return {1, concat("</", op->name, ">")};
  }
  plan_.start("apply", application) << ">";
  if (is_safe) plan_ << "<" << op->name << "/>";
  return {is_safe ? 1U : 0U, "</apply>"};
}

}  // namespace mathstream::write::mathml
