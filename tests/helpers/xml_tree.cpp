#include "helpers/xml_tree.hpp"

#include <expat.h>

#include <stdexcept>
#include <utility>

namespace test {
namespace {

using Open = std::vector<XmlElement>;

void on_start(void* data, const char* qualified, const char** attributes) {
  const std::string name = qualified;
  const std::size_t bar = name.rfind('\1');
  XmlElement& element = static_cast<Open*>(data)->emplace_back();
  element.uri = bar == std::string::npos ? "" : name.substr(0, bar);
  element.name = name.substr(bar + 1);
  for (; *attributes != nullptr; attributes += 2) element.attributes[attributes[0]] = attributes[1];
}

void on_end(void* data, const char* /*name*/) {
  Open& open = *static_cast<Open*>(data);
  XmlElement element = std::move(open.back());
  open.pop_back();
  std::string& inner = open.back().inner;
  inner.append("<").append(element.name);
  for (const auto& [key, value] : element.attributes) {
    inner.append(" ").append(key.substr(key.rfind('\1') + 1)).append("='" + value + "'");
  }
  inner += element.inner.empty() ? "/>" : ">" + element.inner + "</" + element.name + ">";
  open.back().children.push_back(std::move(element));
}

void on_text(void* data, const char* text, int size) {
  XmlElement& element = static_cast<Open*>(data)->back();
  element.text.append(text, static_cast<std::size_t>(size));
  element.inner.append(text, static_cast<std::size_t>(size));
}

}  // namespace

XmlElement parse_xml(std::string_view xml) {
  Open open(1);
  XML_Parser parser = XML_ParserCreateNS(nullptr, '\1');
  XML_SetUserData(parser, &open);
  XML_SetElementHandler(parser, on_start, on_end);
  XML_SetCharacterDataHandler(parser, on_text);
  const bool good = XML_Parse(parser, xml.data(), static_cast<int>(xml.size()), 1) == XML_STATUS_OK;
  XML_ParserFree(parser);
  if (!good) throw std::runtime_error("not well-formed: " + std::string(xml.substr(0, 2000)));
  return std::move(open.front().children.front());
}

}  // namespace test
