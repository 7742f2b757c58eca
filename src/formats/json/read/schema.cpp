#include "formats/json/read/schema.hpp"

#include <bit>

#include "support/ascii.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::read::json {
namespace {

using formats::json::Key;
using object::Kind;

struct Shape {
  std::uint32_t all_of = 0;
  std::uint32_t one_of = 0;
  std::uint32_t optional = 0;
};

Shape shape_of(Kind element) {
  using enum Key;
  switch (element) {
    case Kind::object: return {bits_of({object}), 0, bits_of({openmath})};
    case Kind::apply: return {bits_of({applicant}), 0, bits_of({arguments})};
    case Kind::error: return {bits_of({error}), 0, bits_of({arguments})};
    case Kind::bind: return {bits_of({binder, variables, object})};
    case Kind::attribution: return {bits_of({attributes, object})};
    case Kind::symbol: return {bits_of({cd, name})};
    case Kind::variable: return {bits_of({name})};
    case Kind::integer: return {0, bits_of({integer, decimal, hexadecimal})};
    case Kind::real: return {0, bits_of({real, decimal, hexadecimal})};
    case Kind::bytes: return {0, bits_of({bytes, base64})};
    case Kind::string: return {bits_of({string})};
    case Kind::reference: return {bits_of({href})};
    default: return {bits_of({foreign}), 0, bits_of({encoding})};
  }
}

std::string names_of(std::uint32_t keys) {
  std::string names;
  for (; keys != 0; keys &= keys - 1) {
    names.append(names.empty() ? "" : ", ")
        .append(in_quotes(name_of(static_cast<Key>(std::countr_zero(keys)))));
  }
  return names;
}

}  // namespace

int arrays_under(Key key) {
  if (key == Key::attributes) return 2;
  return key == Key::arguments || key == Key::variables || key == Key::bytes ? 1 : 0;
}

bool takes_string(Key key) { return key >= Key::decimal && key != Key::bytes; }

std::string_view what_stands_under(Key key) {
  if (key == Key::attributes) return "an array of pairs of objects";
  if (key == Key::bytes) return "an array of numbers from 0 to 255";
  if (key <= Key::arguments) return arrays_under(key) == 0 ? "an object" : "an array of objects";
  return takes_string(key) ? "a string" : "a number";
}

std::string flaw_of_keys(const Element& element) {
  if (!element.has(Key::kind)) return R"(the object has no "kind")";
  const std::string_view kind = vocabulary::openmath_element(element.kind);
  const Shape shape = shape_of(element.kind);
  const std::uint32_t allowed =
      shape.all_of | shape.one_of | shape.optional | bits_of({Key::kind, Key::id, Key::cdbase});
  if (const std::uint32_t extra = element.keys & ~allowed)
    return concat(kind, " takes no ", names_of(extra));
  if (const std::uint32_t missing = shape.all_of & ~element.keys)
    return concat(kind, " needs ", names_of(missing));
  if (shape.one_of != 0 && std::popcount(shape.one_of & element.keys) != 1) {
    return concat(kind, " needs one of ", names_of(shape.one_of));
  }
  return {};
}

}  // namespace mathstream::read::json
