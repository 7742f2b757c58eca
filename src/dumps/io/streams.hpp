#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <utility>

#include "support/buffer.hpp"

namespace mathstream::io {

/// Bytes that any thread can read later, even after their input has gone.
struct Postponed {
  std::size_t size = 0;
  std::function<std::size_t(std::span<char>)> fill{};
  /// They are the last, and `fill` gives them only after all that came before them.
  bool fills_from_start = false;
};

/// Throws `InputError`, but only after it has given all that came before the fault.
class Input {
 public:
  virtual ~Input() = default;
  /// 0 at the end.
  virtual std::size_t read(std::span<char> into) = 0;
  /// Moves past the next bytes without reading them. Where it cannot, it gives none.
  virtual Postponed postpone() { return {}; }
};

/// Bytes that can be read in any order, and from any thread.
class Seekable {
 public:
  virtual ~Seekable() = default;
  /// Fills `into`, unless the end comes first.
  [[nodiscard]] virtual std::size_t read_at(std::uint64_t offset, std::span<char> into) const = 0;
  [[nodiscard]] virtual std::uint64_t size() const = 0;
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
  static constexpr std::size_t block_size = std::size_t{64} << 10U;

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
  /// Reads ahead until `size` bytes can be looked at. False if the end comes first.
  bool has(std::size_t size) {
    while (peeked().size() < size) {
      if (!peek_more(block_size)) return false;
    }
    return true;
  }
  /// The next line with its line feed, or its first `longest` bytes. Empty at the end.
  std::string_view peek_line(std::size_t longest) {
    std::size_t end = peeked().find('\n');
    for (std::size_t seen = peeked().size();
         end == std::string_view::npos && seen < longest && peek_more(block_size);
         seen = peeked().size()) {
      end = peeked().find('\n', seen);
    }
    return peeked().substr(0, std::min(end, longest - 1) + 1);
  }
  void skip(std::size_t size) {
    taken_ += size;
    position_ += size;
  }
  /// How much has been read or skipped.
  [[nodiscard]] std::uint64_t position() const { return position_; }

  std::size_t read(std::span<char> into) override {
    if (peeked().empty()) {
      const std::size_t size = at_end_ ? 0 : input_->read(into);
      position_ += size;
      return size;
    }
    const std::size_t size = peeked().copy(into.data(), into.size());
    skip(size);
    return size;
  }
  Postponed postpone() override {
    Postponed next = peeked().empty() && !at_end_ ? input_->postpone() : Postponed{};
    position_ += next.size;
    return next;
  }

 private:
  Input* input_;
  Buffer buffer_;
  std::size_t taken_ = 0;
  std::uint64_t position_ = 0;
  bool at_end_ = false;
};

/// A stretch of a file.
class Range final : public Input {
 public:
  Range(const Seekable& file, std::uint64_t offset, std::uint64_t size)
      : file_(&file), offset_(offset), left_(size) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size =
        file_->read_at(offset_, into.first(std::min<std::uint64_t>(into.size(), left_)));
    offset_ += size;
    left_ -= size;
    return size;
  }

 private:
  const Seekable* file_;
  std::uint64_t offset_;
  std::uint64_t left_;
};

class MemoryInput final : public Input {
 public:
  explicit MemoryInput(std::string_view bytes) : left_(bytes) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size = left_.copy(into.data(), into.size());
    left_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view left_;
};

/// Hands the rest of `input` to `take`, a block at a time.
template <typename Take>
void read_rest(Input& input, Take take) {
  std::array<char, Peekable::block_size> block;
  while (const std::size_t size = input.read(block)) take(std::string_view(block.data(), size));
}

inline void skip_rest(Input& input) {
  read_rest(input, [](std::string_view /*block*/) {});
}

}  // namespace mathstream::io
