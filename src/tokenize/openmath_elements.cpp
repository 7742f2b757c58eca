#include "tokenize/openmath_elements.hpp"

#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "tokenize/payloads.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::tokenize {

using object::Kind;

void OpenMathElements::start(Kind kind, std::uint64_t offset) {
  const std::string_view name = vocabulary::openmath_element(kind);
  kind_ = kind;
  offset_ = offset;
  for (const Attribute& attribute : attributes_) {
    if (utf8::is_xml_text(attribute.value)) continue;
    fail(offset, concat("the ", attribute.name, " of ", in_brackets(name),
                        " is not text in UTF-8, or has a control character"));
  }
  if (!failed()) handler_->start(name, attributes_, offset);
  attributes_.clear();
}

void OpenMathElements::content(std::string_view text) {
  if (failed()) return;
  if (kind_ == Kind::foreign && utf8::is_xml_text(text)) {
    return deliver_payload(text, *handler_, *diagnostics_, offset_);
  }
  if (kind_ == Kind::foreign)
    return fail(offset_, "the foreign object is not text in UTF-8, or has a control character");
  if (kind_ == Kind::string) {
    if (std::string flaw = flaw_of_string(text, xml_strings_); !flaw.empty())
      return fail(offset_, std::move(flaw));
  }
  handler_->text(text, offset_);
}

void OpenMathElements::end(std::uint64_t offset) {
  if (!failed()) handler_->end(offset);
}

std::string flaw_of_string(std::string_view text, bool for_xml) {
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = utf8::next(text, at);
    if (character == utf8::invalid) return "the string is not valid Unicode";
    if (for_xml && !utf8::is_xml_character(character)) {
      return concat("the string has character ", std::to_string(character),
                    ", which XML cannot hold; om-json and om-binary can");
    }
  }
  return {};
}

}  // namespace mathstream::tokenize
