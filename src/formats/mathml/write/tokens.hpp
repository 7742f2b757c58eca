#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/mathml/write/plan.hpp"

namespace mathstream::write::mathml {

/// How a token is written beyond its content.
struct TokenStyle {
  std::string_view id{};
  /// Ready to be written, each with a blank before it.
  std::string_view attributes{};
  /// Where `cd="unknown"` would only say that the `definitionURL` is no dictionary's.
  bool without_cd = false;
};

/// Writes a leaf as a token, or for a symbol as a `csymbol`.
void write_token(Plan& plan, Term leaf, const TokenStyle& style);

/// The same for a variable or an integer that is spelt as it is, with no style. False for any other
/// term.
bool write_usual_token(Term term, Buffer& out);
/// The same as `write_token` for a symbol with no style, but quicker.
void write_head(Plan& plan, Term head);
/// Writes the `csymbol` alone. Directives have to follow unless `is_spelt_in_full`.
void write_csymbol(Plan& plan, const Symbol& symbol, const TokenStyle& style);
bool is_spelt_in_full(const Plan& plan, const Symbol& symbol);
void write_symbol_directives(const Plan& plan, const Symbol& symbol, Buffer& out);

/// The text of a `ci`, or the value of an attribute, that is read as `name`, if there is one.
std::optional<std::string> text_for_variable(std::string_view name);

/// Whether a value of `xsd:anyURI` can be trusted to be valid and to be read unchanged.
bool is_plain_uri(std::string_view uri);

}  // namespace mathstream::write::mathml
