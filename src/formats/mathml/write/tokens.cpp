#include "formats/mathml/write/tokens.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "formats/mathml/directives.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::write::mathml {
namespace {

namespace directive = formats::mathml::directive;

/// The shortest escape is `_x0000_`, so most names have few places where one could start.
bool has_escapes(std::string_view name) {
  for (std::size_t at = 0; at + 7 <= name.size(); ++at) {
    if (name[at + 1] == 'x' && name[at] == '_') return true;
  }
  return false;
}

[[gnu::always_inline]] inline Buffer& start_token(Buffer& out, std::string_view opening,
                                                  const TokenStyle& style) {
  out << opening;
  if (!style.id.empty()) out << " id=\"" << style.id << '"';
  if (!style.attributes.empty()) out << style.attributes;
  return out;
}

void write_directive(Buffer& out, std::string_view name, std::string_view text) {
  out << "<annotation cd=\"" << directive::cd << "\" name=\"" << name << "\">";
  write_xml_text(out, text);
  out << "</annotation>";
}

void write_plain_variable(Buffer& out, std::string_view name, const TokenStyle& style) {
  start_token(out, "<ci", style).append(">", name, "</ci>");
}

void write_decimal(Buffer& out, std::string_view digits, const TokenStyle& style) {
  start_token(out, "<cn", style).append(" type=\"integer\">", digits, "</cn>");
}

void write_variable(Buffer& out, std::string_view name, const TokenStyle& style) {
  if (!has_escapes(name)) {
    write_plain_variable(out, name, style);
  } else if (const std::optional<std::string> text = text_for_variable(name)) {
    write_xml_text(start_token(out, "<ci", style) << '>', *text);
    out << "</ci>";
  } else {
    start_token(out, "<semantics><ci", style) << '>' << name << "</ci>";
    write_directive(out, directive::name, name);
    out << "</semantics>";
  }
}

/// The content of a `csymbol` that is read as `name`. In Strict MathML it has to be a name itself.
[[gnu::noinline]] std::optional<std::string> text_for_symbol(const Plan& plan,
                                                             std::string_view name) {
  std::string scratch;
  std::string text = object::unescape_name(name);
  collapse_space(text);
  if ((plan.idiomatic() || object::is_name(text)) && object::symbol_name(text, scratch) == name) {
    return text;
  }
  if (object::symbol_name(name, scratch) == name) return std::string(name);
  return std::nullopt;
}

bool has_definition_url(const Plan& plan, const Symbol& symbol) {
  return plan.idiomatic() && is_plain_uri(symbol.cdbase) && !symbol.cdbase.ends_with('/') &&
         symbol.cdbase.find('#') == npos;
}

bool fits_32_bits(std::string_view digits) {
  std::int32_t value = 0;
  return std::from_chars(digits.begin(), digits.end(), value).ec == std::errc();
}

void write_integer(Plan& plan, std::string_view digits, const TokenStyle& style) {
  const std::size_t x = digits.substr(0, 2).find('x');
  if (x == npos && plan.for_sbml() && !fits_32_bits(digits)) {
    // SBML's integers have no more. With no type it is a real there, and an integer here.
    start_token(plan.out(), "<cn", style) << '>' << digits << "</cn>";
    return;
  }
  if (x == npos) return write_decimal(plan.out(), digits, style);
  Buffer& out = start_token(plan.out(), "<cn", style) << " type=\"integer\"";
  if (plan.idiomatic() && plan.classic()) {
    out << " base=\"16\">" << digits.substr(0, x) << digits.substr(x + 1);
  } else {
    out << '>' << digits.substr(0, x) << object::hexadecimal_to_decimal(digits.substr(x + 1));
  }
  out << "</cn>";
}

void write_real(Plan& plan, std::string_view text, const TokenStyle& style) {
  const std::optional<object::Decimal> parts = object::parse_decimal(text);
  Buffer& out = start_token(plan.out(), "<cn", style);
  // MathML 2, and so SBML and CellML, have no `double`.
  if (!plan.idiomatic() || !parts || !fits_double(text, *parts)) {
    out << " type=\"double\">" << text;
  } else if (const std::size_t e = text.find('e'); e != npos && plan.classic()) {
    out << " type=\"e-notation\">" << text.substr(0, e) << "<sep/>" << text.substr(e + 1);
  } else {
    out << " type=\"real\">" << text;
  }
  out << "</cn>";
}

}  // namespace

[[gnu::noinline]] std::optional<std::string> text_for_variable(std::string_view name) {
  std::string scratch;
  std::string text = object::unescape_name(name);
  collapse_space(text);
  if (object::escape_name(text, scratch) != name) return std::nullopt;
  return text;
}

bool is_plain_uri(std::string_view uri) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("-._~:/?#@!$&'()*+,;=").find(c) != npos;
  };
  return consists_of(uri, is_plain) && std::count(uri.begin(), uri.end(), '#') < 2;
}

bool is_spelt_in_full(const Plan& plan, const Symbol& symbol) {
  if (!symbol.cdbase.empty()) return has_definition_url(plan, symbol);
  return !has_escapes(symbol.name) || text_for_symbol(plan, symbol.name);
}

void write_csymbol(Plan& plan, const Symbol& symbol, const TokenStyle& style) {
  Buffer& out = start_token(plan.out(), "<csymbol", style);
  if (!style.without_cd) out.append(" cd=\"", symbol.cd, "\"");
  if (!symbol.cdbase.empty() && has_definition_url(plan, symbol)) {
    write_xml_attribute(out, "definitionURL",
                        concat(symbol.cdbase, "/", symbol.cd, "#", symbol.name));
  }
  if (plan.for_sbml() && style.without_cd) {
    // libSBML refuses one with no content at all.
    out << R"( encoding="text"> )";
  } else {
    out << '>';
  }
  if (has_escapes(symbol.name)) {
    write_xml_text(out, text_for_symbol(plan, symbol.name).value_or(std::string(symbol.name)));
  } else {
    out << symbol.name;
  }
  out << "</csymbol>";
}

void write_symbol_directives(const Plan& plan, const Symbol& symbol, Buffer& out) {
  if (!text_for_symbol(plan, symbol.name)) write_directive(out, directive::name, symbol.name);
  if (!symbol.cdbase.empty()) write_directive(out, directive::cdbase, symbol.cdbase);
}

bool write_usual_token(Term term, Buffer& out) {
  if (term.kind() == Kind::variable && !has_escapes(term.text())) {
    write_plain_variable(out, term.text(), {});
  } else if (term.kind() == Kind::integer && is_digit(term.text().front())) {
    write_decimal(out, term.text(), {});
  } else {
    return false;
  }
  return true;
}

void write_head(Plan& plan, Term head) {
  const Symbol& symbol = *head.symbol();
  if (!symbol.cdbase.empty() || has_escapes(symbol.name)) return write_token(plan, head, {});
  plan.out().append("<csymbol cd=\"", symbol.cd, "\">", symbol.name, "</csymbol>");
}

[[gnu::flatten, gnu::noinline]] void write_token(Plan& plan, Term leaf, const TokenStyle& style) {
  Buffer& out = plan.out();
  switch (leaf.kind()) {
    case Kind::variable: return write_variable(out, leaf.text(), style);
    case Kind::integer: return write_integer(plan, leaf.text(), style);
    case Kind::real: return write_real(plan, leaf.text(), style);
    case Kind::real_bits:
      start_token(out, "<cn", style) << " type=\"hexdouble\">" << leaf.text() << "</cn>";
      return;
    case Kind::string:
      write_xml_text(start_token(out, "<cs", style) << '>', leaf.text());
      out << "</cs>";
      return;
    case Kind::bytes:
      start_token(out, "<cbytes", style) << '>' << leaf.text() << "</cbytes>";
      return;
    case Kind::reference:
      write_xml_attribute(start_token(out, "<share", style), "src", leaf.text());
      out << "/>";
      return;
    default: break;
  }
  if (is_spelt_in_full(plan, *leaf.symbol())) return write_csymbol(plan, *leaf.symbol(), style);
  out << "<semantics>";
  write_csymbol(plan, *leaf.symbol(), style);
  write_symbol_directives(plan, *leaf.symbol(), out);
  out << "</semantics>";
}

}  // namespace mathstream::write::mathml
