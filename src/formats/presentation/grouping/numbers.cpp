#include "formats/presentation/grouping/numbers.hpp"

#include <string>

#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

bool is_digits(const Token* token) {
  return token != nullptr && token->role == Role::number && consists_of(token->text, is_digit);
}

bool joins_digits(const Token& before, const Token& digits, bool has_point) {
  if (before.text.find('e') != npos) return false;
  if (before.gap == 0)
    return digits.is_bare() || before.role != Role::number || before.text.size() == 1;
  return before.gap <= word_space && (has_point || digits.text.size() == 3);
}

/// A comma before three digits that are unlikely to be a number of a list.
bool is_thousands_comma(RowEditor& editor, std::size_t distance, std::string_view digits) {
  const Token& comma = *editor.ahead(distance);
  const Token* next = editor.ahead(distance + 1);
  if (comma.separator != Separator::comma || comma.gap > thin_space || digits.front() == '0' ||
      next == nullptr || next->role != Role::number || next->text.find('e') != npos ||
      next->text.substr(0, next->text.find('.')).size() != 3) {
    return false;
  }
  if (next->text.front() == '0' || distance > 1) return true;
  const Token* sign = editor.kept();
  const bool is_operand =
      digits.size() <= 3 && sign != nullptr && sign->role == Role::sign &&
      (!sign->is_sign(U"−") || (editor.kept(1) != nullptr && editor.kept(1)->is_relation()));
  if (!next->is_joined) {
    if (is_operand) editor.row.declare(Guess::scope);
    return is_operand;
  }
  // Temml makes one element of `12,180` even in a list.
  const bool is_listed = sign != nullptr ? sign->role == Role::open || sign->role == Role::separator
                                         : editor.row.is_script;
  if (is_listed && digits.size() <= 3) editor.row.declare(Guess::scope);
  return !is_listed && digits.size() <= 3;
}

bool is_period(const Token* token) {
  return token != nullptr && token->is(Role::over, combining_bar) &&
         is_digits(token->first->sole());
}

/// Keeps `count` tokens as one. A barred period after them takes their digits as its text.
void keep_number(RowEditor& editor, std::size_t count, std::string& digits) {
  const bool has_point = digits.find('.') != npos;
  const std::size_t period = has_point ? count : count + 1;
  if (is_period(editor.ahead(period)) && editor.ahead(count - 1)->is_bare() &&
      (has_point || editor.ahead(count)->is_sign(U"."))) {
    if (!has_point) digits += '.';
    count = period + 1;
  }
  editor.keep(count).text = editor.arena.keep(digits);
}

}  // namespace

bool starts_number(const RowEditor& editor) {
  const Token& token = *editor.ahead(0);
  if (token.role == Role::number) return true;
  return token.is_sign(U".") && token.gap == 0 && token.is_bare() && is_digits(editor.ahead(1)) &&
         (editor.kept() == nullptr || !editor.kept()->ends_operand());
}

void join_number(RowEditor& editor) {
  const bool has_whole = editor.ahead(0)->role == Role::number;
  const Token* next = editor.ahead(1);
  if (has_whole && (next == nullptr || (next->role != Role::number && next->code != '.' &&
                                        next->code != ',' && !is_period(next)))) {
    editor.keep(1);
    return;
  }
  std::string digits(has_whole ? editor.ahead(0)->text : "0.");
  std::size_t count = 1;
  bool has_point = digits.find_first_of(".e") != npos;
  for (; editor.ahead(count) != nullptr && editor.ahead(count - 1)->is_bare(); ++count) {
    const Token& before = *editor.ahead(count - 1);
    const Token& token = *editor.ahead(count);
    const bool is_product =
        before.joiner == Joiner::times && editor.survey.has_links && before.role == Role::number;
    if (is_digits(&token) && !is_product && joins_digits(before, token, has_point)) {
      digits += token.text;
    } else if (token.is_sign(U".") && token.is_bare() && !has_point &&
               is_digits(editor.ahead(count + 1)) && token.gap == 0) {
      digits += '.';
      has_point = true;
    } else if (!has_point && is_thousands_comma(editor, count, digits)) {
      const std::string_view group = editor.ahead(++count)->text;
      digits += group;
      has_point = group.size() > 3;
    } else {
      break;
    }
  }
  keep_number(editor, count, digits);
}

}  // namespace mathstream::presentation
