#pragma once

#include <optional>

#include "write/term.hpp"

namespace mathstream::write::fmathl {

/// A lambda, as a part of a type that binds. In a record a node binds its variables in all its
/// parts, but in OpenMath a domain lies outside, so not every domain can go with it.
struct Abstraction {
  static std::optional<Abstraction> of(Term term);
  /// One that another type may take in.
  static std::optional<Abstraction> within(Term term) {
    return term.has_id() ? std::nullopt : of(term);
  }

  [[nodiscard]] bool would_capture(Term domain) const;
  /// The condition of a domain that is only one on these variables, if it would be read as that.
  [[nodiscard]] std::optional<Term> condition_of(Term domain) const;
  [[nodiscard]] bool ranges_over(Term domain) const {
    return condition_of(domain) || !would_capture(domain);
  }

  Terms variables;
  Term body;
};

}  // namespace mathstream::write::fmathl
