#include "formats/json/write/writer.hpp"

#include <bit>
#include <cmath>

#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/json_text.hpp"
#include "tokenize/payloads.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::write::json {
namespace {

// Most readers of JSON hold a number in a double, which has every integer of this many digits.
constexpr std::size_t exact_digits = 15;

std::string_view before_child(Kind parent, std::uint64_t child) {
  switch (parent) {
    case Kind::object: return R"(,"openmath":"2.0","object":)";
    case Kind::attribution: return child == 0 ? R"(,"attributes":)" : R"(,"object":)";
    case Kind::bind:
      if (child == 0) return R"(,"binder":)";
      return child == 1 ? R"(,"variables":)" : R"(,"object":)";
    case Kind::variables: return child == 0 ? "[" : ",";
    case Kind::pairs:
      if (child == 0) return "[[";
      return child % 2 == 0 ? "],[" : ",";
    default:
      if (child == 0) return parent == Kind::apply ? R"(,"applicant":)" : R"(,"error":)";
      return child == 1 ? R"(,"arguments":[)" : ",";
  }
}

std::string_view closing_of(Kind kind, std::uint64_t children) {
  if (kind == Kind::variables) return "]";
  if (kind == Kind::pairs) return "]]";
  if (kind != Kind::apply && kind != Kind::error) return "}";
  return children > 1 ? "]}" : R"(,"arguments":[]})";
}

void write_key(Buffer& out, std::string_view key, std::string_view value) {
  out.append(",\"", key, "\":");
  write_json_string(out, value);
}

void start_element(const Event& event, Buffer& out) {
  if (event.kind() == Kind::variables || event.kind() == Kind::pairs) return;
  out.append(R"({"kind":")", vocabulary::openmath_element(event.kind()), "\"");
  if (!event.id().empty()) write_key(out, "id", event.id());
}

void write_integer(std::string_view text, Buffer& out) {
  const bool is_negative = text.starts_with('-');
  const std::string_view digits = object::without_leading_zeros(text.substr(is_negative ? 1 : 0));
  if (digits.starts_with('x')) return write_key(out, "hexadecimal", text);
  if (digits.size() > exact_digits) return write_key(out, "decimal", text);
  out.append(R"(,"integer":)", is_negative && digits != "0" ? "-" : "", digits);
}

void write_real(std::string_view text, Buffer& out) {
  const std::uint64_t bits = object::bits_of_double(text);
  if (!std::isfinite(std::bit_cast<double>(bits)))
    return write_key(out, "hexadecimal", object::spell_bits(bits));
  out.append(R"(,"float":)", std::string_view(object::with_point(text)));
}

void write_leaf(const Event& leaf, Buffer& out) {
  switch (leaf.kind()) {
    case Kind::variable: return write_key(out, "name", leaf.text());
    case Kind::integer: return write_integer(leaf.text(), out);
    case Kind::real: return write_real(leaf.text(), out);
    case Kind::real_bits: return write_key(out, "hexadecimal", leaf.text());
    case Kind::string: return write_key(out, "string", leaf.text());
    case Kind::bytes: return write_key(out, "base64", leaf.text());
    case Kind::reference: return write_key(out, "href", leaf.text());
    case Kind::foreign:
      if (!leaf.foreign().encoding.empty()) write_key(out, "encoding", leaf.foreign().encoding);
      return write_key(out, "foreign", tokenize::payload_of(leaf.foreign().markup));
    default:
      if (!leaf.symbol()->cdbase.empty()) write_key(out, "cdbase", leaf.symbol()->cdbase);
      write_key(out, "cd", leaf.symbol()->cd);
      write_key(out, "name", leaf.symbol()->name);
  }
}

}  // namespace

void Writer::begin_object(const Event& object, Buffer& out) {
  start_element(object, out);
  open_.push_back({Kind::object});
}

void Writer::write_term(Term term, Buffer& out) {
  out << before_child(open_.back().kind, open_.back().children++);
  pending_.add(term, Place::free).write(out, [&](Term next, Place place) {
    spell(next, place, out);
  });
}

bool Writer::open(Term unfinished, Buffer& out) {
  out << before_child(open_.back().kind, open_.back().children++);
  start_element(unfinished.event(), out);
  open_.push_back({unfinished.kind()});
  return false;
}

void Writer::close(Buffer& out) {
  out << closing_of(open_.back().kind, open_.back().children);
  open_.pop_back();
}

void Writer::spell(Term term, Place place, Buffer& out) {
  start_element(term.event(), out);
  if (!is_compound(term.kind())) {
    write_leaf(term.event(), out);
    out << '}';
  } else if (place == Place::bound) {
    add_bound_attribution(term);
  } else {
    std::uint64_t count = 0;
    for (const Term child : term.children()) {
      pending_ << before_child(term.kind(), count++);
      pending_.add(child, term.kind() == Kind::variables ? Place::bound : Place::free);
    }
    pending_ << closing_of(term.kind(), count);
  }
}

/// The schema allows a bound variable one attribution. Nested ones mean the same as one with all
/// their pairs, the innermost first; but one with an id has to stay.
void Writer::add_bound_attribution(Term attribution) {
  std::vector<Term> layers;
  Term variable = attribution;
  for (; variable.kind() == Kind::attribution && (layers.empty() || !variable.has_id());
       variable = variable.first().next())
    layers.push_back(variable.first());
  pending_ << before_child(Kind::attribution, 0);
  std::uint64_t count = 0;
  for (; !layers.empty(); layers.pop_back()) {
    for (const Term part : layers.back().children())
      (pending_ << before_child(Kind::pairs, count++)).add(part, Place::free);
  }
  pending_ << closing_of(Kind::pairs, count) << before_child(Kind::attribution, 1);
  pending_.add(variable, Place::bound) << "}";
}

}  // namespace mathstream::write::json
