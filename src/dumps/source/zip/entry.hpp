#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "dumps/io/streams.hpp"
#include "dumps/source/archive.hpp"

namespace mathstream::source::zip {

inline constexpr std::string_view local_signature = "PK\x03\x04";
inline constexpr std::string_view central_signature = "PK\x01\x02";
inline constexpr std::string_view end_signature = "PK\x05\x06";
inline constexpr std::string_view end64_signature = "PK\x06\x06";
inline constexpr std::string_view locator64_signature = "PK\x06\x07";
inline constexpr std::string_view descriptor_signature = "PK\x07\x08";

inline constexpr std::size_t local_header_size = 30;
inline constexpr std::size_t end_size = 22;
inline constexpr std::size_t locator64_size = 20;
inline constexpr std::uint64_t see_zip64 = 0xFFFF'FFFF;

/// What a header says of a member.
struct Entry {
  Member member;
  /// Of its local header.
  std::uint64_t offset = 0;
  std::uint64_t stored_size = 0;
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
  std::uint16_t method = 0;
  std::uint16_t flags = 0;
  /// It is no folder and no link.
  bool is_file = true;

  [[nodiscard]] bool is_encrypted() const { return (flags & 1U) != 0; }
  /// Its sizes and checksum come after its data.
  [[nodiscard]] bool has_descriptor() const { return (flags & 8U) != 0; }
};

/// Each takes the header that comes next in `input`. Nothing if it is none, or cut short.
std::optional<Entry> take_local_header(io::Peekable& input);
std::optional<Entry> take_central_header(io::Peekable& input);

/// Throws if `end`, an end record, is that of an archive in several files.
void refuse_if_split(std::string_view end, std::size_t level);

}  // namespace mathstream::source::zip
