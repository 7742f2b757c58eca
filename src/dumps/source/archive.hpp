#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "dumps/io/files.hpp"
#include "dumps/io/streams.hpp"
#include "dumps/source/offered_work.hpp"
#include "dumps/source/share.hpp"
#include "identify/kinds.hpp"

namespace mathstream::source {

struct Member {
  std::string name;
  /// Seconds since 1970.
  std::int64_t modified = 0;
  /// If it is set, `name` is a URI, and this stands for it in a mirror.
  std::string file_name{};
  /// As HTTP gives it.
  std::string content_type{};
};

/// The regular files of an archive, one after another. Reading gives the current member's content.
///
/// A fault of the archive has its level, and one of a single member the next.
class Archive : public io::Input {
 public:
  virtual std::optional<Member> next() = 0;
};

/// A zip read through its central directory. Null if that is missing. It has only the members whose
/// middles, when all are laid end to end as they unpack, lie in `portion`.
std::unique_ptr<Archive> open_zip(const io::Seekable& file, std::size_t level, io::Meter& meter,
                                  const Threads& threads, Portion portion = {});
/// One or more zips read from front to back.
std::unique_ptr<Archive> stream_zip(io::Peekable& input, std::size_t level);

std::unique_ptr<Archive> stream_warc(io::Peekable& input, std::size_t level);

/// Any other kind, with libarchive. A compression has its content as its one member. `file` is all
/// of `input`, or null.
std::unique_ptr<Archive> open_with_library(io::Peekable& input, const io::Seekable* file,
                                           const identify::Kind& kind, std::size_t level);

}  // namespace mathstream::source
