#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "dumps/io/codec.hpp"
#include "dumps/io/streams.hpp"
#include "identify/kinds.hpp"

namespace mathstream::io {

/// `none` for a kind that no `Codec` reads.
Compression compression_of(const identify::Kind& kind);
/// How a file of this name is written; `none` if that is no compression that can be.
Compression compression_of_name(std::string_view path);

/// The content of one or more compressed streams in a row.
class Decompressor final : public Input {
 public:
  Decompressor(Peekable& compressed, Compression compression, std::size_t level)
      : compressed_(&compressed), compression_(compression), level_(level) {}

  std::size_t read(std::span<char> into) override;

 private:
  bool start_stream();
  [[noreturn]] void fail(std::string_view how) const;

  Peekable* compressed_;
  Compression compression_;
  std::size_t level_;
  std::unique_ptr<Codec> codec_;
  bool started_ = false;
  bool corrupt_ = false;
};

/// Compresses into `output`, and finishes it. With `Compression::none` it only passes bytes on.
class Compressor final : public Output {
 public:
  Compressor(Output& output, Compression compression);
  /// `output` has whole streams already, so it needs no other unless more is written.
  void follow_earlier_streams() { codec_.reset(); }

  void write(std::string_view bytes) override;
  /// Ends the compressed stream; what is written next starts another.
  void end_stream();
  void finish() override;

 private:
  Codec::Step run(std::string_view& bytes, bool last);

  Output* output_;
  Compression compression_;
  std::unique_ptr<Codec> codec_;
  Buffer buffer_;
};

}  // namespace mathstream::io
