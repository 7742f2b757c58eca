#include <optional>

#include "dumps/io/compression.hpp"
#include "dumps/sink/archive_writer.hpp"
#include "dumps/sink/sink.hpp"
#include "identify/kinds.hpp"
#include "support/ascii.hpp"

namespace mathstream::sink {
namespace {

/// Holds each member until its size is known, which its header needs.
class ArchiveSink final : public Sink {
 public:
  explicit ArchiveSink(const std::string& path)
      : file_(path),
        writer_(identify::by_name(identify::name_within(path)).id == identify::Id::tar
                    ? make_tar_writer(file_, path)
                    : make_zip_writer(file_)) {}

  [[nodiscard]] std::vector<io::Identity> identities() const override { return file_.identities(); }

  void begin(const Entry& entry) override {
    entry_ = entry;
    spool_.clear();
    member_.emplace(spool_, io::compression_of_name(entry.path));
  }

  void write(std::string_view bytes) override { member_->write(bytes); }

  void end(bool whole) override {
    member_->finish();
    writer_->add({concat(entry_.path, whole ? "" : partial_suffix), entry_.modified}, spool_);
  }

  std::string finish(bool whole) override {
    writer_->close();
    return file_.finish(whole);
  }

 private:
  StagedFile file_;
  std::unique_ptr<ArchiveWriter> writer_;
  Entry entry_;
  io::Spool spool_;
  std::optional<io::Compressor> member_;
};

}  // namespace

std::unique_ptr<Sink> make_archive_sink(const std::string& path) {
  return std::make_unique<ArchiveSink>(path);
}

}  // namespace mathstream::sink
