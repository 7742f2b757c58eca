// Which keys each kind of element has in JSON, and what each key holds.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "formats/json/read/elements.hpp"

namespace mathstream::read::json {

constexpr std::uint32_t bits_of(std::initializer_list<Element::Key> keys) {
  std::uint32_t bits = 0;
  for (const Element::Key key : keys) bits |= 1U << static_cast<unsigned>(key);
  return bits;
}

/// How many arrays lie between `key` and its elements or bytes.
int arrays_under(Element::Key key);
/// Whether the value of a leaf may stand under `key` as a string.
bool takes_string(Element::Key key);
std::string_view what_stands_under(Element::Key key);
/// What is wrong with the keys of a whole element, or nothing.
std::string flaw_of_keys(const Element& element);

}  // namespace mathstream::read::json
