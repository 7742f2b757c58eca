#pragma once

#include <string>
#include <string_view>

namespace mathstream::object {

/// OpenMath's rule for names and ids: an XML 1.1 name with no colon.
bool is_name(std::string_view text);
/// A name that has nothing like an escape in it, and so stands for itself.
bool is_plain_name(std::string_view text);

/// Any text as a name. Each offending character becomes `_xHHHH_`, and no two texts give the
/// same name. The result is `text` itself, or lies in `scratch`.
std::string_view escape_name(std::string_view text, std::string& scratch);

/// Undoes `escape_name`. What is no escape of a character of XML stays as it is.
std::string unescape_name(std::string_view name);

/// `text` if it is a name already, else its escape.
inline std::string_view as_name(std::string_view text, std::string& scratch) {
  return is_name(text) ? text : escape_name(text, scratch);
}

/// The name for the text of a `csymbol`. Strict MathML can spell a name such as `[]` only as its
/// escape, so such an escape is not escaped again.
std::string_view symbol_name(std::string_view text, std::string& scratch);

}  // namespace mathstream::object
