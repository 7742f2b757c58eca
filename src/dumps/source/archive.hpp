#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "dumps/io/files.hpp"
#include "dumps/io/streams.hpp"
#include "dumps/source/content.hpp"

namespace mathstream::source {

struct Member {
  std::string name;
  /// Seconds since 1970.
  std::int64_t modified = 0;
};

/// The regular files of an archive, one after another. Reading gives the current member's content.
///
/// A fault of the archive has its level, and one of a single member the next.
class Archive : public io::Input {
 public:
  virtual std::optional<Member> next() = 0;
};

/// A tar or zip read from front to back, with libarchive.
std::unique_ptr<Archive> stream_archive(io::Peekable& input, Content content, std::size_t level);

/// A zip read through its central directory. Null if that is missing.
std::unique_ptr<Archive> open_zip(const io::FileInput& file, std::size_t level, io::Meter& meter,
                                  unsigned jobs);

}  // namespace mathstream::source
