#pragma once

#include "rules/construct.hpp"

namespace mathstream::rules {

struct DomainStyle {
  /// What a pair of limits becomes.
  const Symbol* interval = "interval1.interval"_symbol;
  /// What a condition becomes.
  const Symbol* suchthat = "set1.suchthat"_symbol;
  /// Use `suchthat` even for a condition that only names a set.
  bool keep_condition = false;
};

/// The limits, intervals and domains of application as one set. Null if there are none.
Node* range_of(Construct& c, const Symbol* interval);

/// The set that all qualifiers together let the variables range over. Null if there are none.
Node* domain_of(Construct& c, const DomainStyle& style = {});

/// The same, but with no qualifier the set of the variables' type, or else an unspecified one.
Node* domain_or_universe(Construct& c, const DomainStyle& style = {});

}  // namespace mathstream::rules
