#pragma once

#include <optional>

#include "formats/mathml/write/plan.hpp"

namespace mathstream::write::mathml {

/// An operand that an idiom writes as `bvar` elements and a body. Any other is a body alone.
struct Function {
  explicit Function(Term term);

  Terms variables{};
  Term body;

  [[nodiscard]] bool is_lambda() const { return variables.size > 0; }
  [[nodiscard]] bool is_identity() const;
};

/// What the rule of a construct makes of limits and of conditions.
struct DomainSymbols {
  const Symbol* interval = "interval1.interval"_symbol;
  const Symbol* suchthat = "set1.suchthat"_symbol;
};

/// Plans the `bvar` elements, and the qualifiers that are read as `domain`. They stand in
/// `construct`.
void plan_qualifiers(Plan& plan, Term construct, Terms variables, Term domain,
                     const DomainSymbols& symbols = {});

/// The same for the domain `suchthat(universe, predicate)`.
void plan_condition(Plan& plan, Term construct, Term universe, const Function& predicate);

}  // namespace mathstream::write::mathml
