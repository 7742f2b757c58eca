#pragma once

#include <cstdint>

#include "dumps/io/files.hpp"
#include "dumps/io/streams.hpp"

namespace mathstream::io {

/// Holds bytes for later: in memory, or if they are many in a temporary file with no name.
class Spool final : public Output, public Seekable {
 public:
  void write(std::string_view bytes) override;
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<char> into) const override;
  [[nodiscard]] std::uint64_t size() const override { return spilt_ + memory_.size(); }

  /// Hands everything to `take`, and is empty again.
  template <typename Take>
  void drain(Take take) {
    Range in_file(*this, 0, spilt_);
    read_rest(in_file, take);
    take(memory_.view());
    clear();
  }
  void clear();

 private:
  Descriptor file_;
  /// The bytes in the file, which come before those in memory.
  std::uint64_t spilt_ = 0;
  Buffer memory_;
};

}  // namespace mathstream::io
