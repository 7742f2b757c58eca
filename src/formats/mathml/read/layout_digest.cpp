#include "formats/mathml/read/layout_digest.hpp"

#include "support/ascii.hpp"
#include "support/digest.hpp"
#include "support/xml_text.hpp"

namespace mathstream::read::mathml {

void LayoutDigest::clear() {
  open_.clear();
  elements_ = 0;
  has_number_ = has_plain_name_ = false;
  start("mrow", {});
}

[[gnu::noinline]] void LayoutDigest::start(std::string_view name, tokenize::Attributes attributes) {
  std::uint64_t style = 0;
  for (const auto& [key, value] : attributes) {
    if (is_namespace_declaration(key) || is_one_of(key, {"id", "xml:id", "xref"})) continue;
    style += digest_text(digest_text(empty_digest, split_name(key).local), trim(value));
  }
  const bool only_groups = name == "mrow" && style == 0;
  open_.push({digest_number(digest_text(empty_digest, name), style), only_groups});
  elements_ += only_groups ? 0 : 1;
  has_number_ |= name == "mn";
  has_plain_name_ |= name == "mi" && style == 0;
}

[[gnu::noinline]] void LayoutDigest::end() {
  const std::uint64_t child = open_.back().value();
  open_.pop();
  Open& parent = open_.back();
  parent.digest = digest_number(parent.digest, child);
  parent.last_child = child;
  ++parent.parts;
}

[[gnu::noinline]] void LayoutDigest::text(std::string_view text) {
  Open& element = open_.back();
  for (const char c : text) {
    if (is_space(c)) continue;
    element.digest = digest_byte(element.digest, c);
    element.last_child = 0;
    ++element.parts;
  }
}

std::uint64_t LayoutDigest::value() const {
  return elements_ == 1 && has_plain_name_ ? 0 : open_[0].value();
}

}  // namespace mathstream::read::mathml
