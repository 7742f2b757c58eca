#include "support/wide_text.hpp"

#include <bit>

#include "support/utf8.hpp"

namespace mathstream::wide {
namespace {

using namespace std::string_view_literals;

std::size_t unit_size(Form form) { return form >= Form::utf32_little ? 4 : 2; }

/// How far byte `index` of a unit is shifted in its value.
std::size_t shift_of(Form form, std::size_t index) {
  const bool is_little = form == Form::utf16_little || form == Form::utf32_little;
  return 8 * (is_little ? index : unit_size(form) - 1 - index);
}

/// Two printable characters or line breaks.
bool starts_with_ascii(std::string_view head, Form form) {
  const std::size_t size = unit_size(form);
  if (head.size() < 2 * size) return false;
  for (std::size_t i = 0; i < 2 * size; ++i) {
    const char c = head[i];
    const bool is_text = (c >= ' ' && c <= '~') || c == '\n' || c == '\r';
    if (shift_of(form, i % size) == 0 ? !is_text : c != 0) return false;
  }
  return true;
}

}  // namespace

Form detect(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return Form::utf32_little;
  if (head.starts_with("\0\0\xFE\xFF"sv)) return Form::utf32_big;
  if (head.starts_with("\xFF\xFE")) return Form::utf16_little;
  if (head.starts_with("\xFE\xFF")) return Form::utf16_big;
  for (const Form form :
       {Form::utf16_little, Form::utf16_big, Form::utf32_little, Form::utf32_big}) {
    if (starts_with_ascii(head, form)) return form;
  }
  return Form::none;
}

std::string_view Decoder::decode(std::string_view bytes, bool last) {
  pending_ += bytes;
  text_.clear();
  const std::size_t size = unit_size(form_);
  const auto unit_at = [&](std::size_t at) -> char32_t {
    if (at + size > pending_.size()) return utf8::invalid;
    char32_t unit = 0;
    for (std::size_t i = 0; i < size; ++i) {
      unit |= char32_t{static_cast<unsigned char>(pending_[at + i])} << shift_of(form_, i);
    }
    return unit;
  };
  const auto append_lone = [this](std::string_view lone) {
    for (const char c : lone) utf8::append(text_, lone_byte + static_cast<unsigned char>(c));
  };
  std::size_t at = 0;
  for (; at + size <= pending_.size(); at += size) {
    char32_t character = unit_at(at);
    if (size == 2 && character >= 0xD800 && character < 0xDC00) {
      if (!last && at + 4 > pending_.size()) break;
      if (const char32_t pair = utf8::from_surrogates(character, unit_at(at + 2));
          pair != utf8::invalid) {
        character = pair;
        at += 2;
      }
    }
    if (character < lone_byte) {
      utf8::append(text_, character);
    } else {
      append_lone(std::string_view(pending_).substr(at, size));
    }
  }
  pending_.erase(0, at);
  if (last) append_lone(pending_);
  return text_;
}

void Encoder::append(char32_t unit) {
  for (std::size_t i = 0; i < unit_size(form_); ++i) {
    bytes_ += static_cast<char>(unit >> shift_of(form_, i) & 0xFFU);
  }
}

std::string_view Encoder::encode(std::string_view text) {
  pending_ += text;
  bytes_.clear();
  std::size_t at = 0;
  while (at < pending_.size()) {
    const auto lead = static_cast<unsigned char>(pending_[at]);
    const auto ones = static_cast<std::size_t>(std::countl_one(lead));
    if (at + ones > pending_.size()) break;
    char32_t character = lead & (0x7FU >> ones);
    for (std::size_t i = 1; i < ones; ++i) {
      character = character << 6U | (static_cast<unsigned char>(pending_[at + i]) & 0x3FU);
    }
    at += ones == 0 ? 1 : ones;
    if (character >= lone_byte) {
      bytes_ += static_cast<char>(character - lone_byte);
    } else if (character >= 0x10000 && unit_size(form_) == 2) {
      append(0xD800 + ((character - 0x10000) >> 10U));
      append(0xDC00 + (character & 0x3FFU));
    } else {
      append(character);
    }
  }
  pending_.erase(0, at);
  return bytes_;
}

}  // namespace mathstream::wide
