#include "formats/presentation/parse/evidence.hpp"

#include <algorithm>
#include <ranges>

#include "formats/presentation/parse/differentials.hpp"
#include "support/ascii.hpp"
#include "support/tables.hpp"

namespace mathstream::presentation {
namespace {

bool has_relation(const Row& row) { return std::ranges::any_of(row.tokens, &Token::is_relation); }

bool has_superscript_one(const Token& name) {
  return name.sup() != nullptr && name.sup()->sole() != nullptr && name.sup()->sole()->text == "1";
}

/// `π(s)` and `π^i(a | s)`, but not `π(2)` or `e^x(y)`.
bool has_arguments_of_function(const Token& constant, const Token& group) {
  const Token* argument = group.first->sole();
  if (constant.sup() != nullptr) return constant.code == U'π' && argument == nullptr;
  return constant.code != 'i' && (argument == nullptr || argument->role != Role::number);
}

Place place_of_subscript(const Row& row, const Token& base, const Row& script) {
  // An infix with no operand before it is used as a large operator: `⊕_{i∈I} V_i`.
  const bool is_large = base.infix_priority() > priority::arrow &&
                        (&base == row.tokens.data() || !(&base)[-1].ends_operand());
  if (binds(base.use()) || is_large || base.is_sign(U"|") || base.is(Role::group, '{'))
    return Place::limit;
  const bool may_bind = base.role == Role::group || base.use() == Use::expectation;
  return may_bind && has_relation(script) ? Place::limit : Place::index;
}

void place_inner_rows(const Row& row, const Token& token) {
  for_each_inner_row(token, [&](Row& inner) {
    inner.place = token.role == Role::group ? Place::group : Place::operand;
    inner.is_in_index = row.is_in_index;
  });
  if (token.role == Role::over || token.role == Role::under) token.second->place = Place::index;
  for_each_script(token, [&](Row& script, bool is_lower) {
    const bool is_bound = binds(token.use()) || token.is_sign(U"|");
    script.place = is_lower ? place_of_subscript(row, token, script)
                            : (is_bound ? Place::operand : Place::superscript);
    const bool is_label =
        !is_lower && !is_bound && token.code != 'e' && token.role == Role::name &&
        script.sole() != nullptr &&
        (script.sole()->is(Role::group, '(') || token.sub() != nullptr ||
         script.sole()->code == U'π' || (script.sole()->code == 'i' && token.code == U'π'));
    script.is_in_index = script.place == Place::index || is_label || (row.is_in_index && !is_bound);
  });
}

void note_what_is_ahead(Tokens tokens) {
  bool relation = false;
  bool arrow = false;
  bool differential = false;
  for (Token& token : std::views::reverse(tokens)) {
    token.relation_ahead = relation;
    token.arrow_ahead = arrow;
    token.differential_ahead = differential;
    if (token.role == Role::separator || token.role == Role::text ||
        token.use() == Use::quantifier) {
      relation = arrow = differential = false;
    } else if (token.is_relation()) {
      relation = true;
      arrow = differential = false;
    } else {
      arrow |= token.is_arrow();
      differential = token.use() != Use::integral &&
                     (differential || is_differential(token) || token.has_differential);
    }
  }
}

}  // namespace

bool holds_arguments(const Token& group) {
  const Tokens tokens = group.first->tokens;
  if (group.first->is_table) return false;
  if (tokens.size() <= 1) {
    if (tokens.empty() || !tokens.front().is_operand()) return true;
    const Token& atom = tokens.front();
    const bool has_power = atom.sup() != nullptr && atom.sup()->tokens.back().role == Role::number;
    return atom.role <= Role::number && !has_power;
  }
  const bool is_call =
      tokens.size() == 2 && tokens[0].role == Role::name && tokens[0].use() < Use::operator_name &&
      tokens[1].role == Role::group && is_among(tokens[1].code, U"([") &&
      (tokens[0].use() == Use::likely_function || tokens[1].first->sole() != nullptr) &&
      tokens[1].is_bare();
  return is_call || std::ranges::any_of(tokens, [](const Token& token) {
           return token.role == Role::separator || token.makes_statement() || token.is_arrow();
         });
}

void Evidence::clear() {
  ascii_.fill({});
  empty_out(others_);
  letters = 0;
  has_analysis = has_transcendental = has_real_part = has_logic = has_vector = has_exponential =
      has_set = false;
}

Evidence::Uses& Evidence::uses_of(std::string_view name, bool has_subscript) {
  const bool is_short = name.size() == 1 && is_ascii(name.front());
  return (is_short ? ascii_[static_cast<unsigned char>(name.front())]
                   : others_[name])[has_subscript ? 1 : 0];
}

void Evidence::gather(std::span<Row* const> rows, const Survey& survey, const Lexicon& lexicon) {
  const DifferentialMarker differentials(rows, survey, lexicon);
  rows.back()->place = Place::formula;
  for (Row* row : std::views::reverse(rows)) {
    if (row->place == Place::unused) continue;
    differentials.mark(*row);
    note_what_is_ahead(row->tokens);
    for (std::size_t at = 0; at < row->tokens.size(); ++at) {
      const Token& token = row->tokens[at];
      place_inner_rows(*row, token);
      if (token.role == Role::name) note_name(*row, at);
      has_set |= token.is(Role::group, '{') || token.is_sign(U"⊂⊆∪∩");
      has_logic |= token.is_sign(U"¬⇒⇔⊢⊨") || token.use() == Use::quantifier;
    }
  }
}

void Evidence::note_name(const Row& row, std::size_t at) {
  Token& name = row.tokens[at];
  const Token* before = at > 0 ? &row.tokens[at - 1] : nullptr;
  const Token* next = at + 1 < row.tokens.size() ? &row.tokens[at + 1] : nullptr;
  letters |= letter_bit(name.code);
  has_vector |= name.is_vector;
  name.follows_operand = before != nullptr && before->ends_operand();
  name.precedes_operand = next != nullptr && next->is_operand();
  note_meaning(name);
  if (name.use() >= Use::function) return;

  Uses& uses = uses_of(name);
  const bool has_brackets = next != nullptr && next->is(Role::group, '(');
  const bool is_function =
      (next != nullptr && next->is_sign(U":∘")) || (before != nullptr && before->is_sign(U"∘∇"));
  const bool takes_arguments = has_brackets && holds_arguments(*next) && name.gap < word_space;
  uses.is_applied |= takes_arguments || name.joiner == Joiner::application;
  uses.is_numbered |= takes_arguments && has_superscript_one(name);
  uses.is_bare |= !has_brackets && !is_function && (next == nullptr || !next->is(Role::group, '['));
  if (name.use() != Use::likely_constant) return;

  const bool is_applied = takes_arguments && has_arguments_of_function(name, *next);
  const bool is_first =
      before == nullptr || before->role == Role::separator || before->is_relation();
  const bool is_compared =
      name.code == 'i' && is_first && name.is_bare() && next != nullptr && next->is_sign(U"<>≤≥∈≠");
  const bool is_indexed =
      name.sub() != nullptr || (row.is_in_index && (name.code != U'π' || row.tokens.size() == 1));
  uses_of(name.text).is_variable |= is_indexed || is_compared || is_applied;
}

void Evidence::note_meaning(const Token& name) {
  if (name.entry == nullptr) return;
  const Symbol* symbol = name.entry->symbol;
  has_analysis |= name.use() == Use::limit || name.use() == Use::integral ||
                  symbol == "transc1.ln"_symbol || symbol == "transc1.exp"_symbol;
  has_transcendental |= (symbol != nullptr && symbol->cd == "transc1") ||
                        symbol == "nums1.pi"_symbol ||
                        (symbol == "nums1.e"_symbol && name.sup() != nullptr) ||
                        name.code == U'Γ' || symbol == "complex1.real"_symbol;
  const Token* exponent = name.sup() != nullptr ? &name.sup()->tokens.back() : nullptr;
  has_exponential |= symbol == "nums1.e"_symbol && name.sub() == nullptr && exponent != nullptr &&
                     (exponent->role != Role::number || name.sup()->sole() == nullptr);
  has_real_part |= symbol == "complex1.real"_symbol;
}

}  // namespace mathstream::presentation
