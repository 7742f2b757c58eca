#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// Character and entity references. Each `text` starts with an `&`.
namespace mathstream::scan {

inline constexpr std::size_t longest_reference = 80;

/// The name in the reference, without its `&` and `;`. Empty if there is none.
std::string_view reference_name(std::string_view text);
/// Whether every XML parser knows the reference.
bool is_predefined(std::string_view name);
/// The character that such a one stands for, or `utf8::invalid`.
char32_t referent_of(std::string_view name);
/// What a named entity of HTML or MathML stands for, as XML. Empty if there is none of that name.
std::string_view entity_value(std::string_view name);

/// HTML takes references to these for the characters of windows-1252.
constexpr bool is_control_code(char32_t character) { return character >= 0x80 && character < 0xA0; }

struct Reference {
  std::size_t size;
  std::string as_xml;
};

/// Reads a reference as the HTML standard does, which needs no `;` after a number or one of the
/// oldest names. Nothing if the `&` is only itself.
std::optional<Reference> read_html_reference(std::string_view text, bool in_attribute);

/// Character data that need not be well-formed, with its CDATA sections opened and the references
/// that are known resolved.
std::string read_loose_text(std::string_view text);

}  // namespace mathstream::scan
