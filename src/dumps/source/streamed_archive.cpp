#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <exception>
#include <new>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/source/archive.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

constexpr std::size_t block_size = std::size_t{64} << 10U;
constexpr std::size_t tar_block = 512;
constexpr std::string_view zip_member = "PK\x03\x04";

class StreamedArchive final : public Archive {
 public:
  StreamedArchive(io::Peekable& input, Content content, std::size_t level)
      : input_(&input), is_zip_(content == Content::zip), level_(level) {}

  std::optional<Member> next() override {
    if (broken_ && !find_next_zip_member())
      throw io::InputError(level_, "the zip archive is cut short or corrupt");
    if (!archive_) open();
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
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* name = archive_entry_pathname(entry);
      return Member{name != nullptr ? name : "unnamed", archive_entry_mtime(entry)};
    }
  }

  std::size_t read(std::span<char> into) override {
    // libarchive drops what it has read in a call that then fails, so the calls are kept short.
    const la_ssize_t size =
        archive_read_data(archive_.get(), into.data(), std::min(into.size(), block_size));
    rethrow();
    if (size >= 0) return static_cast<std::size_t>(size);
    broken_ = is_zip_ && size == ARCHIVE_FATAL;
    throw io::InputError(is_zip_ ? level_ + 1 : level_, cause());
  }

 private:
  void open() {
    archive_.reset(archive_read_new());
    if (!archive_) throw std::bad_alloc();
    if (is_zip_) {
      archive_read_support_format_zip_streamable(archive_.get());
    } else {
      archive_read_support_format_tar(archive_.get());
      archive_read_set_options(archive_.get(), "read_concatenated_archives");
    }
    given_ = 0;
    const int result = archive_read_open(archive_.get(), this, nullptr, supply, nullptr);
    rethrow();
    if (result != ARCHIVE_OK) throw io::InputError(level_, cause());
  }

  /// Lends libarchive the next block, which stays in `input_` until it asks for another.
  static la_ssize_t supply(archive* /*archive*/, void* data, const void** block) noexcept {
    auto& self = *static_cast<StreamedArchive*>(data);
    try {
      self.input_->skip(std::exchange(self.lent_, 0));
      if (self.input_->peeked().empty()) self.input_->peek_more(block_size);
      const std::string_view bytes = self.input_->peeked();
      const std::size_t last = bytes.find_last_not_of('\0');
      self.trailing_zeros_ =
          last == npos ? self.trailing_zeros_ + bytes.size() : bytes.size() - last - 1;
      self.lent_ = bytes.size();
      self.given_ += bytes.size();
      *block = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  void rethrow() {
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  }

  [[nodiscard]] std::string cause() const {
    const char* text = archive_error_string(archive_.get());
    return concat("the ", is_zip_ ? "zip" : "tar", " archive is cut short or corrupt: ",
                  trim(text != nullptr ? text : "unreadable"));
  }

  /// libarchive gives up at a member that does not inflate, so a new reader starts at the next.
  bool find_next_zip_member() {
    const auto used = static_cast<std::uint64_t>(archive_filter_bytes(archive_.get(), 0));
    input_->skip(lent_ - std::min<std::uint64_t>(lent_, given_ - used));
    archive_.reset();
    lent_ = 0;
    broken_ = false;
    do {
      const std::string_view bytes = input_->peeked();
      const std::size_t at = std::min(bytes.find(zip_member), bytes.find("PK\x05\x06"));
      input_->skip(at != npos ? at : bytes.size() - std::min(bytes.size(), zip_member.size() - 1));
      if (at != npos) return true;
    } while (input_->peek_more(block_size));
    return false;
  }

  std::nullopt_t finish() {
    // The rest is read too, so that a checksum around the archive is checked.
    do {
      input_->skip(input_->peeked().size());
    } while (input_->peek_more(block_size));
    if (!is_zip_ && trailing_zeros_ < tar_block) {
      throw io::InputError(level_, "the tar archive is cut short: it has no end marker");
    }
    return std::nullopt;
  }

  io::Peekable* input_;
  bool is_zip_;
  std::size_t level_;
  std::unique_ptr<archive, decltype(&archive_read_free)> archive_{nullptr, archive_read_free};
  /// An exception must not unwind through libarchive, which is C.
  std::exception_ptr thrown_;
  std::size_t lent_ = 0;
  std::uint64_t given_ = 0;
  std::uint64_t trailing_zeros_ = 0;
  bool skipping_ = false;
  bool broken_ = false;
};

}  // namespace

std::unique_ptr<Archive> stream_archive(io::Peekable& input, Content content, std::size_t level) {
  return std::make_unique<StreamedArchive>(input, content, level);
}

}  // namespace mathstream::source
