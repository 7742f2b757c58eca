#pragma once

#include <string>
#include <string_view>

#include "support/buffer.hpp"

namespace mathstream {

inline constexpr std::string_view mathml_namespace = "http://www.w3.org/1998/Math/MathML";
inline constexpr std::string_view openmath_namespace = "http://www.openmath.org/OpenMath";
inline constexpr std::string_view xml_namespace = "http://www.w3.org/XML/1998/namespace";

/// No prefix may be bound to these.
constexpr bool is_reserved_namespace(std::string_view uri) {
  return uri == xml_namespace || uri == "http://www.w3.org/2000/xmlns/";
}

struct QualifiedName {
  std::string_view prefix;
  std::string_view local;
};

constexpr QualifiedName split_name(std::string_view name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] == ':') return {name.substr(0, i), name.substr(i + 1)};
  }
  return {{}, name};
}

/// Whether an attribute of this name binds a prefix, or the default namespace.
constexpr bool is_namespace_declaration(std::string_view name) {
  return name.starts_with("xmlns") && (name.size() == 5 || name[5] == ':');
}
constexpr std::string_view declared_prefix(std::string_view name) {
  return name.substr(name.size() == 5 ? 5 : 6);
}

/// Writes character data. Tabs and line breaks become references, so a result is always one line.
void write_xml_text(Buffer& out, std::string_view text);
/// Undoes `write_xml_text`.
std::string read_xml_text(std::string_view written);
/// Writes ` name="value"`.
void write_xml_attribute(Buffer& out, std::string_view name, std::string_view value);

}  // namespace mathstream
