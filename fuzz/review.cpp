// The page for review: whatever a source has, its rows have only the page's own markup.
#include "input.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mathstream;
  fuzz::Input input(data, size);
  Options options = input.options(Emit::review);
  options.infer = input.below(2) == 0;
  const std::string page = test::convert(input.text(), options).output;
  fuzz::require(utf8::is_xml_text(page), "the page is text");
  std::string_view rows = std::string_view(page).substr(page.find("<tbody>") + 1);
  rows = rows.substr(0, rows.rfind("</tbody>"));
  for (std::size_t at = rows.find('<'); at != npos; at = rows.find('<', at + 1)) {
    std::string_view tag = rows.substr(at + 1, rows.find('>', at) - at - 1);
    if (tag.starts_with('/')) tag.remove_prefix(1);
    const std::string_view name = tag.substr(0, tag.find(' '));
    fuzz::require(
        is_one_of(name, {"tr", "td", "div", "code", "p", "b", "small"}) ||
            (name.starts_with('m') && !is_one_of(name, {"meta", "maction", "mglyph", "marquee"})),
        "only its own elements");
    if (name == "b") continue;
    for (const std::string_view active : {" on", " href", " style", " src", " id"})
      fuzz::require(tag.find(active) == npos, "no attribute that acts");
  }
  return 0;
}
