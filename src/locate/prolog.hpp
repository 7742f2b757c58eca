#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "scan/tags.hpp"

/// What a document says about how its formulas are to be read.
namespace mathstream::locate {

/// The end of the DOCTYPE that is open at `at`, or `npos`. Its internal subset may hold anything in
/// quotes, comments and instructions.
std::size_t end_of_doctype(std::string_view text, std::size_t at);

/// The encoding that an XML declaration or a `meta` tag names. Empty for a declaration with none.
std::optional<std::string_view> declared_encoding(const scan::Tag& tag,
                                                  const scan::TagReader& tags);

/// The `charset` of a `Content-Type`; empty if it has none.
std::string_view charset_in(std::string_view content_type);

/// What the first declaration in `head` names; empty if there is none.
std::string_view first_declared_encoding(std::string_view head);

}  // namespace mathstream::locate
