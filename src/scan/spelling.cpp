#include "scan/spelling.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/json_text.hpp"
#include "support/utf8.hpp"
#include "support/xml_text.hpp"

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

/// `charset` may be null, for ASCII.
void encode_characters(std::string_view text, const Charset* charset, Quotes quotes, Buffer& out) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = utf8::next(text, at);
    bytes.clear();
    if (character < 0x80) {
      out << static_cast<char>(character);
    } else if (charset != nullptr && charset->encode(character, bytes)) {
      out << bytes;
    } else if (quotes == Quotes::json) {
      write_json_escape(out, character);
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
    case Quotes::doubled:
    case Quotes::backslashed: break;
  }
  const bool doubles = quotes == Quotes::doubled;
  for (const char c : markup) {
    if (c == '"' || (c == '\\' && !doubles)) out << (doubles ? '"' : '\\');
    out << c;
  }
}

/// Safe in character data and between either kind of quote.
void escape_markup(std::string_view markup, Buffer& out) {
  for (const char c : markup) {
    const std::size_t special = std::string_view("<>&\"'").find(c);
    if (special == npos) {
      out << c;
    } else {
      out << std::array{"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"}[special];
    }
  }
}

/// Decodes the escape or the character that starts `rest`, and gives its length. 0 if that takes
/// more text.
std::size_t decode_special(const Spelling& spelling, std::string_view rest, bool last,
                           std::string& out) {
  const bool is_json = spelling.quotes == Quotes::json;
  if (!is_ascii(rest.front())) {
    const std::size_t size = spelling.charset->decode(rest, out);
    if (size > 0 || (!last && rest.size() < Charset::longest_character)) return size;
    // 0xFF is never UTF-8, so a byte with no meaning fails its formula.
    out = "\xFF";
    return 1;
  }
  if (!last && rest.size() < (is_json ? longest_escape : 2)) return 0;
  if (is_json) return decode_escape(rest, out);
  const bool is_pair = rest.front() == '"' || rest.starts_with("\\\"") || rest.starts_with("\\\\");
  out = rest.front() == '\\' && is_pair ? rest[1] : rest.front();
  return is_pair ? std::min<std::size_t>(rest.size(), 2) : 1;
}

std::size_t decode_field(const Spelling& spelling, std::string_view text, std::uint64_t offset,
                         bool last, Excerpt& out) {
  const bool has_escapes = spelling.escapes_quotes();
  const char escape = spelling.quotes == Quotes::doubled ? '"' : '\\';
  std::string decoded;
  std::size_t copied = 0;
  while (copied < text.size()) {
    const auto* const special = std::find_if(text.begin() + copied, text.end(), [&](char c) {
      return (has_escapes && c == escape) || (spelling.charset != nullptr && !is_ascii(c));
    });
    const std::string_view rest(special, text.end());
    const std::size_t at = text.size() - rest.size();
    out.add(text.substr(copied, at - copied), offset + copied);
    decoded.clear();
    copied = at + (rest.empty() ? 0 : decode_special(spelling, rest, last, decoded));
    if (copied == at) break;
    out.add(decoded, offset + at);
  }
  out.add({}, offset + copied);
  return copied;
}

/// Adds `field` to `out` with the references of XML resolved. Gives the origin of where it stopped.
std::uint64_t unescape(const Excerpt& field, bool last, Excerpt& out) {
  constexpr std::size_t longest = 12;
  const std::string_view text = field.text();
  std::string decoded;
  std::size_t at = 0;
  while (at < text.size() && (last || text[at] != '&' || text.size() - at >= longest)) {
    const std::string_view name = text[at] == '&' ? reference_name(text.substr(at, longest)) : "";
    const char32_t character = name.empty() ? utf8::invalid : referent_of(name);
    decoded.clear();
    character == utf8::invalid ? decoded.push_back(text[at]) : utf8::append(decoded, character);
    out.add(decoded, field.origin_of(at));
    at += character == utf8::invalid ? 1 : name.size() + 2;
  }
  out.add({}, field.origin_of(at));
  return field.origin_of(at);
}

}  // namespace

std::size_t Spelling::decode(std::string_view text, std::uint64_t offset, bool last,
                             Excerpt& out) const {
  if (!escaped) return decode_field(*this, text, offset, last, out);
  Excerpt field;
  decode_field(*this, text, offset, last, field);
  return unescape(field, last, out) - offset;
}

void Spelling::encode(std::string_view markup, Buffer& out) const {
  const bool recodes = charset != nullptr || ascii_only;
  Buffer once;
  if (escaped) {
    // A reference that stands for a character of the result has to be escaped with it.
    Buffer ascii;
    if (recodes) encode_characters(markup, nullptr, Quotes::plain, ascii);
    escape_markup(recodes ? ascii.view() : markup, once);
    markup = once.view();
  }
  if (!recodes) return encode_quotes(markup, quotes, out);
  Buffer quoted;
  encode_quotes(markup, quotes, quoted);
  encode_characters(quoted.view(), charset, quotes, out);
}

void Spelling::encode_text(std::string_view text, Buffer& out) const {
  // An unquoted field is put in quotes afterwards, if it needs them.
  Spelling as_text = *this;
  if (quotes == Quotes::avoided) as_text.quotes = Quotes::plain;
  if (outside_markup) return as_text.encode(text, out);
  Buffer character_data;
  write_xml_text(character_data, text);
  as_text.encode(character_data.view(), out);
}

}  // namespace mathstream::scan
