#include "vocabulary/elements.hpp"

#include <algorithm>
#include <array>

#include "support/ascii.hpp"
#include "support/bytes.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/element_table.hpp"
#include "vocabulary/treatment.hpp"

namespace mathstream::vocabulary {
namespace {

using object::known_symbols;

constexpr auto rows = [] {
  auto completed = table::rows;
  for (Element& row : completed) {
    row.as_written = counts_as_written(row);
    std::ranges::copy(row.name, row.padded_name.begin());
  }
  return completed;
}();

static_assert(std::ranges::all_of(rows, [](const Element& row) {
  return row.arity.least <= many_operands &&
         (row.arity.most < many_operands || row.arity.most == Arity::unbounded);
}));

auto index_by_symbol() {
  std::array<const Element*, known_symbols.size()> index{};
  for (const Element& row : rows) {
    for (const object::Symbol* symbol : {row.symbol, row.multiset}) {
      if (symbol == nullptr || index[position_of(symbol)] != nullptr) continue;
      index[position_of(symbol)] = &row;
    }
  }
  return index;
}

}  // namespace

constinit const NameIndex<Element> detail::elements_by_name = [] {
  NameIndex<Element> index;
  for (const Element& row : rows) index.add(sketch_name(row.name), row);
  return index;
}();

constinit const Element* const apply_element = std::ranges::find(rows, "apply", &Element::name);
constinit const Element* const math_element = std::ranges::find(rows, "math", &Element::name);
constinit const Element* const semantics_element =
    std::ranges::find(rows, "semantics", &Element::name);
constinit const Element* const annotation_xml_element =
    std::ranges::find(rows, "annotation-xml", &Element::name);

std::span<const Element> elements() { return rows; }

[[gnu::noinline]] const Element* find_element(std::string_view name) {
  return detail::elements_by_name.find(
      sketch_name(name), [name](const Element& row) { return same_bytes(row.name, name); });
}

const Element* find_variant(const Element& element, std::string_view value) {
  for (const Element& row : elements().subspan(number_of(element))) {
    if (row.name != element.name) break;
    if (row.variant == value) return &row;
  }
  return nullptr;
}

const Element* element_for(const object::Symbol* symbol) {
  static const auto by_symbol = index_by_symbol();
  return is_known(symbol) ? by_symbol[position_of(symbol)] : nullptr;
}

std::string markup_of(const Element& op) {
  const std::string type = op.variant.empty() ? "" : concat(" type=\"", op.variant, "\"");
  return concat("<", op.name, " xmlns=\"", mathml_namespace, "\"", type, "/>");
}

std::uint16_t number_of(const Element& element) {
  return static_cast<std::uint16_t>(&element - rows.data() + 1);
}

const Element* element_numbered(std::uint16_t number) {
  return number == 0 ? nullptr : &rows[number - 1U];
}

}  // namespace mathstream::vocabulary
