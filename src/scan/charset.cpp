#include "scan/charset.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include "scan/iconv.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

using Form = Charset::Form;

/// In lower case, with only letters and digits, so that `UTF_8` is `utf-8`.
std::string key_of(std::string_view label) {
  std::string key;
  for (const char c : label) {
    if (is_letter(c) || is_digit(c)) key += to_lower(c);
  }
  return key;
}

/// Pages that declare one of these use its Windows superset, and browsers read them so.
std::string_view superset_of(const std::string& key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 11> supersets{{
      {"CP1252", " iso88591 iso885911987 latin1 l1 windows1252 cp1252 xcp1252 cp819 ibm819 "},
      {"CP1254", " iso88599 latin5 l5 "},
      {"CP874", " iso885911 tis620 windows874 dos874 "},
      {"CP932", " shiftjis sjis xsjis mskanji ms932 windows31j csshiftjis "},
      {"EUC-JP-MS", " eucjp xeucjp "},
      {"GB18030", " gb2312 gbk xgbk chinese gb231280 euccn "},
      {"CP949", " euckr ksc56011987 ksc5601 korean windows949 "},
      {"BIG5", " xxbig5 cnbig5 "},
      {"MACINTOSH", " xmacroman macroman "},
      {"MAC-CYRILLIC", " xmaccyrillic "},
      {"ISO-8859-8", " iso88598i "},
  }};
  const std::string word = concat(" ", key, " ");
  for (const auto& [superset, keys] : supersets) {
    if (keys.find(word) != npos) return superset;
  }
  return {};
}

/// Built in, since a static program may have no iconv modules.
void make_windows_1252(Charset& charset) {
  constexpr std::u32string_view first = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  charset.form = Form::single_byte;
  std::iota(charset.upper_half.begin(), charset.upper_half.end(), 0x80);
  std::copy(first.begin(), first.end(), charset.upper_half.begin());
}

void probe_iconv(Charset& charset) {
  Iconv decoder("UTF-8", charset.iconv_name);
  if (!decoder.is_open()) return;
  // The last bytes shift in ISO 2022 and UTF-7.
  constexpr std::string_view ascii = "<math a='&;,\"/>\t\n+AA-\x1B(B\x1B$)C\x0F";
  std::string text;
  decoder.convert_whole(ascii, text);
  charset.form = text == ascii ? Form::single_byte : Form::not_ascii;
  for (std::size_t i = 0; i < charset.upper_half.size() && charset.form == Form::single_byte; ++i) {
    const char byte = static_cast<char>(0x80 + i);
    text.clear();
    if (decoder.convert_whole({&byte, 1}, text) == Iconv::Stop::incomplete)
      charset.form = Form::multi_byte;
    std::size_t at = 0;
    charset.upper_half[i] = text.empty() ? 0 : utf8::next(text, at);
  }
}

/// A conversion has state, so each thread needs its own.
Iconv& converter(const Charset& charset, bool decodes) {
  thread_local std::map<std::pair<const Charset*, bool>, Iconv> converters;
  static const std::string unicode = "UTF-8";
  return converters
      .try_emplace({&charset, decodes}, decodes ? unicode : charset.iconv_name,
                   decodes ? charset.iconv_name : unicode)
      .first->second;
}

bool is_unicode(const std::string& key) {
  return is_one_of(key, {"utf8", "utf8sig", "utf8bom", "unicode11utf8", "usascii", "ascii"});
}

}  // namespace

std::size_t Charset::decode(std::string_view text, std::string& out) const {
  if (form == Form::single_byte) {
    const char32_t character = upper_half[static_cast<unsigned char>(text.front()) - 0x80U];
    if (character != 0) utf8::append(out, character);
    return character != 0 ? 1 : 0;
  }
  const std::size_t most = form == Form::multi_byte ? std::min(text.size(), longest_character) : 0;
  for (std::size_t size = 1; size <= most; ++size) {
    const Iconv::Stop stop = converter(*this, true).convert_whole(text.substr(0, size), out);
    if (stop != Iconv::Stop::incomplete) return stop == Iconv::Stop::done ? size : 0;
  }
  return 0;
}

bool Charset::encode(char32_t character, std::string& out) const {
  if (form == Form::multi_byte) {
    std::string text;
    std::string bytes;
    std::string back;
    utf8::append(text, character);
    // Some tables have a likeness for a character that they lack.
    converter(*this, false).convert_whole(text, bytes);
    converter(*this, true).convert_whole(bytes, back);
    if (back == text) out += bytes;
    return back == text;
  }
  const auto* byte = std::ranges::find(upper_half, character);
  if (form != Form::single_byte || byte == upper_half.end()) return false;
  out += static_cast<char>(0x80 + (byte - upper_half.begin()));
  return true;
}

const Charset* charset_named(std::string_view label) {
  constexpr std::size_t longest_label = 40;
  std::string name;
  for (const char c : trim(label).substr(0, longest_label)) {
    if (is_letter(c) || is_digit(c) || std::string_view("-_.:").find(c) != npos)
      name += to_lower(c);
  }
  const std::string key = key_of(name);
  if (key.empty() || is_unicode(key) || wide_form_named(key) != wide::Form::none) return nullptr;

  constexpr std::size_t most_charsets = 1024;
  static std::mutex mutex;
  static std::map<std::string, Charset> charsets;
  const std::lock_guard lock(mutex);
  if (const auto known = charsets.find(name); known != charsets.end()) return &known->second;
  const std::string_view superset = superset_of(key);
  Charset charset{name, superset.empty() ? name : std::string(superset)};
  superset == "CP1252" ? make_windows_1252(charset) : probe_iconv(charset);
  // A crawl has no end of misspelt labels.
  if (charset.form == Form::unknown && charsets.size() >= most_charsets)
    charset.name = name = "unknown";
  return &charsets.try_emplace(name, std::move(charset)).first->second;
}

wide::Form wide_form_named(std::string_view label) {
  const std::string key = key_of(label);
  if (is_one_of(key, {"utf16", "utf16le", "unicode", "ucs2", "ucs2le"}))
    return wide::Form::utf16_little;
  if (is_one_of(key, {"utf16be", "ucs2be"})) return wide::Form::utf16_big;
  if (is_one_of(key, {"utf32", "utf32le", "ucs4le"})) return wide::Form::utf32_little;
  return is_one_of(key, {"utf32be", "ucs4", "ucs4be"}) ? wide::Form::utf32_big : wide::Form::none;
}

bool is_known_encoding(std::string_view label) {
  const Charset* charset = charset_named(label);
  return charset != nullptr ? charset->form != Form::unknown : !key_of(label).empty();
}

}  // namespace mathstream::scan
