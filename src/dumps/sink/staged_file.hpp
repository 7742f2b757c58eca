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
  explicit StagedFile(const std::string& path);

  void write(std::string_view bytes) { compressor_.write(bytes); }
  /// Gives a note for the user, if the file keeps its temporary name.
  std::string finish(bool whole);
  [[nodiscard]] std::vector<io::Identity> identities() const { return {identity_}; }

 private:
  io::Descriptor open(const std::string& path);

  /// Empty if it is written directly.
  std::string final_path_;
  io::Identity identity_;
  io::FileOutput file_;
  io::Compressor compressor_;
};

}  // namespace mathstream::sink
