#pragma once

#include <string>
#include <string_view>

namespace test {

enum class Ids { expand, show };

/// An `OMOBJ` as one line. Throws unless it is valid OpenMath.
///
///     cd.name  symbol     x  variable     1  1.5f  integer, float     "s"  string
///     f(a, b)  apply      f[x: b]  bind   f!(a)  error     a{k: v}  attribution
///     `m`      foreign    %b%  bytes      @href  reference     #id=a  id, with `Ids::show`
std::string term(std::string_view openmath, Ids ids = Ids::expand);

/// XML from a shorthand in which `(...)` is an `application`, and `atom` spells a word with its
/// attributes.
std::string expand(std::string_view shorthand, const std::string& application,
                   std::string (*atom)(const std::string&, const std::string&));

/// Content MathML from a shorthand: `(plus x 1)` is an `apply`, `[bvar x]` any other element with
/// children. A word is an operator if MathML has it, else a `cn` or `ci`; `cd.name` is a `csymbol`.
/// `word:key=value` adds an attribute, and text between backquotes stands as it is.
std::string mathml(std::string_view shorthand);

}  // namespace test
