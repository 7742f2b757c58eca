#include "formats/json/read/tokenizer.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <string>

#include "object/numbers.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::json {
namespace {

using formats::json::Key;
using object::Kind;

/// JSON has one type of number, so `1.0` and `1e21` are integers too. Any other stays as it is.
std::string whole_number(std::string_view number) {
  constexpr int greatest_exponent = 5000;
  object::Decimal parts = *object::parse_decimal(number);
  if (parts.exponent.starts_with('+')) parts.exponent.remove_prefix(1);
  int exponent = 0;
  const bool fits =
      parts.exponent.empty() ||
      std::from_chars(parts.exponent.begin(), parts.exponent.end(), exponent).ec == std::errc();
  const std::int64_t size = std::ssize(parts.whole) + exponent;
  if (concat(parts.whole, parts.fraction).find_first_not_of('0') == npos) return "0";
  if (parts.is_integer() || !fits || exponent > greatest_exponent || size <= 0)
    return std::string(number);
  std::string digits = concat(parts.whole, parts.fraction);
  if (digits.find_first_not_of('0', static_cast<std::size_t>(size)) != npos)
    return std::string(number);
  digits.resize(static_cast<std::size_t>(size), '0');
  return concat(parts.negative ? "-" : "", object::without_leading_zeros(digits));
}

/// XML lets white space break up digits and base64. In JSON that would glue two values, though
/// base64 is often wrapped into lines.
bool holds_several_values(const Element& leaf) {
  const std::string_view text = trim(leaf.value);
  if (leaf.kind == Kind::integer) return std::ranges::any_of(text, is_space);
  return leaf.kind == Kind::bytes && text.find_first_of(" \t") != npos;
}

}  // namespace

std::size_t Tokenizer::feed(std::string_view text, bool /*last*/) {
  read(text);
  return text.size();
}

void Tokenizer::read(std::string_view text) {
  arena_.reset();
  const Element* root = parse_json(text, deepest_, arena_, *diagnostics_);
  steps_.assign(1, {root, false});
  while (!steps_.empty() && !elements_.failed()) {
    const Step step = steps_.back();
    steps_.pop_back();
    if (step.ends) {
      elements_.end(step.element->offset);
    } else {
      start_element(*step.element);
    }
  }
}

void Tokenizer::start_element(const Element& element) {
  steps_.push_back({&element, true});
  elements_.set_unless_empty("id", element.id);
  elements_.set_unless_empty("cdbase", element.cdbase);
  if (!is_compound(element.kind)) return start_leaf(element);
  elements_.start(element.kind, element.offset);

  const auto first = std::ssize(steps_);
  for (const Element* child = element.last_child; child != nullptr; child = child->previous) {
    steps_.push_back({child, false});
  }
  const auto role = [](const Step& step) { return step.element->role; };
  const std::span<Step> children(steps_.begin() + first, steps_.end());
  if (!std::ranges::is_sorted(children, std::greater(), role))
    std::ranges::stable_sort(children, std::greater(), role);
}

void Tokenizer::start_leaf(const Element& leaf) {
  const bool is_hexadecimal = leaf.value_key == Key::hexadecimal;
  bool has_content = false;
  switch (leaf.kind) {
    case Kind::symbol: elements_.set("cd", leaf.qualifier); [[fallthrough]];
    case Kind::variable: elements_.set("name", leaf.value); break;
    case Kind::reference: elements_.set("href", leaf.value); break;
    case Kind::real: elements_.set(is_hexadecimal ? "hex" : "dec", leaf.value); break;
    default: elements_.set_unless_empty("encoding", leaf.qualifier); has_content = true;
  }
  elements_.start(leaf.kind, leaf.offset);
  if (leaf.kind == Kind::integer && is_hexadecimal != (leaf.value.find('x') != npos)) {
    elements_.fail(leaf.offset, R"(an integer has an x if, and only if, it is "hexadecimal")");
  } else if (leaf.value_key == Key::integer) {
    elements_.content(whole_number(leaf.value));
  } else if (holds_several_values(leaf)) {
    elements_.fail(leaf.offset, concat(in_quotes(name_of(leaf.value_key)), " has ",
                                       in_quotes(leaf.value), ", which is not one value"));
  } else if (has_content) {
    elements_.content(leaf.value);
  }
}

}  // namespace mathstream::read::json
