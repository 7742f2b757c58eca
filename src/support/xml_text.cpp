#include "support/xml_text.hpp"

#include <algorithm>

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

std::string read_xml_text(std::string_view written) {
  std::string text;
  while (!written.empty()) {
    constexpr std::string_view escaped = "<>&\t\n\r";
    const auto* known = std::ranges::find_if(
        escaped, [written](char c) { return written.starts_with(reference_for(c, false)); });
    text += known != escaped.end() ? *known : written.front();
    written.remove_prefix(known != escaped.end() ? reference_for(*known, false).size() : 1);
  }
  return text;
}

void write_xml_attribute(Buffer& out, std::string_view name, std::string_view value) {
  out << ' ' << name << "=\"";
  write_escaped(out, value, true);
  out << '"';
}

}  // namespace mathstream
