#include "formats/mathml/read/applications.hpp"

#include <array>

#include "rules/rewrite.hpp"
#include "support/ascii.hpp"
#include "vocabulary/treatment.hpp"

namespace mathstream::read::mathml {
namespace {

using vocabulary::Treatment;

bool is_classic(const Reading& reading) { return reading.options.mapping == Mapping::classic; }
bool is_error(const Frame& frame) { return frame.element->syntax == Syntax::cerror; }
bool is_set(Sort sort) { return sort == Sort::set || sort == Sort::multiset; }

/// The operator whose rule applies to qualifiers: a `csymbol` gets that of its element.
const Element* qualified_operator(const Frame& frame) {
  return frame.first.op != nullptr ? frame.first.op : vocabulary::element_for(frame.first.symbol);
}

/// A binder, its variables and one body: OpenMath's own shape.
bool is_plain_binding(const Frame& frame) {
  if (!frame.parts.has_variables || frame.parts.qualified || frame.terms != 1) return false;
  const bool has_rule = frame.first.op != nullptr && frame.first.op->rule != Rule::tendsto;
  if (frame.element->syntax == Syntax::bind && !has_rule) return true;
  const Element* op = qualified_operator(frame);
  return op != nullptr && (op->rule == Rule::lambda || op->rule == Rule::quantifier);
}

bool needs_rule(const Reading& reading, const Frame& frame) {
  if (is_error(frame)) return false;
  if (frame.parts.has_variables || frame.parts.qualified) return !is_plain_binding(frame);
  const Element* op = frame.first.op;
  return op != nullptr &&
         treatment_of(*op, frame.terms, reading.options.mapping) == Treatment::restructured;
}

/// In the classic mapping, plus and minus of sets are operations on sets.
const Symbol* set_arithmetic(const Reading& reading, const Frame& frame) {
  if (!is_classic(reading) || !is_set(frame.parts.first_sort)) return nullptr;
  if (frame.first.op->rule == Rule::plus) {
    return frame.parts.has_multiset ? "multiset1.union"_symbol : "set1.union"_symbol;
  }
  if (frame.first.op->rule != Rule::minus || frame.terms < 2) return nullptr;
  return frame.parts.has_multiset ? "multiset1.setdiff"_symbol : "set1.setdiff"_symbol;
}

/// The symbol that the operands call for instead of the operator's usual one, or null.
const Symbol* symbol_for_operands(const Reading& reading, const Frame& frame) {
  const Element* op = frame.first.op;
  if (op == nullptr) return nullptr;
  if (frame.parts.has_multiset && op->multiset != nullptr) return op->multiset;
  if (frame.parts.has_variables) return nullptr;
  if (const Symbol* symbol = set_arithmetic(reading, frame)) return symbol;
  if (takes_special_symbol(*op, frame.terms)) return op->special;
  if (op->rule == Rule::set && frame.parts.has_multiset && !frame.parts.qualified &&
      !is_classic(reading))
    return "multiset1.multiset"_symbol;
  return frame.parts.first_sort == Sort::column && op->symbol == "linalg2.matrix"_symbol
             ? "linalg3.matrix"_symbol
             : nullptr;
}

[[gnu::noinline]] void fail_too_late(const Reading& reading, const Frame& frame) {
  const Element* op = frame.first.op;
  reading.fail(concat("this changes the meaning of a ",
                      in_brackets(op != nullptr ? op->name : frame.element->name),
                      " that began more than a window (at most half of --max-held) ago and has "
                      "been written; raise --window"));
}

void choose_symbol(Reading& reading, Frame& frame) {
  const Symbol* symbol = symbol_for_operands(reading, frame);
  if (symbol == nullptr || symbol == frame.first.symbol) return;
  if (frame.released) return fail_too_late(reading, frame);
  reading.window.replace_symbol(frame.first.symbol_at, symbol);
  frame.first.symbol = symbol;
}

void start_variables(Reading& reading, Frame& frame) {
  object::Window& window = reading.window;
  if (frame.parts.after_variables) {
    // Adjacent `bvar` elements make one group, as in OpenMath.
    window.truncate(window.mark() - 1);
  } else {
    frame.parts.qualified |= frame.parts.has_variables || frame.terms > 0;
    window.begin(Kind::variables);
  }
  frame.parts.has_variables = true;
}

/// OpenMath needs a bare symbol to name an error.
[[gnu::noinline]] void end_error_head(Reading& reading, Frame& frame, Child head) {
  if (head.shape == Child::Shape::symbol && !head.attributed) return;
  reading.warn(Warning::not_an_operator);
  object::Node* term = reading.window.take(frame.body + 1).front();
  reading.window.push("moreerrors.unexpected"_symbol);
  reading.window.push(term);
}

/// An empty container is its symbol where it is applied, or could not be empty.
bool stands_for_its_symbol(const Frame& frame, bool is_head) {
  if (frame.element->syntax != Syntax::container || frame.released) return false;
  if (frame.terms > 0 || frame.parts.has_variables || frame.parts.qualified) return false;
  return is_head || frame.element->arity.most != vocabulary::Arity::unbounded;
}

/// DAVE-ML puts an `apply` around each `piecewise`. No container is a function of nothing.
bool only_wraps(const Frame& frame) {
  return frame.first.shape == Child::Shape::container && frame.element->syntax == Syntax::apply &&
         frame.terms == 0 && !frame.parts.has_variables && !frame.parts.qualified;
}

[[gnu::noinline]] Child unwrap(Reading& reading, const Frame& frame) {
  if (frame.released) {
    fail_too_late(reading, frame);
    return {};
  }
  object::Node* container = reading.window.take(frame.body + 1).front();
  reading.window.truncate(frame.body);
  reading.window.push(container);
  return frame.first;
}

[[gnu::noinline]] void apply_rule(Reading& reading, const rules::ReservedNames& names,
                                  const Frame& frame) {
  object::Window& window = reading.window;
  window.end(Kind::apply);
  const object::Node* application = window.take(frame.body).front();
  const rules::Context context{reading.options.mapping,    window.terms(), reading.assembler,
                               reading.diagnostics,        names,          frame.offset,
                               reading.options.limits.held};
  object::Node* term = rules::rewrite(context, qualified_operator(frame), *application);
  term->event.set_origin(0);
  window.push(term);
}

/// SymPy gives an interval two more operands, which say whether each end is open.
[[gnu::noinline]] bool end_with_open_ends(Reading& reading, const Frame& frame) {
  object::Window& window = reading.window;
  if (frame.released || frame.terms != 4 || frame.first.symbol != "interval1.interval_cc"_symbol)
    return false;
  constexpr std::array closures{"interval1.interval_cc"_symbol, "interval1.interval_co"_symbol,
                                "interval1.interval_oc"_symbol, "interval1.interval_oo"_symbol};
  const Mark ends = window.mark() - 2;
  std::size_t closure = 0;
  for (const Mark end : {ends, ends + 1}) {
    const Symbol* is_open = window.at(end).id().empty() ? window.at(end).symbol() : nullptr;
    if (is_open != "logic1.true"_symbol && is_open != "logic1.false"_symbol) return false;
    closure = 2 * closure + (is_open == "logic1.true"_symbol ? 1 : 0);
  }
  window.truncate(ends);
  window.replace_symbol(frame.first.symbol_at, closures.at(closure));
  return true;
}

void end_as_written(Reading& reading, const Frame& frame) {
  const Element* op = frame.first.op;
  if (frame.element->syntax == Syntax::bind) reading.warn(Warning::unusual_qualifier);
  const Treatment of_other_head = frame.first.shape == Child::Shape::literal
                                      ? Treatment::not_an_operator
                                      : Treatment::as_written;
  switch (op != nullptr ? treatment_of(*op, frame.terms, reading.options.mapping) : of_other_head) {
    case Treatment::not_an_operator: reading.warn(Warning::not_an_operator); break;
    case Treatment::lacks_variables: reading.warn(Warning::unusual_qualifier); break;
    case Treatment::wrong_count:
      if (!end_with_open_ends(reading, frame)) reading.warn(Warning::operand_count);
      break;
    case Treatment::default_degree: reading.window.push(Kind::integer, "2"); break;
    case Treatment::interval:
      if (!frame.released) reading.window.at(frame.body).set_origin(number_of(*op));
      break;
    case Treatment::as_written:
    case Treatment::restructured: break;
  }
  reading.window.end(Kind::apply);
}

Sort sort_of(const Frame& frame) {
  if (frame.element->syntax == Syntax::container) return frame.first.sort;
  if (frame.first.op == nullptr || frame.first.op->rule == Rule::constant) return Sort::other;
  const bool of_sets =
      frame.first.symbol == "set1.union"_symbol || frame.first.symbol == "set1.setdiff"_symbol;
  return of_sets ? Sort::set : frame.first.sort;
}

}  // namespace

void start_part(Reading& reading, Frame& application, const Element& child) {
  if (is_qualifier(child.syntax)) {
    if (!application.parts.has_head || is_error(application)) {
      return reading.fail(concat(in_brackets(child.name), " has no operator to qualify"));
    }
    if (application.released) return fail_too_late(reading, application);
    if (child.syntax == Syntax::bvar) {
      start_variables(reading, application);
    } else {
      application.parts.qualified = true;
    }
  } else if (application.parts.has_head) {
    const Element* op = application.first.op;
    application.parts.qualified |= child.rule == Rule::interval && application.terms == 0 &&
                                   op != nullptr && op->rule == Rule::integral;
    ++application.terms;
    if (application.released && needs_rule(reading, application)) {
      fail_too_late(reading, application);
    }
  } else {
    application.parts.may_only_wrap = child.symbol == "piece1.piecewise"_symbol;
  }
  application.parts.after_variables = child.syntax == Syntax::bvar;
}

void note_sort(Frame& application, Sort sort) {
  if (application.terms == 1) application.parts.first_sort = sort;
  application.parts.has_multiset |= application.terms > 0 && sort == Sort::multiset;
}

void end_part(Reading& reading, Frame& application, const Element& part, const Child& child) {
  if (!application.parts.has_head) {
    application.parts.has_head = true;
    if (is_error(application)) return end_error_head(reading, application, child);
    // A head that has been written can no longer follow a rule.
    if (!application.released) application.first = child;
    if (child.shape == Child::Shape::container) application.first.shape = child.shape;
  } else if (!is_qualifier(part.syntax)) {
    const bool names_an_operation = child.op != nullptr && child.op->rule != Rule::constant;
    note_sort(application, names_an_operation ? Sort::other : child.sort);
    if (application.released) choose_symbol(reading, application);
  }
}

Child end_application(Reading& reading, const rules::ReservedNames& names, Frame& frame,
                      bool is_head) {
  object::Window& window = reading.window;
  if (!frame.parts.has_head) {
    reading.fail_at(frame.offset, concat(in_brackets(frame.element->name), " is empty"));
  } else if (is_error(frame)) {
    window.end(Kind::error);
  } else if (stands_for_its_symbol(frame, is_head)) {
    window.truncate(frame.body);
    frame.first.symbol_at = window.mark();
    window.push(frame.first.symbol);
    return frame.first;
  } else if (only_wraps(frame)) {
    return unwrap(reading, frame);
  } else if (is_plain_binding(frame)) {
    if (!frame.released) window.at(frame.body).replace_with(Event::begin(Kind::bind));
    window.end(Kind::bind);
  } else {
    choose_symbol(reading, frame);
    if (!needs_rule(reading, frame)) {
      end_as_written(reading, frame);
    } else if (frame.released) {
      fail_too_late(reading, frame);
    } else {
      apply_rule(reading, names, frame);
    }
  }
  const bool is_container = frame.element->syntax == Syntax::container;
  return {.shape = is_container ? Child::Shape::container : Child::Shape::compound,
          .sort = sort_of(frame)};
}

bool settle_application(Reading& reading, Frame& frame) {
  if (!frame.parts.has_head)
    return frame.element->syntax == Syntax::apply && !frame.parts.may_only_wrap;
  if (frame.terms == 0 || needs_rule(reading, frame)) return false;
  if (is_plain_binding(frame)) {
    reading.window.at(frame.body).replace_with(Event::begin(Kind::bind));
    return true;
  }
  if (const Element* op = frame.first.op; op != nullptr && frame.terms == 1) {
    const bool depends_on_count = op->rule == Rule::minus || op->rule == Rule::statistic ||
                                  op->rule == Rule::extremum || op->rule == Rule::selector;
    if (depends_on_count) return false;
  }
  choose_symbol(reading, frame);
  return true;
}

}  // namespace mathstream::read::mathml
