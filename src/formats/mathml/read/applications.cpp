#include "formats/mathml/read/applications.hpp"

#include "rules/rewrite.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::mathml {
namespace {

bool is_classic(const Reading& reading) { return reading.options.mapping == Mapping::classic; }
bool is_error(const Frame& frame) { return frame.element->syntax == Syntax::cerror; }
bool is_set(Sort sort) { return sort == Sort::set || sort == Sort::multiset; }

/// The operator whose rule applies to qualifiers: a `csymbol` gets that of its element.
const Element* qualified_operator(const Frame& frame) {
  return frame.first.op != nullptr ? frame.first.op : vocabulary::element_for(frame.first.symbol);
}

/// A binder, its variables and one body: OpenMath's own shape.
bool is_plain_binding(const Frame& frame) {
  if (!frame.has_variables || frame.qualified || frame.terms != 1) return false;
  const bool has_rule = frame.first.op != nullptr && frame.first.op->rule != Rule::tendsto;
  if (frame.element->syntax == Syntax::bind && !has_rule) return true;
  const Element* op = qualified_operator(frame);
  return op != nullptr && (op->rule == Rule::lambda || op->rule == Rule::quantifier);
}

bool needs_rule(const Reading& reading, const Frame& frame) {
  if (is_error(frame)) return false;
  if (frame.has_variables || frame.qualified) return !is_plain_binding(frame);
  const Element* op = frame.first.op;
  return op != nullptr && rules::restructures(*op, frame.terms, reading.options.mapping);
}

/// In the classic mapping, plus and minus of sets are operations on sets.
const Symbol* set_arithmetic(const Reading& reading, const Frame& frame) {
  if (!is_classic(reading) || !is_set(frame.first_sort)) return nullptr;
  if (frame.first.op->rule == Rule::plus) {
    return frame.has_multiset ? "multiset1.union"_symbol : "set1.union"_symbol;
  }
  if (frame.first.op->rule != Rule::minus || frame.terms < 2) return nullptr;
  return frame.has_multiset ? "multiset1.setdiff"_symbol : "set1.setdiff"_symbol;
}

/// The symbol that the operands call for instead of the operator's usual one, or null.
const Symbol* symbol_for_operands(const Reading& reading, const Frame& frame) {
  const Element* op = frame.first.op;
  if (op == nullptr) return nullptr;
  if (frame.has_multiset && op->multiset != nullptr) return op->multiset;
  if (frame.has_variables) return nullptr;
  if (const Symbol* symbol = set_arithmetic(reading, frame)) return symbol;
  switch (op->rule) {
    case Rule::minus:
    case Rule::statistic:
    case Rule::moment: return frame.terms == 1 ? op->special : nullptr;
    case Rule::selector: return frame.terms == 3 ? op->special : nullptr;
    case Rule::set:
      return frame.has_multiset && !frame.qualified && !is_classic(reading)
                 ? "multiset1.multiset"_symbol
                 : nullptr;
    default:
      return frame.first_sort == Sort::column && op->symbol == "linalg2.matrix"_symbol
                 ? "linalg3.matrix"_symbol
                 : nullptr;
  }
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
  if (frame.after_variables) {
    // Adjacent `bvar` elements make one group, as in OpenMath.
    window.truncate(window.mark() - 1);
  } else {
    frame.qualified |= frame.has_variables || frame.terms > 0;
    window.begin(Kind::variables);
  }
  frame.has_variables = true;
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
  if (frame.terms > 0 || frame.has_variables || frame.qualified) return false;
  return is_head || frame.element->arity.most != vocabulary::Arity::unbounded;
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

void end_as_written(Reading& reading, const Frame& frame) {
  const Element* op = frame.first.op;
  if (frame.element->syntax == Syntax::bind) reading.warn(Warning::unusual_qualifier);
  if (op == nullptr) {
    if (frame.first.shape == Child::Shape::literal) reading.warn(Warning::not_an_operator);
  } else if (op->rule == Rule::constant) {
    reading.warn(Warning::not_an_operator);
  } else if (op->rule == Rule::root && frame.terms == 1) {
    reading.window.push(Kind::integer, "2");
  } else if (!op->arity.allows(frame.terms)) {
    const bool wants_variables = op->rule == Rule::series || op->rule == Rule::limit ||
                                 op->rule == Rule::quantifier || op->rule == Rule::lambda ||
                                 op->rule == Rule::partial_derivative;
    reading.warn(wants_variables ? Warning::unusual_qualifier : Warning::operand_count);
  } else if (op->rule == Rule::interval && !frame.released) {
    reading.window.at(frame.body).set_origin(number_of(*op));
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
    if (!application.has_head || is_error(application)) {
      return reading.fail(concat(in_brackets(child.name), " has no operator to qualify"));
    }
    if (application.released) return fail_too_late(reading, application);
    if (child.syntax == Syntax::bvar) {
      start_variables(reading, application);
    } else {
      application.qualified = true;
    }
  } else if (application.has_head) {
    const Element* op = application.first.op;
    application.qualified |= child.rule == Rule::interval && application.terms == 0 &&
                             op != nullptr && op->rule == Rule::integral;
    ++application.terms;
    if (application.released && needs_rule(reading, application)) {
      fail_too_late(reading, application);
    }
  }
  application.after_variables = child.syntax == Syntax::bvar;
}

void note_sort(Frame& application, Sort sort) {
  if (application.terms == 1) application.first_sort = sort;
  application.has_multiset |= application.terms > 0 && sort == Sort::multiset;
}

void end_part(Reading& reading, Frame& application, const Element& part, const Child& child) {
  if (!application.has_head) {
    application.has_head = true;
    if (is_error(application)) return end_error_head(reading, application, child);
    // A head that has been written can no longer follow a rule.
    if (!application.released) application.first = child;
  } else if (!is_qualifier(part.syntax)) {
    const bool names_an_operation = child.op != nullptr && child.op->rule != Rule::constant;
    note_sort(application, names_an_operation ? Sort::other : child.sort);
    if (application.released) choose_symbol(reading, application);
  }
}

Child end_application(Reading& reading, const rules::ReservedNames& names, Frame& frame,
                      bool is_head) {
  object::Window& window = reading.window;
  if (!frame.has_head) {
    reading.fail_at(frame.offset, concat(in_brackets(frame.element->name), " is empty"));
  } else if (is_error(frame)) {
    window.end(Kind::error);
  } else if (stands_for_its_symbol(frame, is_head)) {
    window.truncate(frame.body);
    frame.first.symbol_at = window.mark();
    window.push(frame.first.symbol);
    return frame.first;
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
  return {.sort = sort_of(frame)};
}

bool settle_application(Reading& reading, Frame& frame) {
  if (!frame.has_head) return frame.element->syntax == Syntax::apply;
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
