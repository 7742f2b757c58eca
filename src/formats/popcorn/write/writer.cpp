#include "formats/popcorn/write/writer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/popcorn/write/tokens.hpp"
#include "support/ascii.hpp"

namespace mathstream::write::popcorn {
namespace {

const Infix* infix_of(Term term) {
  const auto* infix = std::ranges::find(infixes, term.head(), &Infix::symbol);
  if (infix == infixes.end()) return nullptr;
  const std::uint32_t operands = term.operands().size;
  return operands == 2 || (operands > 2 && infix->is_nary) ? infix : nullptr;
}

/// A minus before a number is part of the number.
bool is_negation(Term term) {
  if (term.head() != "arith1.unary_minus"_symbol || term.operands().size != 1) return false;
  const Kind operand = term.operands().front.kind();
  return operand != Kind::integer && operand != Kind::real && operand != Kind::real_bits;
}

/// Of the term without its id.
Level level_of(Term term) {
  if (!is_compound(term.kind())) return is_negative(term.event()) ? Level::negation : Level::atom;
  if (const Infix* infix = infix_of(term)) return infix->level;
  return is_negation(term) ? Level::negation : Level::call;
}

/// Sums and products are read from the left, but `a + b + c` is one sum of three.
Level place_of_operand(const Infix& infix, Term operand, bool is_first) {
  const bool chains = infix.level == Level::sum || infix.level == Level::product;
  if (is_first && chains && (!infix.is_nary || operand.head() != infix.symbol)) return infix.level;
  return static_cast<Level>(static_cast<int>(infix.level) + 1);
}

std::string_view before_child(Kind parent, std::uint64_t child) {
  if (child == 0) return parent == Kind::pairs ? "{" : "";
  switch (parent) {
    case Kind::apply: return child == 1 ? "(" : ", ";
    case Kind::error: return child == 1 ? "!(" : ", ";
    case Kind::bind: return child == 1 ? "[" : " -> ";
    case Kind::pairs: return child % 2 == 1 ? " -> " : ", ";
    case Kind::variables: return ", ";
    default: return "";
  }
}

std::string_view closing_of(Kind kind, std::uint64_t children) {
  switch (kind) {
    case Kind::apply: return children > 1 ? ")" : "()";
    case Kind::error: return children > 1 ? ")" : "!()";
    case Kind::bind: return "]";
    case Kind::pairs: return "}";
    default: return "";
  }
}

Level place_of_child(Kind parent, std::uint64_t child) {
  if (parent == Kind::attribution) return Level::labelled;
  return child == 0 && parent != Kind::pairs && parent != Kind::variables ? Level::labelled
                                                                          : Level::any;
}

/// The brackets that a term needs in its place, and its id.
struct Wrapping {
  Wrapping(std::string_view id, Level level, Level place) {
    const bool has_brackets = level < (id.empty() ? place : Level::atom);
    before = has_brackets ? "(" : "";
    after[0] = has_brackets ? ")" : "";
    if (id.empty()) return;
    const bool is_plain = is_identifier(id);
    after = {after[0], is_plain ? ":" : ":'", id, is_plain ? "" : "'"};
  }

  std::string_view before;
  std::array<std::string_view, 4> after;
};

}  // namespace

Level Writer::start_child(Buffer& out) {
  if (open_.empty()) return Level::any;
  Open& parent = open_.back();
  out << before_child(parent.kind, parent.children);
  return place_of_child(parent.kind, parent.children++);
}

void Writer::write_agenda(Buffer& out) {
  pending_.write(out, [&](Term term, Level place) { spell(term, place, out); });
}

void Writer::write_term(Term term, Buffer& out) {
  pending_.add(term, start_child(out));
  write_agenda(out);
}

bool Writer::open(Term unfinished, Buffer& out) {
  const Wrapping wrapping(unfinished.event().id(), Level::call, start_child(out));
  out << wrapping.before;
  const bool is_attribution = unfinished.kind() == Kind::attribution;
  if (is_attribution) pending_.add(unfinished.first(), Level::any);
  for (const std::string_view text : wrapping.after) pending_ << text;
  Buffer after;
  write_agenda(after);
  open_.push_back({unfinished.kind(), 0, std::string(after.view())});
  return is_attribution;
}

void Writer::close(Buffer& out) {
  out << closing_of(open_.back().kind, open_.back().children) << open_.back().after;
  open_.pop_back();
}

void Writer::spell(Term term, Level place, Buffer& out) {
  if (term.kind() == Kind::pairs || term.kind() == Kind::variables) return add_children(term);
  const Wrapping wrapping(term.event().id(), level_of(term), place);
  out << wrapping.before;
  if (!is_compound(term.kind())) {
    write_leaf(term.event(), out);
  } else if (term.kind() == Kind::attribution) {
    pending_.add(term.first().next(), Level::labelled).add(term.first(), Level::any);
  } else {
    add_application(term);
  }
  for (const std::string_view text : wrapping.after) pending_ << text;
}

void Writer::add_application(Term application) {
  const bool is_list = application.head() == "list1.list"_symbol;
  bool is_first = true;
  if (const Infix* infix = infix_of(application)) {
    for (const Term operand : application.operands()) {
      pending_ << (is_first ? "" : infix->text);
      pending_.add(operand, place_of_operand(*infix, operand, std::exchange(is_first, false)));
    }
  } else if (is_negation(application)) {
    (pending_ << "-").add(application.operands().front, Level::product);
  } else if (is_list || application.head() == "set1.set"_symbol) {
    pending_ << (is_list ? "[" : "{");
    for (const Term operand : application.operands()) {
      (pending_ << (std::exchange(is_first, false) ? "" : ", ")).add(operand, Level::any);
    }
    pending_ << (is_list ? "]" : "}");
  } else {
    add_children(application);
  }
}

void Writer::add_children(Term term) {
  std::uint64_t count = 0;
  for (const Term child : term.children()) {
    (pending_ << before_child(term.kind(), count)).add(child, place_of_child(term.kind(), count));
    ++count;
  }
  pending_ << closing_of(term.kind(), count);
}

}  // namespace mathstream::write::popcorn
