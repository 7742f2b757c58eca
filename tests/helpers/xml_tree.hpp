#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace test {

/// An element as a namespace-aware Expat reads it, which shares no code with the product.
struct XmlElement {
  std::string uri;
  std::string name;
  std::map<std::string, std::string> attributes;
  std::vector<XmlElement> children;
  /// The text directly inside it.
  std::string text;
  /// All that is inside it, with no prefixes or declarations.
  std::string inner;

  [[nodiscard]] std::string attribute(const std::string& key) const {
    const auto found = attributes.find(key);
    return found == attributes.end() ? "" : found->second;
  }
};

/// Throws if `xml` is not well-formed.
XmlElement parse_xml(std::string_view xml);

}  // namespace test
