#include <archive.h>
#include <archive_entry.h>

#include <cstdio>
#include <exception>
#include <new>
#include <optional>
#include <utility>

#include "dumps/io/compression.hpp"
#include "dumps/io/errors.hpp"
#include "dumps/sink/sink.hpp"
#include "dumps/sink/staged_file.hpp"
#include "support/file_names.hpp"

namespace mathstream::sink {
namespace {

/// Holds a member until its size is known, which its header needs: in memory, or if it is large in
/// a temporary file.
class Spool final : public io::Output {
 public:
  void write(std::string_view bytes) override {
    size_ += bytes.size();
    memory_ << bytes;
    if (memory_.size() > most_in_memory) spill();
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Hands everything to `take`, and is empty again.
  template <typename Take>
  void drain(Take take) {
    if (file_) {
      spill();
      if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail();
      const std::span<char> block = memory_.room(most_in_memory);
      while (const std::size_t size = std::fread(block.data(), 1, block.size(), file_.get())) {
        take(std::string_view(block.data(), size));
      }
      if (std::ferror(file_.get()) != 0) fail();
    } else {
      take(memory_.view());
    }
    clear();
  }

  void clear() {
    file_.reset();
    memory_.clear();
    size_ = 0;
  }

 private:
  static constexpr std::size_t most_in_memory = std::size_t{4} << 20U;
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  [[noreturn]] static void fail() { throw io::OutputError(errno, "a temporary file"); }

  void spill() {
    if (!file_) file_.reset(std::tmpfile());
    if (!file_ ||
        std::fwrite(memory_.view().data(), 1, memory_.size(), file_.get()) != memory_.size())
      fail();
    memory_.clear();
  }

  Buffer memory_;
  std::unique_ptr<std::FILE, Close> file_;
  std::uint64_t size_ = 0;
};

class ArchiveSink final : public Sink {
 public:
  explicit ArchiveSink(const std::string& path) : path_(path), file_(path) {
    if (!archive_) throw std::bad_alloc();
    if (extension_of(path) == ".zip") {
      archive_write_set_format_zip(archive_.get());
      archive_write_set_bytes_in_last_block(archive_.get(), 1);
    } else {
      archive_write_set_format_pax_restricted(archive_.get());
    }
    check(archive_write_open(archive_.get(), this, nullptr, store, nullptr));
  }
  ArchiveSink(const ArchiveSink&) = delete;
  ArchiveSink& operator=(const ArchiveSink&) = delete;
  ~ArchiveSink() override { abandoned_ = true; }

  [[nodiscard]] std::vector<io::Identity> identities() const override { return file_.identities(); }

  void begin(const Entry& entry) override {
    entry_ = entry;
    spool_.clear();
    member_.emplace(spool_, io::compression_of_name(entry.path));
  }

  void write(std::string_view bytes) override { member_->write(bytes); }

  void end(bool whole) override {
    member_->finish();
    const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> header(archive_entry_new(),
                                                                               archive_entry_free);
    if (!header) throw std::bad_alloc();
    archive_entry_set_pathname(header.get(),
                               concat(entry_.path, whole ? "" : partial_suffix).c_str());
    archive_entry_set_mode(header.get(), AE_IFREG | 0644U);
    archive_entry_set_size(header.get(), static_cast<la_int64_t>(spool_.size()));
    archive_entry_set_mtime(header.get(), entry_.modified, 0);
    const int result = archive_write_header(archive_.get(), header.get());
    if (result == ARCHIVE_FAILED)
      throw EntryError(concat("cannot store ", entry_.path, " in ", path_));
    check(result);
    spool_.drain([this](std::string_view bytes) {
      if (archive_write_data(archive_.get(), bytes.data(), bytes.size()) < 0) check(ARCHIVE_FATAL);
    });
  }

  std::string finish(bool whole) override {
    check(archive_write_close(archive_.get()));
    return file_.finish(whole);
  }

 private:
  static la_ssize_t store(archive* /*archive*/, void* data, const void* bytes,
                          std::size_t size) noexcept {
    auto& self = *static_cast<ArchiveSink*>(data);
    try {
      if (!self.abandoned_) self.file_.write({static_cast<const char*>(bytes), size});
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

  std::string path_;
  StagedFile file_;
  /// An exception must not unwind through libarchive, which is C.
  std::exception_ptr thrown_;
  /// libarchive closes an archive as it frees it, which would make a broken one look whole.
  bool abandoned_ = false;
  Entry entry_;
  Spool spool_;
  std::optional<io::Compressor> member_;
  std::unique_ptr<archive, decltype(&archive_write_free)> archive_{archive_write_new(),
                                                                   archive_write_free};
};

}  // namespace

bool is_archive_name(std::string_view path) {
  return is_one_of(extension_of(path), {".zip", ".tgz", ".tbz2", ".txz", ".tzst"}) ||
         extension_of(without_compression(path)) == ".tar";
}

std::unique_ptr<Sink> make_archive_sink(const std::string& path) {
  return std::make_unique<ArchiveSink>(path);
}

}  // namespace mathstream::sink
