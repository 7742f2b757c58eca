#pragma once

#include <cstdint>
#include <string>

#include "formats/binary/packets.hpp"

namespace mathstream::read::binary {

/// A leaf of the binary format, gathered from its packets.
struct Value {
  formats::binary::Tag tag = formats::binary::Tag::variable;
  std::uint64_t offset = 0;
  bool is_shared = false;
  /// Of the first packet.
  std::string prefix;
  std::size_t first_size = 0;
  std::string data;
  std::string id;

  void start(const formats::binary::Packet& first, std::uint64_t its_offset);
  /// False if the packet does not go with the first.
  bool add(const formats::binary::Packet& packet);

  /// As the XML format spells it. Empty if it is no integer.
  [[nodiscard]] std::string integer() const;
  /// In UTF-8, which is invalid if the string is.
  [[nodiscard]] std::string string() const;
};

}  // namespace mathstream::read::binary
