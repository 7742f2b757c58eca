#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "dumps/io/streams.hpp"
#include "dumps/source/zip/entry.hpp"

namespace mathstream::source::zip {

/// A member's content, checked against its size and checksum. `entry` need have those only once
/// `stored` has ended.
class MemberContent final : public io::Input {
 public:
  MemberContent(const Entry& entry, io::Input& stored, std::size_t level);

  std::size_t read(std::span<char> into) override;

 private:
  const Entry* entry_;
  std::size_t level_;
  io::Peekable stored_;
  std::unique_ptr<io::Input> unpacked_;
  std::uint32_t crc_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace mathstream::source::zip
