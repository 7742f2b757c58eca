#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "scan/tags.hpp"
#include "support/ascii.hpp"

/// What a document says about how its formulas are to be read.
namespace mathstream::locate {

/// The end of the DOCTYPE that is open at `at`, or `npos`. Its internal subset may hold anything in
/// quotes and comments.
std::size_t end_of_doctype(std::string_view text, std::size_t at);

inline bool may_declare_encoding(const scan::Tag& tag) {
  return tag.type == scan::Tag::Type::instruction ||
         (tag.opens() && equals_ignoring_case(tag.name, "meta"));
}

/// The encoding that an XML declaration or a `meta` tag names. Empty for a declaration with none.
std::optional<std::string_view> declared_encoding(const scan::Tag& tag,
                                                  const scan::TagReader& tags);

}  // namespace mathstream::locate
