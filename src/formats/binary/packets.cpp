#include "formats/binary/packets.hpp"

#include <array>
#include <cstddef>

namespace mathstream::formats::binary {
namespace {

constexpr unsigned tag_bits = 31;

bool is_valid(const Packet& packet, unsigned first_byte) {
  using enum Tag;
  if (packet.closes) return first_byte <= tag_bits;
  switch (packet.tag) {
    case small_integer:
    case big_integer:
    case bytes:
    case latin_string:
    case wide_string:
    case foreign: return true;
    case real:
    case variable:
    case symbol: return !packet.continues;
    case cdbase:
    case internal_reference:
    case external_reference: return !packet.continues && !packet.is_shared;
    case object: return !packet.continues && (first_byte & long_flag) == 0;
    default: return is_compound(packet.tag) && !packet.continues;
  }
}

/// The lengths that follow a tag, and the fields that follow them.
struct Layout {
  bool has_prefix_length = false;
  bool has_data_length = false;
  std::uint64_t prefix_size = 0;
  std::uint64_t data_size = 0;
};

Layout layout_of(Tag tag, std::size_t width) {
  switch (tag) {
    case Tag::small_integer:
    case Tag::internal_reference: return {.data_size = width};
    case Tag::real: return {.data_size = sizeof(double)};
    case Tag::big_integer: return {.has_data_length = true, .prefix_size = 1};
    case Tag::symbol:
    case Tag::foreign: return {true, true};
    default: return {.has_data_length = !is_compound(tag)};
  }
}

Packet with_size(Packet packet, std::string_view bytes, std::uint64_t size) {
  packet.size = size;
  if (size <= bytes.size()) packet.state = Packet::State::whole;
  return packet;
}

Packet with_data(Packet packet, std::string_view bytes, std::size_t size) {
  packet.data = bytes.substr(1, size);
  return with_size(packet, bytes, 1 + size);
}

Packet with_fields(Packet packet, std::string_view bytes, std::size_t width) {
  Layout layout = layout_of(packet.tag, width);
  std::uint64_t id_size = 0;
  std::size_t at = 1;
  for (const auto& [is_there, size] : {std::pair{layout.has_prefix_length, &layout.prefix_size},
                                       {layout.has_data_length, &layout.data_size},
                                       {packet.is_shared, &id_size}}) {
    if (!is_there) continue;
    if (bytes.size() < at + width) return packet;
    *size = number_in(bytes.substr(at, width));
    at += width;
  }
  if (packet.tag == Tag::wide_string) layout.data_size *= 2;
  packet = with_size(packet, bytes, at + layout.prefix_size + layout.data_size + id_size);
  if (packet.state != Packet::State::whole) return packet;

  const std::string_view fields = bytes.substr(at, packet.size - at);
  const std::size_t id_before = layout.has_data_length ? 0 : id_size;
  packet.prefix = fields.substr(id_before, layout.prefix_size);
  packet.data = fields.substr(id_before + layout.prefix_size, layout.data_size);
  packet.id = fields.substr(layout.has_data_length ? fields.size() - id_size : 0, id_size);
  return packet;
}

/// Where the first name or id would start, by the grammar, in a shared packet with short lengths.
std::size_t start_of_name(Tag tag) {
  if (tag == Tag::symbol) return 4;
  if (tag == Tag::variable) return 3;
  return is_compound(tag) ? 2 : 0;
}

}  // namespace

Packet read_packet(std::string_view bytes, bool has_version, bool last) {
  Packet packet;
  if (bytes.empty()) return packet;
  const unsigned first = static_cast<unsigned char>(bytes.front());
  const unsigned tag = first & tag_bits;
  packet.closes = tag % 2 == 1 && is_compound(static_cast<Tag>(tag - 1));
  packet.tag = static_cast<Tag>(packet.closes ? tag - 1 : tag);
  packet.continues = (first & streamed_flag) != 0;
  packet.is_shared = (first & shared_flag) != 0;
  if (!is_valid(packet, first))
    return {.state = Packet::State::invalid, .prefix = {}, .data = {}, .id = {}};
  if (packet.closes) return with_size(packet, bytes, 1);
  if (packet.tag == Tag::object) return with_data(packet, bytes, packet.is_shared ? 2 : 0);

  const bool is_long = (first & long_flag) != 0;
  if (!packet.is_shared || is_long) return with_fields(packet, bytes, is_long ? 4 : 1);
  packet.repeats =
      !has_version && packet.tag >= Tag::variable && packet.tag <= Tag::symbol && !packet.continues;

  // The standard's two examples depart from its grammar: one repeats names as OpenMath 1 does, and
  // one shares terms with no id. Where the grammar would give no name, those are the readings.
  if (const std::size_t name = has_version ? start_of_name(packet.tag) : 0; name > 0) {
    const bool is_empty = bytes.size() > 1 && bytes[1] == 0;
    if (!is_empty && name >= bytes.size() && !last) return packet;
    const bool has_name =
        !is_empty && name < bytes.size() && static_cast<unsigned char>(bytes[name]) > ' ';
    if (is_compound(packet.tag) && !has_name && !is_empty) return with_size(packet, bytes, 1);
    packet.repeats = !is_compound(packet.tag) && !has_name;
  }
  if (!packet.repeats) return with_fields(packet, bytes, 1);
  packet.is_shared = false;
  return with_data(packet, bytes, 1);
}

std::uint64_t number_in(std::string_view bytes) {
  std::uint64_t number = 0;
  for (const char byte : bytes) number = number << 8U | static_cast<unsigned char>(byte);
  return number;
}

bool starts_object(std::string_view bytes) {
  return bytes.starts_with('\x18') || bytes.starts_with("\x58\x02") ||
         bytes.starts_with("\x58\x01");
}

}  // namespace mathstream::formats::binary
