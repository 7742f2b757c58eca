#pragma once

#include <chrono>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace mathstream::command {

/// A file or a standard stream. Trouble with an input throws `ReadError`, with an output `Stop`.
class File {
 public:
  /// `-` is standard input.
  static File open(const std::string& path);
  /// An empty path or `-` is standard output.
  static File create(const std::string& path);

  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// 0 at the end.
  std::size_t read(std::span<char> into);
  /// Whether read() would return within `patience`.
  [[nodiscard]] bool ready_within(std::chrono::milliseconds patience) const;
  void write(std::string_view bytes);
  /// Some file systems report a failed write only here.
  void close();

  /// Whether this is the regular file at `path`, or behind standard input for `-`.
  [[nodiscard]] bool is(const std::string& path) const;
  void truncate();
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  enum class Use : bool { read, write };

  File(int descriptor, std::string name, Use use, bool owned);
  [[noreturn]] void fail() const;

  int descriptor_;
  std::string name_;
  Use use_;
  bool owned_;
};

}  // namespace mathstream::command
