#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string_view>
#include <vector>

#include "dumps/io/streams.hpp"
#include "dumps/source/warc/headers.hpp"

namespace mathstream::source::warc {

/// The body of an HTTP response, with its chunks joined and its compressions undone.
class HttpBody final : public io::Input {
 public:
  HttpBody(const Headers& headers, io::Peekable& message, std::size_t level);

  std::size_t read(std::span<char> into) override { return decoded_->read(into); }

 private:
  void undo(std::string_view coding, std::size_t level);

  io::Peekable* decoded_;
  std::vector<std::unique_ptr<io::Input>> decoders_;
  std::deque<io::Peekable> their_outputs_;
};

}  // namespace mathstream::source::warc
