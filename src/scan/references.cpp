#include "scan/references.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "scan/charset.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

struct Entity {
  const char* name;
  const char* value;
};

// NOLINTNEXTLINE(modernize-avoid-c-arrays): too many rows for std::to_array under Clang.
constexpr Entity entities[] = {
#include "entity_table.inc"
    // MathML 1 had these too.
    {"infty", "&#x221E;"}, {"true", "true"}, {"false", "false"},
    {"NotANumber", "NaN"}, {"NaN", "NaN"},
};

constexpr std::string_view need_no_semicolon =
    " AElig AMP Aacute Acirc Agrave Aring Atilde Auml COPY Ccedil ETH Eacute Ecirc Egrave Euml GT"
    " Iacute Icirc Igrave Iuml LT Ntilde Oacute Ocirc Ograve Oslash Otilde Ouml QUOT REG THORN"
    " Uacute Ucirc Ugrave Uuml Yacute aacute acirc acute aelig agrave amp aring atilde auml brvbar"
    " ccedil cedil cent copy curren deg divide eacute ecirc egrave eth euml frac12 frac14 frac34 gt"
    " iacute icirc iexcl igrave iquest iuml laquo lt macr micro middot nbsp not ntilde oacute ocirc"
    " ograve ordf ordm oslash otilde ouml para plusmn pound quot raquo reg sect shy sup1 sup2 sup3"
    " szlig thorn times uacute ucirc ugrave uml uuml yacute yen yuml ";

bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }

std::optional<Reference> read_html_number(std::string_view text) {
  const bool hexadecimal = text.size() > 2 && to_lower(text[2]) == 'x';
  const char* const digits = text.begin() + (hexadecimal ? 3 : 2);
  std::uint32_t code = 0;
  const char* end = std::from_chars(digits, text.end(), code, hexadecimal ? 16 : 10).ptr;
  if (end == digits) return std::nullopt;
  if (end != text.end() && *end == ';') ++end;
  if (code == 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) code = 0xFFFD;
  if (is_control_code(code)) code = charset_named("windows-1252")->upper_half[code - 0x80];
  return Reference{static_cast<std::size_t>(end - text.begin()),
                   concat("&#", std::to_string(code), ";")};
}

/// Resolves the references of XML in `xml`.
void append_resolved(std::string_view xml, std::string& out) {
  while (!xml.empty()) {
    const std::string_view name = xml.starts_with('&') ? reference_name(xml) : "";
    const char32_t character = referent_of(name);
    character == utf8::invalid ? out.push_back(xml.front()) : utf8::append(out, character);
    xml.remove_prefix(character == utf8::invalid ? 1 : name.size() + 2);
  }
}

}  // namespace

std::string_view reference_name(std::string_view text) {
  const std::size_t end = text.substr(0, longest_reference).find(';');
  return end == npos ? std::string_view() : text.substr(1, end - 1);
}

bool is_predefined(std::string_view name) {
  return name.starts_with('#') || is_one_of(name, {"lt", "gt", "amp", "quot", "apos"});
}

char32_t referent_of(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> predefined{
      {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [known, character] : predefined) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return utf8::invalid;
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(name.begin(), name.end(), code, hexadecimal ? 16 : 10);
  return error == std::errc() && end == name.end() && code <= 0x10FFFF ? code : utf8::invalid;
}

std::string_view entity_value(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, std::string_view> index;
    for (const Entity& entity : entities) index.emplace(entity.name, entity.value);
    return index;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? std::string_view() : found->second;
}

std::optional<Reference> read_html_reference(std::string_view text, bool in_attribute) {
  constexpr std::size_t longest_old_name = 6;
  text = text.substr(0, longest_reference);
  if (text.starts_with("&#")) return read_html_number(text);
  const std::string_view whole = reference_name(text);
  if (std::string_view value = entity_value(whole); !value.empty()) {
    // MathML's DTD puts a blank before a combining mark, and HTML does not.
    if (value.starts_with(' ')) value.remove_prefix(1);
    return Reference{whole.size() + 2, std::string(value)};
  }
  for (std::size_t size = std::min(longest_old_name, text.size() - 1); size > 1; --size) {
    const std::string_view name = text.substr(1, size);
    if (!consists_of(name, is_alphanumeric) ||
        need_no_semicolon.find(concat(" ", name, " ")) == npos)
      continue;
    // This keeps the query of an address whole.
    const std::string_view next = text.substr(1 + size, 1);
    if (in_attribute && (next == "=" || consists_of(next, is_alphanumeric))) break;
    return Reference{1 + size, std::string(entity_value(name))};
  }
  return std::nullopt;
}

std::string read_loose_text(std::string_view text) {
  constexpr std::string_view opening = "<![CDATA[";
  std::string out;
  while (!text.empty()) {
    std::size_t size = 1;
    if (text.starts_with(opening)) {
      const std::size_t end = std::min(text.find("]]>"), text.size());
      out += text.substr(opening.size(), end - opening.size());
      size = std::min(end + 3, text.size());
    } else if (const auto reference =
                   text[0] == '&' ? read_html_reference(text, true) : std::nullopt) {
      append_resolved(reference->as_xml, out);
      size = reference->size;
    } else {
      out += text.front();
    }
    text.remove_prefix(size);
  }
  return out;
}

}  // namespace mathstream::scan
