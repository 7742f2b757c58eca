#pragma once

#include <optional>
#include <string_view>

#include "formats/mathml/read/frame.hpp"
#include "read/reading.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read::mathml {

/// The attributes of an element that have a meaning in Content MathML. They last only as long as
/// its start tag.
struct Attributes {
  explicit Attributes(tokenize::Attributes all);

  tokenize::Attributes all;
  std::string_view id;
  std::string_view cd;
  std::string_view name;
  std::string_view base;
  std::string_view encoding;
  std::string_view alttext;
  std::optional<std::string_view> href;
  // A reader empties each of these once it has given it a meaning; what is left is attributed.
  std::string_view type;
  std::string_view definition_url;
  std::string_view closure;
  /// There is a `class`, a `style`, or an attribute of another namespace.
  bool has_others = false;
  bool has_order = false;

  [[nodiscard]] bool any_to_attribute() const {
    return has_others || !type.empty() || !definition_url.empty();
  }
};

/// The symbol that a URL of the form `base/cd#name` names, or null.
const Symbol* symbol_at(std::string_view url, Arena& arena);

/// The symbol that `cd` and `name`, as MathML spells them, name under the current `cdbase`.
const Symbol* symbol_named(Reading& reading, std::string_view cd, std::string_view name);

/// Opens an attribution for what is left of `attributes`, if anything is.
void attribute(Reading& reading, Frame& frame, const Attributes& attributes);

/// Pushes the key and value that give a term the type `type`.
void push_type(Reading& reading, std::string_view type);

constexpr Sort sort_of_type(std::string_view type) {
  if (type == "set") return Sort::set;
  return type == "multiset" ? Sort::multiset : Sort::other;
}

}  // namespace mathstream::read::mathml
