#include "formats/presentation/intent/syntax.hpp"

#include <algorithm>
#include <utility>

#include "object/names.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

bool is_intent_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const std::size_t point = text.find('.');
  return consists_of(text.substr(0, point), is_digit) &&
         (point == npos || consists_of(text.substr(point + 1), is_digit));
}

}  // namespace

std::string_view IntentScanner::take_name() {
  const std::string_view name = rest_.substr(0, rest_.find_first_of("(),:$ \t\r\n"));
  rest_.remove_prefix(name.size());
  return name;
}

IntentScanner::Item IntentScanner::next() {
  rest_.remove_prefix(skip_space(rest_));
  const bool has_no_arguments = std::exchange(is_after_open_, false) && rest_.starts_with(')');
  return std::exchange(expects_term_, false) && !has_no_arguments ? take_term() : take_after_term();
}

IntentScanner::Item IntentScanner::take_term() {
  const bool is_reference = rest_.starts_with('$');
  if (is_reference) rest_.remove_prefix(1);
  text_ = take_name();
  if (object::is_name(text_)) return is_reference ? Item::reference : Item::name;
  return !is_reference && is_intent_number(text_) ? Item::number : Item::fault;
}

IntentScanner::Item IntentScanner::take_after_term() {
  while (rest_.starts_with(':')) {
    rest_.remove_prefix(1);
    if (!object::is_name(take_name())) return Item::fault;
    rest_.remove_prefix(skip_space(rest_));
  }
  if (rest_.empty()) return depth_ == 0 ? Item::end : Item::fault;
  const char sign = rest_.front();
  rest_.remove_prefix(1);
  expects_term_ = sign != ')';
  if (sign == '(') {
    ++depth_;
    is_after_open_ = true;
    return Item::open;
  }
  if (depth_ == 0 || (sign != ',' && sign != ')')) return Item::fault;
  if (sign == ',') return Item::comma;
  --depth_;
  return Item::close;
}

}  // namespace mathstream::presentation
