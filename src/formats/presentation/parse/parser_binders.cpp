#include <algorithm>
#include <memory>

#include "formats/presentation/parse/application.hpp"
#include "formats/presentation/parse/binders.hpp"
#include "formats/presentation/parse/bindings.hpp"
#include "formats/presentation/parse/differentials.hpp"
#include "formats/presentation/parse/parser.hpp"
#include "formats/presentation/parse/variables.hpp"

namespace mathstream::presentation {

void RowParser::take_binder(const Token& binder) {
  Builder& builder = *builder_;
  const bool is_integral = binder.use() == Use::integral;
  Binding* binding =
      builder.arena().make(is_integral ? Binding(builder.arena()) : binding_of(builder, binder));
  // In `lim f ⋅ lim g` the second binds the same variable, so it is not inside the first.
  const Pending* top = stacks_.top();
  const bool is_factor =
      top != nullptr && top->kind == Pending::Kind::infix && top->priority > priority::binder;
  if (is_factor && !stacks_.binders.empty() && stacks_.binders.back() + 2 == stacks_.depth()) {
    const Pending& outer = stacks_.at(stacks_.binders.back());
    const auto is_bound_again = [&outer](Node* variable) {
      return variable->kind() == Kind::variable &&
             std::ranges::any_of(outer.binding->variables, [variable](Node* bound) {
               return variable_name(bound) == variable_name(variable);
             });
    };
    if (outer.kind == Pending::Kind::binder &&
        std::ranges::any_of(binding->variables, is_bound_again)) {
      const Infix product = stacks_.withdraw_infix();
      stacks_.reduce_to(stacks_.binders.back());
      stacks_.push_infix(product);
    }
  }
  if (is_integral) letters_ = 0;
  stacks_.push_prefix({{.token = &binder, .priority = priority::binder},
                       is_integral ? Pending::Kind::integral : Pending::Kind::binder,
                       false,
                       false,
                       binding});
}

std::uint64_t RowParser::letters_of_next_term() const {
  std::uint64_t letters = 0;
  for (std::size_t distance = 1; !ends_at(distance); ++distance) {
    const Token& token = *ahead(distance);
    if (binds(token.use())) return 0;
    if (token.infix_priority() > 0 && token.infix_priority() <= priority::sum) break;
    letters |= letters_of(token);
  }
  return letters;
}

/// A sum ends at a plus, unless its variable is in the next term; an integral, unless its
/// differential is still to come.
void RowParser::end_binders_before_sum(const Token& sign) {
  if (stacks_.binders.empty()) return;
  const std::uint64_t letters = letters_of_next_term();
  while (!stacks_.binders.empty()) {
    Pending& binder = stacks_.at(stacks_.binders.back());
    const bool is_integral = binder.kind == Pending::Kind::integral;
    const bool reaches = is_integral ? sign.differential_ahead && binder.binding->variables.empty()
                                     : (binder.binding->letters & letters) != 0;
    if (reaches) {
      if (!is_integral) builder_->guess(Guess::scope);
      binder.priority = priority::long_binder;
      return;
    }
    stacks_.reduce_to(stacks_.binders.back());
  }
}

/// Whether the differential in hand, of `name`, is a part of a form or a measure: `F ⋅ dr`,
/// `P dx + Q dy`, `dμ(x)`, `d³x`, `∬ f dA`.
bool RowParser::is_form(const Pending& integral, const Token& name) const {
  if (integral.is_form || !tokens_[at_].is_bare() || name.role != Role::name ||
      name.use() >= Use::function)
    return true;
  const Token* next = ahead(2);
  const bool is_first = behind() == integral.token;
  if (behind()->is_sign(U"×∧") || (behind()->is_sign(U"⋅") && name.is_vector)) return true;
  if (next != nullptr && next->is_sign(U"∧")) return true;
  if (next != nullptr && next->is_sign(U"+−") && next->differential_ahead &&
      stacks_.waiting_integrals.size() == 1)
    return true;
  const bool is_measure = is_capital(name.code) || is_among(name.code, U"μνλσπ");
  if (next != nullptr && next->is(Role::group, '(') && name.gap == 0 && holds_arguments(*next) &&
      (is_measure || !is_first))
    return true;
  const bool has_more = next != nullptr && is_differential(*next);
  if (is_among(integral.token->code, U"∬∭∯")) return !has_more;
  // In `∫ f dμ` and `∫ u dv` the integrand depends on the name without showing it.
  const bool is_unmentioned = letters_ != 0 && (letters_ & letter_bit(name.code)) == 0;
  return is_unmentioned &&
         (is_among(name.code, U"μνuvfg") || (is_measure && integral.token->sup() == nullptr));
}

/// Adds the variable of the differential in hand to `binding`, and those of the differentials after
/// it unless another integral waits for them. Gives how many tokens they are.
std::size_t RowParser::take_variables(Binding& binding) {
  std::size_t taken = 0;
  while (ahead(taken + 1) != nullptr && is_differential(*ahead(taken)) && ahead(taken)->is_bare() &&
         ahead(taken + 1)->role == Role::name &&
         (taken == 0 || stacks_.waiting_integrals.size() == 1)) {
    const std::size_t before = binding.variables.size();
    add_variables(read_lone_name(*builder_, *ahead(taken + 1)), binding.variables);
    if (binding.variables.size() == before) break;
    binding.letters |= letter_bit(ahead(taken + 1)->code);
    taken += 2;
  }
  return taken;
}

/// Gives the differential in hand to the integral that waits for one, and ends that unless what
/// follows has its variable.
bool RowParser::take_differential() {
  if (stacks_.waiting_integrals.empty() || ahead(1) == nullptr || !ahead(1)->is_operand())
    return false;
  const bool is_numerator =
      ahead(3) != nullptr && ahead(2)->is_sign(U"/") && is_differential(*ahead(3));
  if (is_numerator || behind()->is_sign(U"/")) return false;
  const std::size_t place = stacks_.waiting_integrals.back();
  Pending& integral = stacks_.at(place);
  const std::size_t taken = is_form(integral, *ahead(1)) ? 0 : take_variables(*integral.binding);
  integral.is_form = taken == 0;
  if (integral.is_form) return false;
  stacks_.waiting_integrals.pop();
  // `x ⋅ dx`
  if (behind()->role == Role::sign && stacks_.expects_operand() &&
      stacks_.top()->kind == Pending::Kind::infix &&
      stacks_.top()->symbol == "arith1.times"_symbol) {
    stacks_.withdraw_infix();
  }
  at_ += taken - 1;
  const Token* next = ahead(1);
  if (stacks_.expects_operand()) {
    if (next != nullptr && (next->is_operand() || is_differential(*next))) return true;
    stacks_.push({builder_->integer("1")});
  }
  std::uint64_t letters = 0;
  if (next != nullptr && next->is_sign(U"/")) letters = letters_of_next_term();
  if (next != nullptr && next->is_operand()) letters = letters_of(*next);
  if ((letters & integral.binding->letters) == 0) stacks_.reduce_to(place);
  return true;
}

void RowParser::take_quantifier(const Token& quantifier) {
  // Under a sum, "for all" only repeats what the sum says.
  if (row_->place == Place::limit && at_ == 0 && quantifier.code == U'∀' && operand_at(1)) return;
  const bool is_nested = stacks_.depth() > 0 && stacks_.at(0).kind == Pending::Kind::quantifier;
  if (quantifier_) {
    end_quantified(true);
  } else if (!stacks_.expects_operand()) {
    end_part(Separator::gap);
  }
  if (!operand_at(1)) return stacks_.push({read_lone_name(*builder_, quantifier)});
  quantifier_ = stacks_.depth();
  quantified_.clear();
  if (!is_nested) letters_ = 0;
  has_relation_ = false;
  stacks_.push_prefix(
      {{.token = &quantifier, .priority = priority::quantifier}, Pending::Kind::quantifier});
}

void RowParser::end_quantified(bool is_last) {
  if (!stacks_.expects_operand() || stacks_.depth() > *quantifier_ + 1) {
    stacks_.reduce_to(*quantifier_ + 1);
    quantified_.push({stacks_.pop(), Separator::comma});
  }
  has_relation_ = false;
  if (!is_last) return;
  const std::span<Part> parts = builder_->arena().array<Part>(quantified_.size());
  std::uninitialized_copy(quantified_.begin(), quantified_.end(), parts.begin());
  stacks_.at(*quantifier_).parts = parts;
  quantifier_.reset();
}

/// Whether a further variable follows the comma in hand, rather than the body.
bool RowParser::has_more_quantified() const {
  const Token& name = *ahead(1);
  if (name.role != Role::name || name.use() >= Use::function) return false;
  const std::uint64_t own =
      name.scripts != nullptr ? letters_of(name) & ~letter_bit(name.code) : letter_bit(name.code);
  if ((own & letters_) != 0 && name.code != U'…') return false;
  if (ends_at(2) || ahead(2)->is_sign(U":.∈⊂⊆") || ahead(2)->use() == Use::quantifier) return true;
  return ahead(2)->is_sign(U"<>≤≥≠") && (!has_relation_ || !parts_.empty());
}

}  // namespace mathstream::presentation
