#include "scan/spelling.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "support/ascii.hpp"
#include "support/json_text.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

constexpr std::size_t longest_escape = 12;  // a surrogate pair

char32_t code_unit(std::string_view text) {
  std::uint32_t unit = 0;
  if (text.size() < 6 || !text.starts_with("\\u") ||
      !consists_of(text.substr(2, 4), is_hex_digit)) {
    return utf8::invalid;
  }
  std::from_chars(text.data() + 2, text.data() + 6, unit, 16);
  return unit;
}

/// Decodes the JSON escape that starts `text`, and returns its length.
std::size_t decode_escape(std::string_view text, std::string& out) {
  if (const char32_t unit = code_unit(text); unit != utf8::invalid) {
    const char32_t pair = utf8::from_surrogates(unit, code_unit(text.substr(6)));
    utf8::append(out, pair != utf8::invalid ? pair : unit);
    return pair != utf8::invalid ? longest_escape : 6;
  }
  const std::size_t known = text.size() < 2 ? npos : std::string_view("\"\\/bfnrt").find(text[1]);
  out += known == npos ? '\\' : std::string_view("\"\\/\b\f\n\r\t")[known];
  return known == npos ? 1 : 2;
}

void encode_characters(std::string_view markup, const Charset& charset, Buffer& out) {
  for (std::size_t at = 0; at < markup.size();) {
    const char32_t character = utf8::next(markup, at);
    const auto& upper = charset.upper_half;
    if (character < 0x80) {
      out << static_cast<char>(character);
    } else if (const auto* byte = std::ranges::find(upper, character);
               charset.supported && byte != upper.end()) {
      out << static_cast<char>(0x80 + (byte - upper.begin()));
    } else {
      out << "&#" << std::to_string(character) << ';';
    }
  }
}

void avoid_quotes(std::string_view markup, Buffer& out) {
  bool in_tag = false;
  for (std::size_t at = 0; at < markup.size(); ++at) {
    const char c = markup[at];
    in_tag = c == '<' || (in_tag && c != '>');
    if (!in_tag && markup.substr(at, 4) == "&gt;" && !out.view().ends_with("]]")) {
      // A semicolon may be the delimiter.
      out << '>';
      at += 3;
    } else if (c == '"') {
      out << (in_tag ? "'" : "&quot;");
    } else if (c == ',' || (c == '\'' && in_tag)) {
      out << (c == ',' ? "&#44;" : "&apos;");
    } else {
      out << c;
    }
  }
}

void encode_quotes(std::string_view markup, Quotes quotes, Buffer& out) {
  switch (quotes) {
    case Quotes::plain: out << markup; return;
    case Quotes::avoided: return avoid_quotes(markup, out);
    case Quotes::json: return write_json_text(out, markup);
    case Quotes::doubled: break;
  }
  for (const char c : markup) {
    if (c == '"') out << c;
    out << c;
  }
}

}  // namespace

std::size_t Spelling::decode(std::string_view text, std::uint64_t offset, bool last,
                             Excerpt& out) const {
  const bool has_escapes = quotes == Quotes::doubled || quotes == Quotes::json;
  const char escape = quotes == Quotes::json ? '\\' : '"';
  std::string decoded;
  std::size_t copied = 0;
  while (copied < text.size()) {
    const auto* const special = std::find_if(text.begin() + copied, text.end(), [&](char c) {
      return (has_escapes && c == escape) || (charset != nullptr && !is_ascii(c));
    });
    const std::string_view rest(special, text.end());
    const std::size_t at = text.size() - rest.size();
    out.add(text.substr(copied, at - copied), offset + copied);
    copied = at;
    if (rest.empty()) break;

    decoded.clear();
    if (rest.front() != escape) {
      const char32_t character =
          charset->upper_half[static_cast<unsigned char>(rest.front()) - 0x80U];
      // 0xFF is never UTF-8, so a byte with no meaning fails its formula.
      if (charset->supported && character != 0) {
        utf8::append(decoded, character);
      } else {
        decoded = "\xFF";
      }
      copied += 1;
    } else if (!last && rest.size() < (quotes == Quotes::json ? longest_escape : 2)) {
      break;
    } else if (quotes == Quotes::json) {
      copied += decode_escape(rest, decoded);
    } else {
      decoded = escape;
      copied += std::min<std::size_t>(rest.size(), 2);
    }
    out.add(decoded, offset + at);
  }
  out.add({}, offset + copied);
  return copied;
}

void Spelling::encode(std::string_view markup, Buffer& out) const {
  if (charset == nullptr) return encode_quotes(markup, quotes, out);
  Buffer quoted;
  encode_quotes(markup, quotes, quoted);
  encode_characters(quoted.view(), *charset, out);
}

}  // namespace mathstream::scan
