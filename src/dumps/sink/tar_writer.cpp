#include <archive.h>
#include <archive_entry.h>

#include <exception>
#include <new>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/sink/archive_writer.hpp"
#include "support/ascii.hpp"

namespace mathstream::sink {
namespace {

class TarWriter final : public ArchiveWriter {
 public:
  TarWriter(StagedFile& file, std::string path) : file_(&file), path_(std::move(path)) {
    if (!archive_) throw std::bad_alloc();
    archive_write_set_format_pax_restricted(archive_.get());
    check(archive_write_open(archive_.get(), this, nullptr, store, nullptr));
  }
  TarWriter(const TarWriter&) = delete;
  TarWriter& operator=(const TarWriter&) = delete;
  ~TarWriter() override { abandoned_ = true; }

  void add(const Entry& entry, io::Spool& content) override {
    const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> header(archive_entry_new(),
                                                                               archive_entry_free);
    if (!header) throw std::bad_alloc();
    archive_entry_set_pathname(header.get(), entry.path.c_str());
    archive_entry_set_mode(header.get(), AE_IFREG | 0644U);
    archive_entry_set_size(header.get(), static_cast<la_int64_t>(content.size()));
    archive_entry_set_mtime(header.get(), entry.modified, 0);
    const int result = archive_write_header(archive_.get(), header.get());
    if (result == ARCHIVE_FAILED)
      throw EntryError(concat("cannot store ", entry.path, " in ", path_));
    check(result);
    content.drain([this](std::string_view bytes) {
      if (archive_write_data(archive_.get(), bytes.data(), bytes.size()) < 0) check(ARCHIVE_FATAL);
    });
  }

  void close() override { check(archive_write_close(archive_.get())); }

 private:
  static la_ssize_t store(archive* /*archive*/, void* data, const void* bytes,
                          std::size_t size) noexcept {
    auto& self = *static_cast<TarWriter*>(data);
    try {
      if (!self.abandoned_) self.file_->write({static_cast<const char*>(bytes), size});
      return static_cast<la_ssize_t>(size);
    } catch (...) {
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  void check(int result) {
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
    if (result < ARCHIVE_WARN) throw io::OutputError(EIO, path_);
  }

  StagedFile* file_;
  std::string path_;
  /// An exception must not unwind through libarchive, which is C.
  std::exception_ptr thrown_;
  /// libarchive closes an archive as it frees it.
  bool abandoned_ = false;
  std::unique_ptr<archive, decltype(&archive_write_free)> archive_{archive_write_new(),
                                                                   archive_write_free};
};

}  // namespace

std::unique_ptr<ArchiveWriter> make_tar_writer(StagedFile& file, const std::string& path) {
  return std::make_unique<TarWriter>(file, path);
}

}  // namespace mathstream::sink
