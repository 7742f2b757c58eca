#include "formats/popcorn/write/tokens.hpp"

#include <algorithm>
#include <array>

#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/json_text.hpp"

namespace mathstream::write::popcorn {
namespace {

using object::Kind;

/// Symbols that Popcorn knows by their name alone.
constexpr std::array short_symbols{
    "arith1.abs"_symbol,       "arith1.root"_symbol,    "arith1.sum"_symbol,
    "arith1.product"_symbol,   "calculus1.diff"_symbol, "calculus1.int"_symbol,
    "calculus1.defint"_symbol, "fns1.lambda"_symbol,    "integer1.factorial"_symbol,
    "logic1.true"_symbol,      "logic1.false"_symbol,   "logic1.not"_symbol,
    "minmax1.min"_symbol,      "minmax1.max"_symbol,    "nums1.pi"_symbol,
    "nums1.e"_symbol,          "nums1.i"_symbol,        "nums1.infinity"_symbol,
    "transc1.exp"_symbol,      "transc1.sin"_symbol,    "transc1.cos"_symbol,
    "transc1.tan"_symbol,      "transc1.sec"_symbol,    "transc1.csc"_symbol,
    "transc1.cot"_symbol,      "transc1.sinh"_symbol,   "transc1.cosh"_symbol,
    "transc1.tanh"_symbol,     "transc1.sech"_symbol,   "transc1.csch"_symbol,
    "transc1.coth"_symbol};

/// Writes `text` with each of `awkward`, and whatever would break the line, as a URI escapes it.
void write_escaped(std::string_view text, std::string_view awkward, Buffer& out) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || awkward.find(c) != npos) {
      out << '%' << digits[byte >> 4U] << digits[byte & 0xFU];
    } else {
      out << c;
    }
  }
}

void write_name(std::string_view name, Buffer& out) {
  const std::string_view quote = is_identifier(name) ? "" : "'";
  out.append(quote, name, quote);
}

void write_symbol(const object::Symbol& symbol, Buffer& out) {
  if (!symbol.cdbase.empty()) {
    write_escaped(concat(symbol.cdbase, "/", symbol.cd), "'", out << '\'');
    out << "'.";
  } else if (std::ranges::find(short_symbols, &symbol) == short_symbols.end()) {
    write_name(symbol.cd, out);
    out << '.';
  }
  write_name(symbol.name, out);
}

void write_reference(std::string_view href, Buffer& out) {
  if (href.starts_with('#') && object::is_name(href.substr(1)))
    return write_name(href.substr(1), out << '#');
  write_escaped(href, href.find("##") != npos || href.ends_with('#') ? "#" : "", out << "##");
  out << "##";
}

void write_foreign(const object::Foreign& foreign, Buffer& out) {
  write_escaped(foreign.encoding, "<`", out << '`');
  // The encoding ends at the first `<`, so text needs an element around it.
  const bool is_element = foreign.markup.starts_with('<') && foreign.markup.ends_with('>');
  if (!is_element) out << "<text>";
  for (const char& c : foreign.markup) out << (c == '`' ? "&#96;" : std::string_view(&c, 1));
  out << (is_element ? "`" : "</text>`");
}

void write_real(std::string_view text, Buffer& out) {
  if (!object::parse_decimal(text)) {
    out << "0f" << object::spell_bits(object::bits_of_double(text));
  } else {
    out << object::with_point(text);
  }
}

}  // namespace

bool is_identifier(std::string_view name) {
  return consists_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; }) &&
         !is_one_of(name, {"and", "or", "if", "then", "else", "endif", "while", "do", "endwhile"});
}

bool is_negative(const object::Event& leaf) {
  return (leaf.kind() == Kind::integer || leaf.kind() == Kind::real) &&
         leaf.text().starts_with('-') && leaf.text() != "-INF";
}

void write_leaf(const object::Event& leaf, Buffer& out) {
  const std::string_view text = leaf.text();
  switch (leaf.kind()) {
    case Kind::variable: return write_name(text, out << '$');
    case Kind::integer: {
      const std::size_t x = text.substr(0, 2).find('x');
      return x == npos ? out.append(text) : out.append(text.substr(0, x), "0", text.substr(x));
    }
    case Kind::real: return write_real(text, out);
    case Kind::real_bits: return out.append("0f", text);
    case Kind::string: return write_json_string(out, text);
    case Kind::bytes: return out.append("%", text, "%");
    case Kind::reference: return write_reference(text, out);
    case Kind::foreign: return write_foreign(leaf.foreign(), out);
    default: return write_symbol(*leaf.symbol(), out);
  }
}

}  // namespace mathstream::write::popcorn
