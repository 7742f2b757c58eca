#include "formats/presentation/parse/application.hpp"

#include <algorithm>

#include "formats/presentation/parse/binders.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/groups.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

Bracketed contents_of(const Token& group) { return {group.first->parts, group.code, group.closer}; }

bool is_likely_function(const Token& name) {
  const bool is_plain = name.style <= Style::upright || name.style == Style::italic;
  const bool has_accent = !name.is_letter && is_among(name.code, U"fghupFGHPφϕψ");
  return name.use() == Use::likely_function || has_accent ||
         (is_capital(name.code) && (name.sub() != nullptr || !is_plain));
}

/// The conventions, for round brackets after a name that nothing else is known of.
bool takes_round_brackets(Builder& builder, const Token& name, const Token& group) {
  const Evidence::Uses& uses = builder.evidence.uses_of(name);
  const bool has_power = name.sup() != nullptr && name.sup()->tokens.front().role == Role::number &&
                         !is_likely_function(name);
  if (holds_arguments(group)) {
    const bool is_list = group.first->parts.size() != 1 || group.first->parts.front().is_statement;
    const Token* atom = group.first->sole();
    const bool is_doubtful =
        name.gap >= word_space || (uses.is_bare && atom != nullptr && atom->role == Role::number);
    // `P_0(1.02)^2`
    const bool is_base = atom != nullptr && atom->role == Role::number && group.sup() != nullptr;
    if (!is_list && (is_doubtful || has_power || is_base || name.use() == Use::likely_constant))
      builder.guess(Guess::application);
    return !is_base || is_among(name.code, U"fgh");
  }
  if (name.is_word || uses.is_applied) return true;
  if (name.primes > 0 && is_likely_function(name)) return true;
  if (uses.is_bare) {
    const bool is_inside = (group.first->letters & letter_bit(name.code)) != 0;
    if (is_likely_function(name) && !is_inside) builder.guess(Guess::application);
    // An `f` on its own is the function itself.
    return name.text == "f" && !is_inside && group.first->tokens.front().text != "1";
  }
  if (!is_among(name.code, U"fO") || name.sub() != nullptr) builder.guess(Guess::application);
  return is_likely_function(name) && name.gap < word_space;
}

/// For round or square brackets after a name that is no operator.
bool takes_by_convention(Builder& builder, const Token& name, const Token& group) {
  if (name.use() == Use::function || (name.intended != nullptr && holds_arguments(group)))
    return true;
  const bool is_constant =
      name.use() == Use::constant ||
      (name.use() == Use::likely_constant && !builder.evidence.uses_of(name.text).is_variable);
  if (is_constant ||
      (name.code == 'e' && name.sup() != nullptr && name.sub() == nullptr && name.is_letter))
    return false;
  if (group.code == '(') return takes_round_brackets(builder, name, group);
  if (name.is_word) return true;
  // An element of an array, a functional, or a factor?
  builder.guess(Guess::application);
  return holds_arguments(group) ||
         (is_among(name.code, U"EP") && !builder.evidence.uses_of(name).is_bare);
}

/// The DLMF writes a product sign after a function that its source did not declare.
bool is_unmarked_function(Builder& builder, const Token& name, const Token& group) {
  const std::string_view title = name.link != nullptr ? name.link->title : std::string_view();
  const bool is_number = title.find("variable") != npos || title.find("integer") != npos ||
                         title.find("parameter") != npos;
  const bool is_notation =
      group.sub() != nullptr || (name.link != nullptr && name.link->patterns != nullptr);
  if (is_number || is_notation || name.use() == Use::constant ||
      name.use() == Use::likely_constant || !holds_arguments(group))
    return false;
  builder.guess(Guess::application);
  return true;
}

/// `k[x, y]`, `R[ε]`
bool is_polynomial_ring(const Token& name, const Token& group) {
  const bool is_plain_name = !name.is_word && name.use() <= Use::likely_function &&
                             name.link == nullptr &&
                             (name.entry == nullptr || name.entry->patterns.empty());
  if (!is_plain_name || group.code != '[' || group.closer != ']' || group.first->tokens.empty())
    return false;
  const char32_t first = group.first->tokens.front().code;
  return (is_among(name.code, U"kKRO") && is_among(first, U"xyztεϵXT")) ||
         (is_among(name.code, U"ABSUXY") && is_among(first, U"εϵ"));
}

const Symbol* inverse_of(Builder& builder, const Symbol* function) {
  if (function == nullptr || function->cd != "transc1") return nullptr;
  const Entry* inverse = builder.lexicon().find(concat("arc", function->name));
  return inverse != nullptr ? inverse->symbol : nullptr;
}

bool is_minus_one(const Superscript& superscript) {
  if (superscript.kind != Superscript::Kind::power) return false;
  const Node* exponent = superscript.operands.front();
  return exponent->kind() == Kind::integer && exponent->event.text() == "-1";
}

/// Applies a function that has a superscript, which may belong to it or to its value.
Node* apply_raised(Builder& builder, const Token& name, Node* function, Nodes arguments) {
  const Superscript superscript = read_superscript(builder, *name.sup(), name, true);
  if (is_minus_one(superscript)) {
    const Symbol* inverse = inverse_of(builder, function->symbol());
    // It is as often the reciprocal of a logarithm.
    if (inverse == nullptr && name.use() == Use::operator_name) builder.guess(Guess::script);
    return builder.apply(inverse != nullptr ? builder.symbol(inverse)
                                            : builder.apply("fns1.inverse"_symbol, {function}),
                         arguments);
  }
  if (superscript.kind == Superscript::Kind::power)
    return raise(builder, builder.apply(function, arguments), superscript);
  const bool is_known = function->symbol() != nullptr || function->kind() == Kind::bind ||
                        name.use() == Use::function ||
                        (builder.survey.has_links && name.sub() == nullptr);
  if (superscript.kind == Superscript::Kind::order && superscript.operands.size() == 1 &&
      arguments.size() == 1 &&
      (is_known || (is_among(name.code, U"fgy") && name.sub() == nullptr))) {
    if (!is_known) builder.guess(Guess::script);
    return builder.apply(
        builder.apply("calculus1.nthdiff"_symbol, {superscript.operands.front(), function}),
        arguments);
  }
  return builder.apply(raise(builder, function, superscript), arguments);
}

/// The notation as a function of one parameter.
Node* as_function(Builder& builder, Match match, std::size_t last) {
  Node* variable = builder.fresh_variable();
  const Part part{{variable}};
  match.values[last] = {&part, 1};
  Node* body = instantiate(builder, match);
  const bool is_plain = body->head() != nullptr && body->operands().size() == 1 &&
                        body->operands().front() == variable;
  return is_plain ? body->children().front() : builder.lambda({&variable, 1}, body);
}

Node* apply_notation(Builder& builder, const Token& name, const Match& match) {
  const bool has_superscript = name.sup() != nullptr && !match.scripts().sup;
  const Token* mark = has_superscript ? name.sup()->sole() : nullptr;
  const unsigned primes = name.primes - match.pattern->primes;
  const bool is_derivative = primes > 0 || (mark != nullptr && mark->is(Role::group, '('));
  const Slot* variable = match.pattern->variable();
  const auto parameter = static_cast<std::size_t>(variable != nullptr ? variable->parameter : 0);
  if (!is_derivative || variable == nullptr || match.values[parameter].size() > 1) {
    if (primes > 0) builder.guess(Guess::script);
    return with_scripts(builder, differentiated(builder, instantiate(builder, match), primes), name,
                        match.scripts());
  }
  Node* argument =
      match.values[parameter].empty() ? builder.unstated() : match.values[parameter].front().term;
  Node* function = differentiated(builder, as_function(builder, match, parameter), primes);
  Node* value = has_superscript ? apply_raised(builder, name, function, {&argument, 1})
                                : builder.apply(function, {argument});
  return with_scripts(builder, value, name, {true, true, true});
}

Node* apply_to(Builder& builder, const Token& name, const Bracketed& contents, Nodes arguments) {
  if (const std::optional<Match> match = match_notation(builder, name, &contents))
    return apply_notation(builder, name, *match);
  if (name.use() == Use::extremum && arguments.size() > 1) {
    arguments =
        builder.apply("set1.set"_symbol, {builder.apply("set1.set"_symbol, arguments)})->operands();
  }
  if (name.use() == Use::expectation && name.sub() != nullptr &&
      name.sub()->place == Place::limit) {
    Node* value =
        expectation(builder, *name.sub(), builder.combine("notation.tuple"_symbol, arguments));
    if (value != nullptr) return with_scripts(builder, value, name, {.sub = true});
  }
  const bool is_derivative =
      name.primes > 0 && arguments.size() == 1 && !is_among(name.code, U"TPQ");
  if (name.primes > 0 && name.use() < Use::likely_function && name.code != 'y' &&
      name.joiner != Joiner::application)
    builder.guess(Guess::script);
  Node* function = is_derivative ? read_name(builder, name) : read_primed_name(builder, name);
  if (name.scripts != nullptr && name.scripts->outer != nullptr) {
    return builder.apply(differentiated(builder, with_scripts(builder, function, name),
                                        is_derivative ? name.primes : 0),
                         arguments);
  }
  function = differentiated(builder, with_scripts(builder, function, name, {.sup = true}),
                            is_derivative ? name.primes : 0);
  return name.sup() != nullptr ? apply_raised(builder, name, function, arguments)
                               : builder.apply(function, arguments);
}

}  // namespace

bool is_operator_name(const Token& name) {
  if (name.intended != nullptr && is_function(*name.intended)) return true;
  // The DLMF puts nothing between `d_q` or `Δ` and what it acts on.
  const Pattern* linked =
      name.link != nullptr && name.joiner == Joiner::none && name.precedes_operand
          ? name.link->pattern_named(name.text)
          : nullptr;
  if (linked != nullptr && linked->arguments.slots.size() == 1) return true;
  return name.use() >= Use::operator_name ||
         (name.joiner == Joiner::application && name.use() != Use::variable);
}

bool takes_as_arguments(Builder& builder, const Token& name, const Token& group) {
  if (name.use() == Use::variable || group.code == 0 || group.code == unseen_bracket) return false;
  const bool is_round = group.code == '(';
  const bool is_plain =
      is_among(group.code, U"([{") && (group.closer == 0 || is_among(group.closer, U")]}"));
  const Bracketed contents = contents_of(group);
  const bool is_product =
      builder.survey.has_links && name.joiner == Joiner::times && name.use() < Use::function;
  if ((!is_product || !is_round) && match_notation(builder, name, &contents))
    return !is_product || name.link != nullptr;
  if (is_product) return is_round && is_unmarked_function(builder, name, group);
  if (is_operator_name(name)) {
    const bool is_set =
        group.code == '{' && (group.first->parts.size() > 1 || name.use() == Use::extremum);
    return is_plain && !is_set && !group.first->is_table;
  }
  if (!is_plain || group.code == '{' || group.first->is_table || name.gap >= wide_space)
    return false;
  return takes_by_convention(builder, name, group);
}

bool group_takes_arguments(Builder& builder, const Token& first, const Token& group) {
  if (!group.is(Role::group, '(') || group.closer != ')') return false;
  // `|μ|(A)` is a measure of a set.
  if (first.code == '|' && holds_arguments(group) && !builder.survey.has_links)
    builder.guess(Guess::application);
  if (!is_among(first.code, U"([")) return false;
  if (first.joiner == Joiner::application) return true;
  if (first.gap >= word_space || !holds_arguments(group) || builder.survey.has_links) return false;
  // Like scripts make factors of both: `(a)^2(b)^2`, `(a)_n(b)_n`.
  if ((first.sup() != nullptr && group.sup() != nullptr) ||
      (first.sub() != nullptr && group.sub() != nullptr))
    return false;
  const Token* atom = group.first->sole();
  const bool is_composition = std::ranges::any_of(
      first.first->tokens, [](const Token& token) { return token.is_sign(U"∘"); });
  if (atom != nullptr && atom->role == Role::number && !is_composition && first.primes == 0)
    return false;
  if (first.first->sole() != nullptr && first.first->sole()->role == Role::number) return false;
  if (!is_composition) builder.guess(Guess::application);
  return true;
}

Node* apply_name(Builder& builder, const Token& name, const Token& group) {
  Nodes arguments = arguments_in(builder, group.first->parts);
  if (is_polynomial_ring(name, group)) {
    NodeList operands = builder.list();
    operands.push(read_lone_name(builder, name));
    operands.append(arguments);
    return with_scripts_and_primes(builder,
                                   builder.apply("notation.adjoin"_symbol, operands.view()), group);
  }
  if (group.closer == 0)
    arguments = builder.apply("list1.list"_symbol, {unclosed(builder, group)})->operands();
  if (name.use() == Use::operator_name && group.sup() != nullptr && !builder.survey.has_links)
    builder.guess(Guess::scope);
  return with_scripts_and_primes(builder, apply_to(builder, name, contents_of(group), arguments),
                                 group);
}

Node* apply_name(Builder& builder, const Token& name, Node* argument) {
  const Part* part = builder.arena().make(Part{{argument}});
  return apply_to(builder, name, {{part, 1}}, {&part->term, 1});
}

Node* read_lone_name(Builder& builder, const Token& name) {
  if (const std::optional<Match> match = match_notation(builder, name, nullptr)) {
    return apply_notation(builder, name, *match);
  }
  return with_scripts(builder, read_primed_name(builder, name), name);
}

}  // namespace mathstream::presentation
