#pragma once

#include <string>
#include <string_view>

#include "support/buffer.hpp"
#include "support/xml_text.hpp"

/// The wildcards of MathWebSearch and NTCIR. One is a variable whose alternate representation is
/// its element.
namespace mathstream::vocabulary::query_variable {

inline constexpr std::string_view element = "qvar";
inline constexpr std::string_view encoding = "MWS-Query";

/// There are two. Any other, or none, stands for NTCIR's.
constexpr std::string_view namespace_for(std::string_view declared) {
  constexpr std::string_view of_mathwebsearch = "http://www.mathweb.org/mws/ns";
  return declared == of_mathwebsearch ? of_mathwebsearch : "http://search.mathweb.org/ns";
}

/// NTCIR has the name in an attribute and MathWebSearch as the text, so both are written.
inline void write(Buffer& out, std::string_view prefix, std::string_view uri,
                  std::string_view name) {
  const std::string_view colon = prefix.empty() ? "" : ":";
  out << '<' << prefix << colon << element << " xmlns" << colon << prefix << "=\"" << uri << '"';
  write_xml_attribute(out, "name", name);
  write_xml_text(out << '>', name);
  out << "</" << prefix << colon << element << '>';
}

/// As the content of a foreign object.
inline std::string markup(std::string_view uri, std::string_view name) {
  Buffer out;
  write(out, "", uri, name);
  return std::string(out.view());
}

/// The name of one that has none, and so matches apart from all others.
inline std::string made_up_name(unsigned number) { return '_' + std::to_string(number); }

}  // namespace mathstream::vocabulary::query_variable
