#include "formats/presentation/parse/builder.hpp"

#include <charconv>
#include <optional>

#include "formats/presentation/parse/variables.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "rules/rewrite.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {

Builder::Builder(const Options& options, object::Window& window, object::Assembler& assembler,
                 Diagnostics& diagnostics)
    : options_(&options),
      lexicon_(&options.notation.lexicon()),
      arena_(&window.arena()),
      terms_(&window.terms()),
      assembler_(&assembler),
      diagnostics_(&diagnostics) {}

void Builder::clear() {
  inference = {};
  likely_constants.clear();
  binds_indexed_name = false;
}

Node* Builder::variable(std::string_view name) {
  if (name.size() == 1 && is_letter(name.front())) return leaf(Kind::variable, name);
  if (name.find(' ') != npos) {
    std::string joined(name);
    std::ranges::replace(joined, ' ', '_');
    name = arena_->keep(joined);
  }
  return leaf(Kind::variable,
              object::is_name(name) ? name : arena_->keep(object::escape_name(name, scratch_)));
}

Node* Builder::number(std::string_view text) {
  if (consists_of(text, is_digit)) return integer(object::without_leading_zeros(text));
  const std::optional<object::Decimal> parts = object::parse_decimal(text);
  if (!parts) return string(text);
  if (fits_double(text, *parts)) return leaf(Kind::real, text);
  std::int64_t exponent = 0;
  std::from_chars(parts->exponent.begin(), parts->exponent.end(), exponent);
  exponent -= static_cast<std::int64_t>(parts->fraction.size());
  const std::string_view digits = arena_->keep(concat(parts->whole, parts->fraction));
  return apply("bigfloat1.bigfloat"_symbol,
               {integer(object::without_leading_zeros(digits)), integer("10"),
                integer(arena_->keep(std::to_string(exponent)))});
}

Node* Builder::negative(Node* term) {
  const bool is_number = term->kind() == Kind::integer || term->kind() == Kind::real;
  if (!is_number || !is_digit(term->event.text().front()) || term->event.text() == "0" ||
      !term->event.id().empty()) {
    return apply("arith1.unary_minus"_symbol, {term});
  }
  return leaf(term->kind(), arena_->keep(concat("-", term->event.text())));
}

Node* Builder::character(char32_t code) {
  scratch_.clear();
  if (code != 0) utf8::append(scratch_, code);
  return string(arena_->keep(scratch_));
}

Node* Builder::fresh_variable() {
  constexpr std::string_view usual = "xtuvwyzs";
  for (std::size_t i = 0; i < usual.size(); ++i) {
    if ((evidence.letters & letter_bit(static_cast<char32_t>(usual[i]))) == 0)
      return variable(usual.substr(i, 1));
  }
  // No name of a formula starts so.
  return variable("_t");
}

Node* Builder::layout(const Symbol* head, Nodes operands) {
  ++inference.unresolved;
  return apply(head, operands);
}

Node* Builder::bound_variable(Node* written) {
  if (written->kind() != Kind::variable) {
    binds_indexed_name = true;
    return leaf(Kind::variable, arena_->keep(name_of_indexed(written)));
  }
  evidence.uses_of(written->event.text()).is_bound = true;
  return leaf(Kind::variable, written->event.text());
}

Node* Builder::qualifier(std::string_view element, Node* value) {
  Node* node = terms_->compound(Kind::apply, {value});
  node->event.set_origin(number_of(*vocabulary::find_element(element)));
  return node;
}

Node* Builder::lambda(Nodes variables, Node* body) {
  NodeList bound = list();
  for (Node* written : variables) bound.push(bound_variable(written));
  return terms_->bind(symbol("fns1.lambda"_symbol), bound.view(), body);
}

Node* Builder::construct(std::string_view element, Node* head, const Binding& binding,
                         Nodes operands) {
  NodeList parts = list();
  NodeList variables = list();
  for (std::size_t i = 0; i < binding.variables.size(); ++i) {
    variables.push(bound_variable(binding.variables[i]));
    if (!binding.degrees.empty() && binding.degrees[i] != nullptr)
      variables.push(qualifier("degree", binding.degrees[i]));
  }
  if (!variables.empty())
    parts.push(terms_->make(object::Event::begin(Kind::variables), variables.view()));
  if (binding.domain != nullptr) parts.push(qualifier("domainofapplication", binding.domain));
  if (binding.low != nullptr) parts.push(qualifier("lowlimit", binding.low));
  if (binding.high != nullptr) parts.push(qualifier("uplimit", binding.high));
  if (binding.degree != nullptr) parts.push(qualifier("degree", binding.degree));
  for (Node* condition : binding.conditions) parts.push(qualifier("condition", condition));
  parts.append(operands);
  const rules::Context context{options_->mapping, *terms_, *assembler_,          *diagnostics_,
                               reserved_names_,   0,       options_->limits.held};
  return rules::rewrite(context, vocabulary::find_element(element), *apply(head, parts.view()));
}

}  // namespace mathstream::presentation
