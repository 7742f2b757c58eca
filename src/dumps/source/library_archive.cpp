#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <new>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/io/spool.hpp"
#include "dumps/source/archive.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

using identify::Id;

constexpr std::size_t tar_block = 512;
// What tar writes for no files at all.
constexpr std::size_t empty_tar_size = 20 * tar_block;
// Its first header, which is zeros until the archive has been written whole.
constexpr std::size_t empty_7z_size = 32;

/// Only `ARCHIVE_OK` will do: with a warning, libarchive would run another program for a filter.
int support(archive* reader, Id id) {
  switch (id) {
    case Id::lzip: return archive_read_support_filter_lzip(reader);
    case Id::lz4: return archive_read_support_filter_lz4(reader);
    case Id::compress: return archive_read_support_filter_compress(reader);
    case Id::zip: return archive_read_support_format_zip_streamable(reader);
    case Id::seven_zip: return archive_read_support_format_7zip(reader);
    case Id::rar:
      archive_read_support_format_rar(reader);
      return archive_read_support_format_rar5(reader);
    case Id::cpio: return archive_read_support_format_cpio(reader);
    case Id::ar: return archive_read_support_format_ar(reader);
    case Id::iso: return archive_read_support_format_iso9660(reader);
    case Id::cab: return archive_read_support_format_cab(reader);
    case Id::lha: return archive_read_support_format_lha(reader);
    default:
      archive_read_support_format_tar(reader);
      return archive_read_set_options(reader, "read_concatenated_archives");
  }
}

class LibraryArchive final : public Archive {
 public:
  LibraryArchive(io::Peekable& input, const io::Seekable* file, const identify::Kind& kind,
                 std::size_t level)
      : input_(&input), kind_(&kind), level_(level) {
    if (!archive_) throw std::bad_alloc();
    if (support(archive_.get(), kind.id) != ARCHIVE_OK)
      throw io::InputError(level, concat("this build of libarchive cannot read ", kind.title));
    if (is_compression()) {
      archive_read_support_format_raw(archive_.get());
      archive_read_support_format_empty(archive_.get());
    }
    if (kind.id == Id::seven_zip) make_seekable(file);
    const int result = archive_read_open(archive_.get(), this, nullptr, supply, nullptr);
    rethrow();
    if (result != ARCHIVE_OK || (is_compression() && archive_filter_count(archive_.get()) < 2))
      throw io::InputError(level_, cause());
  }

  std::optional<Member> next() override {
    archive_entry* entry = nullptr;
    while (true) {
      const int result = archive_read_next_header(archive_.get(), &entry);
      rethrow();
      if (result == ARCHIVE_EOF) return finish();
      // libarchive asks for a retry at each block until it finds a sound header.
      if (result == ARCHIVE_RETRY && std::exchange(skipping_, true)) continue;
      if (result == ARCHIVE_RETRY) throw io::InputError(level_ + 1, "a member's header is damaged");
      if (result < ARCHIVE_WARN) throw io::InputError(level_, cause());
      skipping_ = false;
      has_entries_ = true;
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* name = archive_entry_pathname(entry);
      return Member{name != nullptr ? name : "unnamed", archive_entry_mtime(entry)};
    }
  }

  std::size_t read(std::span<char> into) override {
    if (!has_entries_) return 0;
    // libarchive drops what it has read in a call that then fails, so the calls are kept short.
    const la_ssize_t size = archive_read_data(archive_.get(), into.data(),
                                              std::min(into.size(), io::Peekable::block_size));
    rethrow();
    if (size >= 0) return static_cast<std::size_t>(size);
    const bool costs_the_rest = size == ARCHIVE_FATAL || is_compression() || kind_->id == Id::zip;
    throw io::InputError(costs_the_rest ? level_ : level_ + 1, cause());
  }

 private:
  [[nodiscard]] bool is_compression() const {
    return kind_->family == identify::Family::compression;
  }

  /// For a format whose index is at its end.
  void make_seekable(const io::Seekable* file) {
    if (file == nullptr) {
      io::read_rest(*input_, [this](std::string_view block) { copy_.write(block); });
    }
    file_ = file != nullptr ? file : &copy_;
    archive_read_set_seek_callback(archive_.get(), seek);
  }

  static la_int64_t seek(archive* /*archive*/, void* data, la_int64_t offset, int whence) noexcept {
    auto& self = *static_cast<LibraryArchive*>(data);
    if (whence == SEEK_SET) self.given_ = 0;
    if (whence == SEEK_END) self.given_ = self.file_->size();
    self.given_ += static_cast<std::uint64_t>(offset);
    const auto position = static_cast<la_int64_t>(self.given_);
    return position < 0 ? ARCHIVE_FATAL : position;
  }

  static la_ssize_t supply(archive* /*archive*/, void* data, const void** block) noexcept {
    auto& self = *static_cast<LibraryArchive*>(data);
    try {
      const std::string_view bytes = self.next_block();
      self.given_ += bytes.size();
      *block = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  /// It lasts until libarchive asks for another.
  std::string_view next_block() {
    if (file_ != nullptr) {
      const std::span<char> room = block_.room(io::Peekable::block_size);
      return {room.data(), file_->read_at(given_, room)};
    }
    input_->skip(std::exchange(lent_, 0));
    input_->has(1);
    const std::string_view bytes = input_->peeked();
    const std::size_t last = bytes.find_last_not_of('\0');
    trailing_zeros_ = last == npos ? trailing_zeros_ + bytes.size() : bytes.size() - last - 1;
    lent_ = bytes.size();
    return bytes;
  }

  void rethrow() {
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  }

  [[nodiscard]] std::string cause() const {
    const char* text = archive_error_string(archive_.get());
    const std::string_view detail = trim(text != nullptr ? text : "unreadable");
    // libarchive crashes if it is asked about encryption before it has settled on a format.
    const bool is_encrypted = archive_format(archive_.get()) != 0 &&
                              archive_read_has_encrypted_entries(archive_.get()) > 0;
    const bool is_sound = is_encrypted || contains_ignoring_case(detail, "support");
    return concat("the ", kind_->title, is_compression() ? " stream " : " archive ",
                  is_sound ? "cannot be unpacked: " : "is cut short or corrupt: ", detail);
  }

  std::nullopt_t finish() {
    // The rest is read too, so that a checksum around the archive is checked.
    if (file_ == nullptr) io::skip_rest(*input_);
    if (kind_->id == Id::tar && trailing_zeros_ < tar_block)
      throw io::InputError(level_, "the tar archive is cut short: it has no end marker");
    if (kind_->id == Id::tar && !has_entries_ && given_ > empty_tar_size)
      throw io::InputError(level_, "the tar archive holds only zeros");
    if (kind_->id == Id::seven_zip && !has_entries_ && file_->size() > empty_7z_size)
      throw io::InputError(level_, "the 7z archive is cut short: it has no index");
    return std::nullopt;
  }

  io::Peekable* input_;
  const identify::Kind* kind_;
  std::size_t level_;
  /// If it is set, it is read in place of `input_`.
  const io::Seekable* file_ = nullptr;
  io::Spool copy_;
  Buffer block_;
  /// An exception must not unwind through libarchive, which is C.
  std::exception_ptr thrown_;
  std::size_t lent_ = 0;
  std::uint64_t given_ = 0;
  std::uint64_t trailing_zeros_ = 0;
  bool skipping_ = false;
  bool has_entries_ = false;
  std::unique_ptr<archive, decltype(&archive_read_free)> archive_{archive_read_new(),
                                                                  archive_read_free};
};

}  // namespace

std::unique_ptr<Archive> open_with_library(io::Peekable& input, const io::Seekable* file,
                                           const identify::Kind& kind, std::size_t level) {
  return std::make_unique<LibraryArchive>(input, file, kind, level);
}

}  // namespace mathstream::source
