#include "helpers/formats.hpp"

#include <algorithm>

#include "helpers/xml_tree.hpp"

namespace test {
namespace {

// NOLINTBEGIN(misc-no-recursion)
bool has_nested_bound_attribution(const XmlElement& element) {
  return std::ranges::any_of(element.children, [&](const XmlElement& child) {
    const bool nests = element.name == "OMBVAR" && child.name == "OMATTR" &&
                       child.children.back().name == "OMATTR";
    return nests || has_nested_bound_attribution(child);
  });
}
// NOLINTEND(misc-no-recursion)

std::size_t count(const std::string& text, std::string_view part) {
  std::size_t found = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++found;
  return found;
}

}  // namespace

std::string bytes(std::string_view hexadecimal) {
  std::string all;
  while (!hexadecimal.empty()) {
    std::size_t size = 1;
    if (hexadecimal.front() == '\'') {
      size = hexadecimal.find('\'', 1) + 1;
      all += hexadecimal.substr(1, size - 2);
    } else if (hexadecimal.front() != ' ') {
      size = 2;
      all += static_cast<char>(std::stoi(std::string(hexadecimal.substr(0, size)), nullptr, 16));
    }
    hexadecimal.remove_prefix(size);
  }
  return all;
}

std::string reading(std::string_view input, const Options& options, Ids ids) {
  const Result result = convert(input, options);
  auto failure = result.failures.begin();
  std::string all;
  for (const std::string& one : result.terms(ids)) {
    const bool failed =
        one.starts_with("moreerrors.encodingError!") && failure != result.failures.end();
    all += (all.empty() ? "" : " ; ") + (failed ? "fails at " + *failure++ : one);
  }
  return all;
}

std::string through(Format format, const std::string& xml, Options options) {
  options.emit = Emit::objects;
  options.to = format;
  const std::string encoded = convert(xml, options).output;
  options.to = Format::openmath;
  // A record of FMathL is many times as long as its XML, and has to be held.
  options.limits = {};
  return convert(encoded, options).output;
}

std::string loss_through(Format format, const std::string& xml, const Options& options) {
  // Expanding many references could take exponential time.
  constexpr std::size_t most_references = 8;
  const bool has_respelt_integer =
      count(xml, ">x") + count(xml, ">-x") + count(xml, ">0") + count(xml, ">-0") >
      count(xml, ">0<");
  if (count(xml, "<OMR") > most_references || has_respelt_integer) return {};
  if (format == Format::om_json && has_nested_bound_attribution(parse_xml(xml))) return {};

  // The binary encoding gives each float one spelling.
  const bool has_floats = count(xml, "<OMF ") > 0;
  const auto normal = [&](const std::string& object) {
    return term(through(has_floats ? Format::om_binary : Format::openmath, object));
  };
  const std::string expected = normal(xml);
  const std::string back = normal(through(format, xml, options));
  return back == expected ? "" : expected + "\ncame back as\n" + back;
}

}  // namespace test
