#include "formats/presentation/markup/links.hpp"

#include <algorithm>
#include <string>

#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

/// An address as the DLMF's own pages have it, such as `10.2#E2`.
std::string address_in_dlmf(std::string_view href) {
  constexpr std::string_view site = "dlmf.nist.gov/";
  if (const std::size_t at = href.find(site); at != npos) href.remove_prefix(at + site.size());
  href.remove_prefix(std::min(href.find_first_not_of("./"), href.size()));
  std::string address(href);
  if (const std::size_t at = address.find(".html"); at != npos) address.erase(at, 5);
  return address;
}

bool is_in_dlmf(std::string_view address) {
  const std::string_view page = address.substr(0, address.find('#'));
  const std::size_t point = page.find('.');
  return page == "front/introduction" ||
         (point <= 2 && consists_of(page.substr(0, point), is_digit) &&
          consists_of(page.substr(point + 1), is_digit));
}

}  // namespace

const Link* read_link(std::string_view href, std::string_view title, const Lexicon& lexicon,
                      Arena& arena) {
  const std::string address = address_in_dlmf(href);
  const std::vector<const Pattern*>* patterns = lexicon.find_linked(address);
  if (patterns == nullptr && !is_in_dlmf(address)) {
    patterns = lexicon.find_linked(href);
    if (patterns == nullptr) return nullptr;
  }
  return arena.make(Link{patterns, arena.keep(title)});
}

}  // namespace mathstream::presentation
