#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

#include "support/buffer.hpp"

namespace mathstream::io {

/// Throws `InputError`, but only after it has given all that came before the fault.
class Input {
 public:
  virtual ~Input() = default;
  /// 0 at the end.
  virtual std::size_t read(std::span<char> into) = 0;
};

/// Throws `OutputError`.
class Output {
 public:
  virtual ~Output() = default;
  virtual void write(std::string_view bytes) = 0;
  /// Writes what is held back. Nothing may follow.
  virtual void finish() {}
};

/// An input whose next bytes can be looked at before they are read.
class Peekable final : public Input {
 public:
  explicit Peekable(Input& input) : input_(&input) {}

  [[nodiscard]] std::string_view peeked() const { return buffer_.view().substr(taken_); }
  /// Reads up to `size` bytes further ahead. False at the end.
  bool peek_more(std::size_t size) {
    buffer_.drop_front(std::exchange(taken_, 0));
    const std::size_t got = at_end_ ? 0 : input_->read(buffer_.room(size));
    buffer_.commit(got);
    at_end_ = got == 0;
    return !at_end_;
  }
  void skip(std::size_t size) { taken_ += size; }

  std::size_t read(std::span<char> into) override {
    if (peeked().empty()) return at_end_ ? 0 : input_->read(into);
    const std::size_t size = peeked().copy(into.data(), into.size());
    skip(size);
    return size;
  }

 private:
  Input* input_;
  Buffer buffer_;
  std::size_t taken_ = 0;
  bool at_end_ = false;
};

class MemoryInput final : public Input {
 public:
  explicit MemoryInput(std::string_view bytes) : bytes_(bytes) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size = bytes_.copy(into.data(), into.size());
    bytes_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view bytes_;
};

}  // namespace mathstream::io
