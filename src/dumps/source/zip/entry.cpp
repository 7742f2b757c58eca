// The field offsets are those of PKWARE's APPNOTE, sections 4.3 to 4.6.
#include "dumps/source/zip/entry.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "dumps/io/errors.hpp"
#include "dumps/io/little_endian.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::source::zip {
namespace {

using io::number_at;

std::int64_t from_dos_time(std::uint64_t stamp) {
  using namespace std::chrono;
  const auto bits = [stamp](unsigned shift, unsigned width) {
    return static_cast<unsigned>(stamp >> shift & ((1U << width) - 1));
  };
  const sys_days date = year(1980 + static_cast<int>(bits(25, 7))) /
                        month(std::clamp(bits(21, 4), 1U, 12U)) / day(bits(16, 5));
  return (date + hours(bits(11, 5)) + minutes(bits(5, 6)) + seconds(2 * bits(0, 5)))
      .time_since_epoch()
      .count();
}

/// Empty if there is none with that `id`.
std::string_view extra_field(std::string_view extra, std::uint64_t id) {
  while (extra.size() >= 4) {
    const std::string_view field = extra.substr(4, number_at(extra, 2, 2));
    if (number_at(extra, 0, 2) == id) return field;
    extra.remove_prefix(4 + field.size());
  }
  return {};
}

std::string from_code_page_437(std::string_view name) {
  constexpr std::u32string_view upper_half =
      U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
      U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";
  static_assert(upper_half.size() == 128);
  std::string text;
  for (const char c : name) {
    const char32_t byte = static_cast<unsigned char>(c);
    utf8::append(text, is_ascii(c) ? byte : upper_half[byte - 0x80]);
  }
  return text;
}

std::string decoded_name(std::string_view name, std::string_view extra) {
  // The field is void once a program that does not know it has renamed the member.
  const std::string_view unicode = extra_field(extra, 0x7075);
  if (unicode.size() > 5 && unicode[0] == 1 && utf8::is_valid(unicode.substr(5)) &&
      number_at(unicode, 1, 4) == libdeflate_crc32(0, name.data(), name.size())) {
    return std::string(unicode.substr(5));
  }
  // Many programs write UTF-8 without the flag that says so, and other text is hardly ever valid.
  return utf8::is_valid(name) ? std::string(name) : from_code_page_437(name);
}

/// `fields` start with the flags, from where the two kinds of header agree.
Entry entry_of(std::string_view fields, std::string_view name_and_extra, std::uint64_t offset) {
  const std::string_view name = name_and_extra.substr(0, number_at(fields, 20, 2));
  const std::string_view extra = name_and_extra.substr(name.size(), number_at(fields, 22, 2));
  Entry entry{.member = {decoded_name(name, extra), from_dos_time(number_at(fields, 4, 4))},
              .offset = offset,
              .stored_size = number_at(fields, 12, 4),
              .size = number_at(fields, 16, 4),
              .crc = static_cast<std::uint32_t>(number_at(fields, 8, 4)),
              .method = static_cast<std::uint16_t>(number_at(fields, 2, 2)),
              .flags = static_cast<std::uint16_t>(number_at(fields, 0, 2))};
  const std::string_view zip64 = extra_field(extra, 1);
  std::size_t at = 0;
  for (std::uint64_t* value : {&entry.size, &entry.stored_size, &entry.offset}) {
    if (*value == see_zip64 && !zip64.empty())
      *value = number_at(zip64, std::exchange(at, at + 8), 8);
  }
  std::ranges::replace(entry.member.name, '\\', '/');
  entry.is_file = !entry.member.name.ends_with('/');
  return entry;
}

}  // namespace

std::optional<Entry> take_local_header(io::Peekable& input) {
  if (!input.has(local_header_size) || !input.peeked().starts_with(local_signature))
    return std::nullopt;
  const std::size_t size =
      local_header_size + number_at(input.peeked(), 26, 2) + number_at(input.peeked(), 28, 2);
  if (!input.has(size)) return std::nullopt;
  const std::string_view header = input.peeked().substr(0, size);
  input.skip(size);
  return entry_of(header.substr(6), header.substr(local_header_size), 0);
}

std::optional<Entry> take_central_header(io::Peekable& input) {
  constexpr std::size_t fixed_size = 46;
  if (!input.has(fixed_size) || !input.peeked().starts_with(central_signature)) return std::nullopt;
  std::size_t size = fixed_size;
  for (const std::size_t length : {28U, 30U, 32U}) size += number_at(input.peeked(), length, 2);
  if (!input.has(size)) return std::nullopt;
  const std::string_view header = input.peeked().substr(0, size);
  input.skip(size);
  Entry entry = entry_of(header.substr(8), header.substr(fixed_size), number_at(header, 42, 4));
  const bool from_unix = number_at(header, 5, 1) == 3;
  if (from_unix && S_ISLNK(number_at(header, 40, 2))) entry.is_file = false;
  return entry;
}

void refuse_if_split(std::string_view end, std::size_t level) {
  const std::uint64_t disk = number_at(end, 4, 2);
  if (disk != 0 && disk != 0xFFFF)
    throw io::InputError(level, "it is the last part of a split zip; join the parts with zip -s 0");
}

}  // namespace mathstream::source::zip
