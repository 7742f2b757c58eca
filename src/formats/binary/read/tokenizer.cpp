#include "formats/binary/read/tokenizer.hpp"

#include <utility>

#include "formats/binary/tags.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/tables.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::read::binary {
namespace {

using formats::binary::number_in;
using formats::binary::Tag;

constexpr std::size_t table_size = 256;

std::string element_of(Tag tag) {
  return in_brackets(vocabulary::openmath_element(formats::binary::kind_tagged(tag)));
}

std::string byte_named(char byte) {
  return concat("byte ", std::to_string(static_cast<unsigned char>(byte)));
}

bool is_repeatable(const Value& leaf) {
  if (leaf.tag == Tag::latin_string) return leaf.data.size() < table_size;
  if (leaf.tag == Tag::wide_string) return leaf.data.size() < 2 * table_size;
  return leaf.tag == Tag::variable || leaf.tag == Tag::symbol;
}

std::size_t table_for(Tag tag) {
  return static_cast<std::size_t>(tag) - static_cast<std::size_t>(Tag::variable);
}

}  // namespace

void Tokenizer::start(std::uint64_t index) {
  index_ = index;
  offset_ = remembered_ = 0;
  has_ended_ = is_gathering_ = false;
  open_.clear();
  cdbase_.reset();
  for (std::vector<Value>& table : repeatable_) table.clear();
  shared_.clear();
  empty_out(ids_);
}

std::size_t Tokenizer::feed(std::string_view bytes, bool last) {
  std::string_view rest = bytes;
  while (!rest.empty() && !elements_.failed()) {
    const Packet packet = formats::binary::read_packet(rest, has_version_, last);
    if (open_.empty() && (has_ended_ || !formats::binary::starts_object(rest))) {
      fail(concat(byte_named(rest.front()), " does not start an object of the binary encoding"));
    } else if (packet.state == Packet::State::invalid) {
      fail(concat(byte_named(rest.front()), " is no tag of the binary encoding"));
    } else if (packet.size > most_held_) {
      fail(concat("a length field gives ", std::to_string(packet.size),
                  " bytes, more than the limit (--max-held)"));
    } else if (packet.state == Packet::State::cut_off) {
      if (last) fail("a length field leads past the end of the object, or that is cut short");
      break;
    } else {
      take(packet);
      rest.remove_prefix(packet.size);
      offset_ += packet.size;
    }
  }
  if (last && !has_ended_) elements_.fail(0, "the object is never closed");
  return bytes.size() - rest.size();
}

void Tokenizer::take(const Packet& packet) {
  if (is_gathering_ && packet.tag != leaf_.tag) {
    fail(concat("the last packet of a streamed ", element_of(leaf_.tag), " is missing"));
  } else if (packet.tag == Tag::cdbase) {
    cdbase_ = packet.data;
  } else if (packet.closes) {
    close(packet);
  } else if (is_compound(packet.tag)) {
    open(packet);
  } else {
    take_leaf(packet);
  }
}

void Tokenizer::open(const Packet& packet) {
  if (packet.tag == Tag::object) has_version_ = packet.is_shared;
  const bool is_shared = packet.is_shared && packet.tag != Tag::object;
  open_.push_back({packet.tag, is_shared ? id_for(packet.id) : ""});
  start_element(packet.tag, open_.back().id, offset_);
}

void Tokenizer::close(const Packet& packet) {
  if (cdbase_) return fail("a cdbase has no object after it");
  if (packet.tag != open_.back().tag) {
    return fail(concat("the end of an ", element_of(packet.tag), " stands in an ",
                       element_of(open_.back().tag)));
  }
  if (!open_.back().id.empty()) shared_.push_back(std::move(open_.back().id));
  open_.pop_back();
  has_ended_ = open_.empty();
  elements_.end(offset_ + packet.size);
}

void Tokenizer::take_leaf(const Packet& packet) {
  const std::uint64_t end = offset_ + packet.size;
  if (packet.repeats) {
    const std::vector<Value>& table = repeatable_[table_for(packet.tag)];
    if (number_in(packet.data) >= table.size() || is_gathering_) {
      return fail(
          concat("a shared ", element_of(packet.tag), " refers to one that has not been seen"));
    }
    leaf_ = table[number_in(packet.data)];
    leaf_.offset = offset_;
    leaf_.is_shared = false;
    return deliver(leaf_, end);
  }
  if (!std::exchange(is_gathering_, packet.continues)) leaf_.start(packet, offset_);
  if (!leaf_.add(packet)) return fail("the packets of an integer differ in their base or width");
  if (is_gathering_) return;
  if (is_repeatable(leaf_) && repeatable_[table_for(leaf_.tag)].size() < table_size) {
    remember(leaf_.prefix.size() + leaf_.data.size() + leaf_.id.size());
    repeatable_[table_for(leaf_.tag)].push_back(leaf_);
  }
  deliver(leaf_, end);
}

void Tokenizer::deliver(const Value& leaf, std::uint64_t end) {
  std::string text;
  set_value(leaf, text);
  if (leaf.is_shared) shared_.push_back(id_for(leaf.id));
  start_element(leaf.tag, leaf.is_shared ? std::string_view(shared_.back()) : "", leaf.offset);
  if (leaf.tag == Tag::foreign) {
    elements_.content(leaf.data);
  } else if (leaf.tag != Tag::real && leaf.tag != Tag::internal_reference && !text.empty()) {
    elements_.content(text);
  }
  elements_.end(end);
}

/// Sets the attributes of `leaf`. `text` becomes its content, or holds the value of one of them.
void Tokenizer::set_value(const Value& leaf, std::string& text) {
  switch (leaf.tag) {
    case Tag::symbol: elements_.set("cd", leaf.prefix); [[fallthrough]];
    case Tag::variable: return elements_.set("name", leaf.data);
    case Tag::foreign: return elements_.set_unless_empty("encoding", leaf.prefix);
    case Tag::external_reference: return elements_.set("href", leaf.data);
    case Tag::internal_reference:
      if (number_in(leaf.data) >= shared_.size())
        return fail("a reference leads to no shared object before it");
      text = concat("#", shared_[number_in(leaf.data)]);
      return elements_.set("href", text);
    case Tag::real: {
      const std::optional<std::string> decimal = object::spell_double(number_in(leaf.data));
      text = decimal.value_or(object::spell_bits(number_in(leaf.data)));
      return elements_.set(decimal ? "dec" : "hex", text);
    }
    case Tag::bytes: text = base64::encode(leaf.data); return;
    case Tag::latin_string:
    case Tag::wide_string: text = leaf.string(); return;
    default:
      text = leaf.integer();
      if (text.empty()) elements_.fail(leaf.offset, "an integer has a wrong sign or digit");
  }
}

void Tokenizer::start_element(Tag tag, std::string_view id, std::uint64_t offset) {
  elements_.set_unless_empty("id", id);
  if (cdbase_) elements_.set("cdbase", *cdbase_);
  elements_.start(formats::binary::kind_tagged(tag), offset);
  cdbase_.reset();
}

/// A reference gives a position, so each shared term needs an id that no other has.
std::string Tokenizer::id_for(std::string_view given) {
  std::string scratch;
  std::string id(given.empty() || !utf8::is_xml_text(given) ? given
                                                            : object::as_name(given, scratch));
  for (std::size_t number = ids_.size(); id.empty() || !ids_.insert(id).second; ++number) {
    id = concat("shared.", std::to_string(index_), ".", std::to_string(number));
  }
  remember(2 * (sizeof(std::string) + id.size()));
  return id;
}

void Tokenizer::remember(std::size_t bytes) {
  // With the least limit, an object still has room for a full table of names.
  constexpr std::size_t allowance = std::size_t{1} << 20U;
  remembered_ += bytes;
  if (remembered_ > most_held_ + allowance)
    fail("the object shares more than the limit on what is held (--max-held)");
}

}  // namespace mathstream::read::binary
