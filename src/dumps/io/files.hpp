#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "dumps/io/streams.hpp"

namespace mathstream::io {

/// An open file. It is negative if opening failed.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// What tells one file from another, whatever their names.
struct Identity {
  dev_t device = 0;
  ino_t inode = 0;
  bool operator==(const Identity&) const = default;
};
inline Identity identity_of(const struct stat& status) { return {status.st_dev, status.st_ino}; }

inline std::int64_t nanoseconds_of(const timespec& time) {
  constexpr std::int64_t billion = 1'000'000'000;
  return std::clamp<std::int64_t>(time.tv_sec, 0, INT64_MAX / billion - 1) * billion + time.tv_nsec;
}

/// Follows symbolic links; `-` is standard input.
std::optional<struct stat> status_of(const std::string& path);

/// Fills `into`, unless the file ends first. Nothing, with `errno` set, if it cannot be read.
std::optional<std::size_t> read_at(const Descriptor& file, std::uint64_t offset,
                                   std::span<char> into);
/// False, with `errno` set, unless all is written.
bool write_at(const Descriptor& file, std::uint64_t offset, std::string_view bytes);

/// What the inputs of a run have in common.
struct Meter {
  std::uint64_t bytes = 0;
  /// Called when a pipe has been silent for a moment, before waiting on.
  std::function<void()> on_silence;
  /// Called before each read, and again and again while a pipe is silent. It may throw.
  std::function<void()> on_activity;
};

class FileInput final : public Input, public Seekable {
 public:
  /// `-` is standard input.
  FileInput(const std::string& path, std::size_t level, Meter& meter);
  /// Throws with `errno` if `descriptor` is not open.
  FileInput(Descriptor descriptor, std::size_t level, Meter& meter);

  std::size_t read(std::span<char> into) override;
  Postponed postpone() override;
  /// Only for a regular file.
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<char> into) const override;
  [[nodiscard]] std::uint64_t size() const override {
    return static_cast<std::uint64_t>(status_.st_size);
  }

  [[nodiscard]] const struct stat& status() const { return status_; }
  /// It is a regular file, to be read from its start.
  [[nodiscard]] bool is_seekable() const { return seekable_; }

 private:
  [[nodiscard]] bool has_shrunk() const;

  std::shared_ptr<const Descriptor> descriptor_;
  std::uint64_t position_ = 0;
  std::size_t level_;
  Meter* meter_;
  struct stat status_ {};
  bool seekable_ = false;
};

class FileOutput final : public Output {
 public:
  /// Throws with `errno` if `descriptor` is not open.
  /// `size` is what the file holds already.
  FileOutput(Descriptor descriptor, std::string name, std::uint64_t size = 0);

  void write(std::string_view bytes) override;
  /// Closes the file, since some file systems report a failed write only then.
  void finish() override;
  [[nodiscard]] std::uint64_t size() const { return size_; }

 private:
  Descriptor descriptor_;
  std::string name_;
  std::uint64_t size_ = 0;
};

}  // namespace mathstream::io
