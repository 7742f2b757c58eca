#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dumps/io/compression.hpp"
#include "dumps/io/files.hpp"

namespace mathstream::sink {

/// A file that is written under a name ending in `.partial`, and gets its own once it is whole.
/// Standard output, a device or a pipe is written directly.
class StagedFile {
 public:
  /// It goes on after `kept` bytes of what an earlier run left.
  explicit StagedFile(const std::string& path, std::uint64_t kept = 0);

  /// Where the file for `path` is until it is whole.
  static std::string partial_path(const std::string& path);

  void write(std::string_view bytes);
  /// Ends the compressed stream, and gives the file's size.
  std::uint64_t end_stream();
  /// Gives a note for the user, if the file keeps its temporary name.
  std::string finish(bool whole);
  [[nodiscard]] std::vector<io::Identity> identities() const { return {identity_}; }
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }

 private:
  io::Descriptor open(const std::string& path, std::uint64_t kept);

  /// Empty if it is written directly.
  std::string final_path_;
  io::Identity identity_;
  bool is_terminal_ = false;
  io::FileOutput file_;
  io::Compressor compressor_;
};

}  // namespace mathstream::sink
