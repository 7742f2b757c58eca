#include "formats/presentation/parse/variables.hpp"

#include <unordered_map>
#include <vector>

#include "formats/presentation/parse/links.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/query_variables.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

constexpr std::uint64_t heaviest_bindable = 16;

bool is_index(const Node* term) {
  return term->head() == "notation.index"_symbol || term->head() == "notation.upper_index"_symbol;
}

const Node* base_of(const Node* term) {
  while (is_index(term) && !term->operands().empty()) term = term->operands().front();
  return term;
}

enum class Verdict : std::uint8_t { variable, doubtful_variable, doubtful_constant, constant };

Verdict judge_e(const Evidence& evidence, const Token& e, bool is_variable) {
  const Row* exponent = e.sup();
  if (exponent == nullptr)
    return (evidence.has_analysis || evidence.has_exponential) && !is_variable
               ? Verdict::doubtful_constant
               : Verdict::variable;
  const Token* sole = exponent->sole();
  if (sole != nullptr && (sole->role == Role::sign || sole->is_word || sole->code == 'T'))
    return Verdict::variable;
  // The square of a charge or of an error, and a label, look the same.
  const bool is_short =
      sole != nullptr && (sole->role == Role::number || sole->role == Role::group);
  if (is_variable) return sole != nullptr ? Verdict::doubtful_variable : Verdict::doubtful_constant;
  return is_short && !evidence.has_analysis ? Verdict::doubtful_constant : Verdict::constant;
}

Verdict judge_constant(Evidence& evidence, const Token& name) {
  if (name.sub() != nullptr || name.primes > 0) return Verdict::variable;
  const bool is_variable = evidence.uses_of(name.text).is_variable;
  const Symbol* symbol = name.entry->symbol;
  if (symbol != "nums1.e"_symbol && symbol != "nums1.i"_symbol) {
    const bool has_label = name.sup() != nullptr && name.sup()->tokens.front().is_sign(U"∗⋆+");
    return is_variable || has_label ? Verdict::variable : Verdict::constant;
  }
  if (name.style == Style::upright) return Verdict::constant;
  if (symbol == "nums1.e"_symbol) return judge_e(evidence, name, is_variable);
  if (is_variable) return Verdict::variable;
  if (evidence.has_transcendental) return Verdict::doubtful_constant;
  return name.follows_operand || name.precedes_operand || name.sup() != nullptr
             ? Verdict::doubtful_variable
             : Verdict::variable;
}

/// Makes one variable of each indexed name that a binder around it binds.
void merge_bound_indices(Builder& builder, Node* root) {
  struct Visit {
    Node* node;
    bool is_leaving;
  };
  std::unordered_map<std::string_view, std::size_t> open_binders;
  std::vector<Visit> pending{{root, false}};
  while (!pending.empty()) {
    const auto [node, is_leaving] = pending.back();
    pending.pop_back();
    if (node->kind() == Kind::bind) {
      for (Node* variable : node->children()[1]->children()) {
        std::size_t& count = open_binders[variable_name(variable)];
        count = is_leaving ? count - 1 : count + 1;
      }
      if (is_leaving) continue;
      pending.push_back({node, true});
    } else if (is_index(node) && is_bindable(node)) {
      const std::string name = name_of_indexed(node);
      if (const auto found = open_binders.find(name);
          found != open_binders.end() && found->second > 0) {
        *node = *builder.variable(found->first);
      }
    }
    for (Node* child : node->children()) pending.push_back({child, false});
  }
}

}  // namespace

Node* read_name(Builder& builder, const Token& name) {
  if (name.intended != nullptr) return builder.symbol(name.intended);
  if (const Symbol* linked = linked_symbol(builder, name)) return builder.symbol(linked);
  const bool is_declared = name.link != nullptr && name.use() == Use::likely_constant;
  const Symbol* symbol = name.entry != nullptr && !is_declared ? name.entry->symbol : nullptr;
  if (symbol == nullptr) {
    const bool is_sign = binds(name.use()) && !name.is_word && !name.is_letter;
    return is_sign ? builder.sign(name.text) : builder.variable(name.text);
  }
  if (symbol == "complex1.imaginary"_symbol && name.text == "Im") {
    // Alone it is as often the image of a map.
    const bool is_complex =
        builder.evidence.has_real_part || (builder.evidence.letters & letter_bit('i')) != 0;
    if (!builder.evidence.has_real_part) builder.guess(Guess::word);
    if (!is_complex) return builder.variable(name.text);
  }
  // With no argument it is the Reynolds number.
  if (name.text == "Re" && !name.precedes_operand && name.link == nullptr)
    return builder.variable(name.text);
  if (name.use() != Use::likely_constant) return builder.symbol(symbol);
  Node* variable = builder.variable(name.text);
  const Verdict verdict = judge_constant(builder.evidence, name);
  if (verdict != Verdict::variable) {
    builder.likely_constants.push({variable,
                                   verdict == Verdict::doubtful_variable ? nullptr : symbol,
                                   verdict != Verdict::constant});
  }
  return variable;
}

Node* read_primed_name(Builder& builder, const Token& name) {
  if (name.primes == 0) return read_name(builder, name);
  const Symbol* linked = linked_symbol(builder, name);
  if (linked != nullptr) return differentiated(builder, builder.symbol(linked), name.primes);
  std::string text(name.text);
  for (unsigned i = 0; i < name.primes; ++i) text += "ʹ";
  return builder.variable(builder.arena().keep(text));
}

bool is_bindable(const Node* term) {
  return term->kind() == Kind::variable ||
         (term->weight() <= heaviest_bindable && base_of(term)->kind() == Kind::variable);
}

std::string name_of_indexed(const Node* term) {
  std::string name;
  std::vector<const Node*> pending{term};
  while (!pending.empty()) {
    const Node* node = pending.back();
    pending.pop_back();
    pending.insert(pending.end(), node->children().rbegin(), node->children().rend());
    if (!node->children().empty() || node->symbol() == "notation.index"_symbol) continue;
    if (node->symbol() == "notation.upper_index"_symbol) {
      name.append(name.empty() ? "" : "_").append("upper");
    } else if (node->symbol() != nullptr || node->kind() <= Kind::string) {
      name.append(name.empty() ? "" : "_")
          .append(node->symbol() != nullptr ? node->symbol()->name : node->event.text());
    }
  }
  // The base comes first, so that the name starts as it does.
  if (name.starts_with("upper_")) name = name.substr(6) + "_upper";
  std::string scratch;
  return std::string(object::as_name(name, scratch));
}

std::uint64_t letter_of(const Node* term) {
  const std::string_view name = base_of(term)->event.text();
  std::size_t at = 0;
  return letter_bit(is_query_name(name) ? query_mark : without_style(utf8::next(name, at)).plain);
}

void settle_variables(Builder& builder, Node* term) {
  if (builder.binds_indexed_name) merge_bound_indices(builder, term);
  for (const auto& [node, symbol, is_guess] : builder.likely_constants) {
    if (node->kind() != Kind::variable || builder.evidence.uses_of(node->event.text()).is_bound)
      continue;
    if (symbol != nullptr) node->event = object::Event::of(symbol);
    if (is_guess) builder.guess(Guess::constant);
  }
  builder.likely_constants.clear();
  builder.binds_indexed_name = false;
}

}  // namespace mathstream::presentation
