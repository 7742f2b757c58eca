#pragma once

#include <cstdint>
#include <string_view>

/// The lexical level of OpenMath's binary format: section 3.2 of the standard.
namespace mathstream::formats::binary {

/// The low five bits of a packet's first byte. A compound term ends with its own tag plus one.
enum class Tag : std::uint8_t {
  small_integer = 1,
  big_integer = 2,
  real = 3,
  bytes = 4,
  variable = 5,
  latin_string = 6,
  wide_string = 7,
  symbol = 8,
  cdbase = 9,
  foreign = 12,
  apply = 16,
  attribution = 18,
  pairs = 20,
  error = 22,
  object = 24,
  bind = 26,
  variables = 28,
  internal_reference = 30,
  external_reference = 31,
};

inline constexpr unsigned streamed_flag = 32;
inline constexpr unsigned shared_flag = 64;
inline constexpr unsigned long_flag = 128;
/// In the byte before the digits of a big integer, beside its sign.
inline constexpr unsigned base_16 = 0x40;
inline constexpr unsigned base_256 = 0x80;

constexpr bool is_compound(Tag tag) { return tag >= Tag::apply && tag <= Tag::variables; }

struct Packet {
  enum class State : std::uint8_t { whole, cut_off, invalid };

  State state = State::cut_off;
  Tag tag = Tag::object;
  /// It ends a compound term with this tag.
  bool closes = false;
  /// More packets of the same integer, string, byte array or foreign object follow.
  bool continues = false;
  bool is_shared = false;
  /// `data` is the number of an earlier symbol, variable or string, as in OpenMath 1.
  bool repeats = false;
  /// For one that is cut off, as much as is known.
  std::uint64_t size = 1;
  /// A symbol's CD, a foreign object's encoding, or a big integer's sign.
  std::string_view prefix;
  std::string_view data;
  std::string_view id;
};

/// The packet that `bytes` start with. `has_version` says that the object began with one, which
/// changes what the sharing flag means. `last` says that nothing follows `bytes`.
Packet read_packet(std::string_view bytes, bool has_version, bool last);

/// Bytes in network order.
std::uint64_t number_in(std::string_view bytes);

/// Whether `bytes`, of which two suffice, start with the tag of an object.
bool starts_object(std::string_view bytes);

}  // namespace mathstream::formats::binary
