#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <string_view>

#include "dumps/io/codec.hpp"

namespace mathstream::io {

/// zlib, ISA-L, bzip2 and liblzma share the shape of their stream.
template <typename Stream, typename Call>
auto run_stream(Stream& stream, std::string_view& in, std::span<char>& out, Call call) {
  constexpr std::size_t most = std::size_t{1} << 30U;
  const auto given = static_cast<unsigned>(std::min(in.size(), most));
  const auto room = static_cast<unsigned>(std::min(out.size(), most));
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = given;
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = room;
  const auto result = call();
  in.remove_prefix(given - stream.avail_in);
  out = out.subspan(room - stream.avail_out);
  return result;
}

/// A stream points to itself, so it cannot be copied.
class PinnedCodec : public Codec {
 public:
  explicit PinnedCodec(Direction direction) : compresses_(direction == Direction::compress) {}
  PinnedCodec(const PinnedCodec&) = delete;
  PinnedCodec& operator=(const PinnedCodec&) = delete;
  ~PinnedCodec() override = default;

 protected:
  [[nodiscard]] bool compresses() const { return compresses_; }
  static void require(bool started) {
    if (!started) throw std::bad_alloc();
  }
  static Step step(bool ended, bool going) {
    if (ended) return Step::ended;
    return going ? Step::going : Step::failed;
  }

 private:
  bool compresses_;
};

}  // namespace mathstream::io
