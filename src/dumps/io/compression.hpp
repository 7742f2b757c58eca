#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "dumps/io/codec.hpp"
#include "dumps/io/streams.hpp"

namespace mathstream::io {

/// By the first ten bytes of a stream.
Compression compression_of_content(std::string_view head);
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

  void write(std::string_view bytes) override;
  void finish() override;

 private:
  Codec::Step run(std::string_view& bytes, bool last);

  Output* output_;
  std::unique_ptr<Codec> codec_;
  Buffer buffer_;
};

}  // namespace mathstream::io
