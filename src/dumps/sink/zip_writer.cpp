// PKWARE's APPNOTE, sections 4.3 and 4.5. libarchive's writer gives every member extra fields,
// which EPUB and ODF forbid for `mimetype`, and calls a name UTF-8 whether it is or not.
#include <libdeflate.h>

#include <algorithm>
#include <ctime>

#include "dumps/io/compression.hpp"
#include "dumps/io/little_endian.hpp"
#include "dumps/sink/archive_writer.hpp"
#include "dumps/source/zip/entry.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::sink {
namespace {

using io::bytes_of;
namespace zip = source::zip;

std::string dos_time(std::int64_t seconds) {
  constexpr std::int64_t earliest = 315'532'800;
  constexpr std::int64_t latest = 4'354'819'198;
  const std::time_t time = std::clamp(seconds, earliest, latest);
  std::tm parts{};
  gmtime_r(&time, &parts);
  return bytes_of(static_cast<unsigned>(parts.tm_hour << 11 | parts.tm_min << 5 | parts.tm_sec / 2),
                  2) +
         bytes_of(static_cast<unsigned>((parts.tm_year - 80) << 9 | (parts.tm_mon + 1) << 5 |
                                        parts.tm_mday),
                  2);
}

std::string extra_field(unsigned id, const std::string& data) {
  return concat(bytes_of(id, 2), bytes_of(data.size(), 2), data);
}

class ZipWriter final : public ArchiveWriter {
 public:
  explicit ZipWriter(StagedFile& file) : file_(&file) {}

  void add(const Entry& entry, io::Spool& content) override {
    if (entry.path.size() > 0xFFFF) throw EntryError("a member's name is too long for a zip");
    // Programs tell an EPUB or an ODF document by this member's text at a fixed offset.
    const bool is_mimetype = entry.path == "mimetype";
    const bool is_stored = is_mimetype || content.size() == 0;
    const std::uint64_t size = content.size();
    std::uint32_t crc = 0;
    io::Compressor compressor(stored_,
                              is_stored ? io::Compression::none : io::Compression::deflate);
    content.drain([&](std::string_view bytes) {
      if (!bytes.empty()) crc = libdeflate_crc32(crc, bytes.data(), bytes.size());
      compressor.write(bytes);
    });
    compressor.finish();

    const bool is_large = std::max({size, stored_.size(), written_}) >= zip::see_zip64;
    const auto narrow = [is_large](std::uint64_t value) {
      return bytes_of(is_large ? zip::see_zip64 : value, 4);
    };
    const bool is_unicode = !consists_of(entry.path, is_ascii) && utf8::is_valid(entry.path);
    const std::string fields =
        concat(bytes_of(is_large ? 45 : 20, 2), bytes_of(is_unicode ? 0x800 : 0, 2),
               bytes_of(is_stored ? 0 : 8, 2), dos_time(entry.modified), bytes_of(crc, 4),
               narrow(stored_.size()), narrow(size), bytes_of(entry.path.size(), 2));
    const std::string time =
        is_mimetype
            ? ""
            : extra_field(0x5455, "\x01" + bytes_of(static_cast<std::uint64_t>(entry.modified), 4));
    const std::string sizes = bytes_of(size, 8) + bytes_of(stored_.size(), 8);
    const std::string local = time + (is_large ? extra_field(1, sizes) : "");
    const std::string central =
        time + (is_large ? extra_field(1, sizes + bytes_of(written_, 8)) : "");

    constexpr unsigned made_on_unix = 3U << 8U | 45U;
    directory_.write(concat(zip::central_signature, bytes_of(made_on_unix, 2), fields,
                            bytes_of(central.size(), 2), bytes_of(0, 6),
                            bytes_of((S_IFREG | 0644U) << 16U, 4), narrow(written_), entry.path,
                            central));
    write(concat(zip::local_signature, fields, bytes_of(local.size(), 2), entry.path, local));
    stored_.drain([this](std::string_view bytes) { write(bytes); });
    ++members_;
  }

  void close() override {
    const std::uint64_t start = written_;
    const std::uint64_t size = directory_.size();
    directory_.drain([this](std::string_view bytes) { write(bytes); });
    if (members_ >= 0xFFFF || written_ >= zip::see_zip64) {
      write(concat(zip::end64_signature, bytes_of(44, 8), bytes_of(45, 2), bytes_of(45, 2),
                   bytes_of(0, 8), bytes_of(members_, 8), bytes_of(members_, 8), bytes_of(size, 8),
                   bytes_of(start, 8), zip::locator64_signature, bytes_of(0, 4),
                   bytes_of(written_, 8), bytes_of(1, 4)));
    }
    const std::string count = bytes_of(std::min<std::uint64_t>(members_, 0xFFFF), 2);
    write(concat(zip::end_signature, bytes_of(0, 4), count, count,
                 bytes_of(std::min(size, zip::see_zip64), 4),
                 bytes_of(std::min(start, zip::see_zip64), 4), bytes_of(0, 2)));
  }

 private:
  void write(std::string_view bytes) {
    file_->write(bytes);
    written_ += bytes.size();
  }

  StagedFile* file_;
  io::Spool stored_;
  io::Spool directory_;
  std::uint64_t written_ = 0;
  std::uint64_t members_ = 0;
};

}  // namespace

std::unique_ptr<ArchiveWriter> make_zip_writer(StagedFile& file) {
  return std::make_unique<ZipWriter>(file);
}

}  // namespace mathstream::sink
