#include "support/xml_text.hpp"

namespace mathstream {
namespace {

constexpr std::string_view reference_for(char c, bool quoted) {
  switch (c) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '\t': return "&#9;";
    case '\n': return "&#10;";
    case '\r': return "&#13;";
    case '"': return quoted ? "&quot;" : "";
    default: return "";
  }
}

void write_escaped(Buffer& out, std::string_view text, bool quoted) {
  std::size_t written = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view reference = reference_for(text[at], quoted);
    if (reference.empty()) continue;
    out << text.substr(written, at - written) << reference;
    written = at + 1;
  }
  out << text.substr(written);
}

}  // namespace

void write_xml_text(Buffer& out, std::string_view text) { write_escaped(out, text, false); }

void write_xml_attribute(Buffer& out, std::string_view name, std::string_view value) {
  out << ' ' << name << "=\"";
  write_escaped(out, value, true);
  out << '"';
}

}  // namespace mathstream
