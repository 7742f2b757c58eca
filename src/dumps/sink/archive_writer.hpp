#pragma once

#include <memory>
#include <string>

#include "dumps/io/spool.hpp"
#include "dumps/sink/sink.hpp"
#include "dumps/sink/staged_file.hpp"

namespace mathstream::sink {

/// Lays members out in a file.
class ArchiveWriter {
 public:
  virtual ~ArchiveWriter() = default;
  /// Drains `content`.
  virtual void add(const Entry& entry, io::Spool& content) = 0;
  /// Without it the archive has no end, so a broken one does not look whole.
  virtual void close() = 0;
};

std::unique_ptr<ArchiveWriter> make_tar_writer(StagedFile& file, const std::string& path);
std::unique_ptr<ArchiveWriter> make_zip_writer(StagedFile& file);

}  // namespace mathstream::sink
