#include "formats/binary/write/writer.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/binary/tags.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/tables.hpp"
#include "support/utf8.hpp"
#include "support/wide_text.hpp"
#include "tokenize/payloads.hpp"

namespace mathstream::write::binary {
namespace {

using formats::binary::Tag;
using object::Event;
using object::Kind;

// Bounds the tables of a streamed object. A reference to a later id is written as its URI.
constexpr std::size_t most_ids = 50'000;
constexpr int longest_chain = 64;

void write_number(Buffer& out, std::uint64_t number, std::size_t width) {
  while (width-- > 0) out << static_cast<char>(number >> (8 * width));
}

/// Writes the tag, the lengths, and that of the id if there is one.
void start_packet(Buffer& out, Tag tag, std::initializer_list<std::size_t> lengths,
                  std::string_view id, bool is_long = false) {
  is_long = is_long || id.size() > UINT8_MAX ||
            std::ranges::any_of(lengths, [](std::size_t n) { return n > UINT8_MAX; });
  out << static_cast<char>(static_cast<unsigned>(tag) | (is_long ? formats::binary::long_flag : 0) |
                           (id.empty() ? 0 : formats::binary::shared_flag));
  for (const std::size_t length : lengths) write_number(out, length, is_long ? 4 : 1);
  if (!id.empty()) write_number(out, id.size(), is_long ? 4 : 1);
}

void write_packet(Buffer& out, Tag tag, std::string_view data, std::string_view id) {
  start_packet(out, tag, {tag == Tag::wide_string ? data.size() / 2 : data.size()}, id);
  out << data << id;
}

void write_packet(Buffer& out, Tag tag, std::string_view prefix, std::string_view data,
                  std::string_view id) {
  start_packet(out, tag, {prefix.size(), data.size()}, id);
  out << prefix << data << id;
}

void write_integer(Buffer& out, std::string_view text, std::string_view id) {
  const bool is_negative = text.starts_with('-');
  const bool is_hexadecimal = text.substr(0, 2).find('x') != npos;
  const std::string_view digits = text.substr((is_negative ? 1 : 0) + (is_hexadecimal ? 1 : 0));
  std::int64_t value = 0;
  const bool fits =
      std::from_chars(digits.begin(), digits.end(), value, is_hexadecimal ? 16 : 10).ec ==
      std::errc();
  if (is_negative) value = -value;
  if (fits && std::in_range<std::int32_t>(value)) {
    const bool is_long = !std::in_range<std::int8_t>(value) || id.size() > UINT8_MAX;
    start_packet(out, Tag::small_integer, {}, id, is_long);
    return write_number(out << id, static_cast<std::uint64_t>(value), is_long ? 4 : 1);
  }
  start_packet(out, Tag::big_integer, {digits.size()}, id);
  out << static_cast<char>((is_negative ? unsigned{'-'} : unsigned{'+'}) |
                           (is_hexadecimal ? formats::binary::base_16 : 0))
      << digits << id;
}

void write_string(Buffer& out, std::string_view text, std::string_view id) {
  std::string latin;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = utf8::next(text, at);
    if (character > UINT8_MAX)
      return write_packet(out, Tag::wide_string, wide::Encoder(wide::Form::utf16_big).encode(text),
                          id);
    latin += static_cast<char>(character);
  }
  write_packet(out, Tag::latin_string, latin, id);
}

void write_leaf(Buffer& out, const Event& leaf) {
  const std::string_view id = leaf.id();
  switch (leaf.kind()) {
    case Kind::variable: return write_packet(out, Tag::variable, leaf.text(), id);
    case Kind::integer: return write_integer(out, leaf.text(), id);
    case Kind::string: return write_string(out, leaf.text(), id);
    case Kind::bytes: return write_packet(out, Tag::bytes, base64::decode(leaf.text()), id);
    case Kind::foreign:
      return write_packet(out, Tag::foreign, leaf.foreign().encoding,
                          tokenize::payload_of(leaf.foreign().markup), id);
    case Kind::symbol:
      return write_packet(out, Tag::symbol, leaf.symbol()->cd, leaf.symbol()->name, id);
    default:
      start_packet(out, Tag::real, {}, id);
      write_number(out << id,
                   leaf.kind() == Kind::real ? object::bits_of_double(leaf.text())
                                             : object::read_bits(leaf.text()),
                   sizeof(double));
  }
}

}  // namespace

void Writer::write(object::Events events, Buffer& out) {
  using namespace std::string_view_literals;
  for (const object::Event& event : events) {
    if (event.kind() == object::Kind::reference && !event.id().empty() &&
        forwarded_.size() < most_ids) {
      forwarded_.emplace(concat("#", event.id()), event.text());
    }
  }
  for (std::size_t i = 0; i < events.size(); ++i) write_event(events.subspan(i));

  const bool has_ended = events.back().closes() == object::Kind::object;
  if (!has_begun_ && !has_ended && body_.size() <= window_) return;
  if (!std::exchange(has_begun_, true))
    out << (has_ended && !needs_version_ ? "\x18"sv : "\x58\x02\x00"sv);
  out << body_.view();
  body_.clear();
  if (!has_ended) return;
  has_begun_ = needs_version_ = false;
  shared_ = 0;
  empty_out(numbers_);
  empty_out(forwarded_);
}

void Writer::write_event(object::Events from_it) {
  const Event& event = from_it.front();
  if (event.kind() == Kind::object) {
    open_.emplace_back();
  } else if (event.kind() == Kind::end) {
    body_ << static_cast<char>(
        static_cast<unsigned>(formats::binary::tag_of_compound(event.closes())) + 1);
    note_shared(open_.back().id);
    if (open_.back().has_cdbase) cdbases_.pop_back();
    open_.pop_back();
  } else if (is_compound(event.kind())) {
    open(from_it);
  } else if (event.kind() == Kind::reference) {
    write_reference(event.text());
  } else {
    if (event.symbol() != nullptr) enter_cdbase(*event.symbol());
    needs_version_ |= event.kind() == Kind::foreign;
    write_leaf(body_, event);
    note_shared(event.id());
  }
}

/// The grammar has no cdbase before a key or the symbol of an error, so it goes before their term.
void Writer::open(object::Events from_it) {
  const Event& event = from_it.front();
  const bool is_bound = event.kind() == Kind::variables ||
                        (event.kind() == Kind::attribution && open_.back().is_bound);
  const std::size_t symbol = event.kind() == Kind::error ? 1 : 2;
  const bool has_cdbase = (event.kind() == Kind::error || event.kind() == Kind::attribution) &&
                          !is_bound && symbol < from_it.size() &&
                          enter_cdbase(*from_it[symbol].symbol());
  if (has_cdbase) cdbases_.emplace_back(from_it[symbol].symbol()->cdbase);
  start_packet(body_, formats::binary::tag_of_compound(event.kind()), {}, event.id());
  body_ << event.id();
  open_.push_back({std::string(event.id()), is_bound, has_cdbase});
}

/// Gives the next term the cdbase of `symbol`. False if that is in force already.
bool Writer::enter_cdbase(const object::Symbol& symbol) {
  if (cdbases_.empty() ? symbol.cdbase.empty() : cdbases_.back() == symbol.cdbase) return false;
  write_packet(body_, Tag::cdbase, symbol.cdbase.empty() ? object::default_cdbase : symbol.cdbase,
               {});
  needs_version_ = true;
  return true;
}

void Writer::write_reference(std::string_view href) {
  for (int step = 0; step < longest_chain; ++step) {
    const auto further = forwarded_.find(std::string(href));
    if (further == forwarded_.end()) break;
    href = further->second;
  }
  const auto target =
      href.starts_with('#') ? numbers_.find(std::string(href.substr(1))) : numbers_.end();
  needs_version_ = true;
  if (target == numbers_.end()) return write_packet(body_, Tag::external_reference, href, {});
  start_packet(body_, Tag::internal_reference, {target->second}, {});
}

void Writer::note_shared(std::string_view id) {
  if (id.empty()) return;
  needs_version_ = true;
  if (numbers_.size() < most_ids) numbers_.emplace(id, shared_);
  ++shared_;
}

}  // namespace mathstream::write::binary
