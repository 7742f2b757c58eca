#include "dumps/io/spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "dumps/io/errors.hpp"

namespace mathstream::io {
namespace {

constexpr std::size_t most_in_memory = std::size_t{4} << 20U;

Descriptor make_temporary_file() {
  std::string name = std::filesystem::temp_directory_path() / "mathstream-XXXXXX";
  Descriptor file(mkostemp(name.data(), O_CLOEXEC));
  if (file.is_open()) unlink(name.c_str());
  return file;
}

}  // namespace

void Spool::write(std::string_view bytes) {
  memory_ << bytes;
  if (memory_.size() <= most_in_memory) return;
  if (!file_.is_open()) file_ = make_temporary_file();
  if (!file_.is_open() || !write_at(file_, spilt_, memory_.view()))
    throw OutputError(errno, "a temporary file");
  spilt_ += memory_.size();
  memory_.clear();
}

std::size_t Spool::read_at(std::uint64_t offset, std::span<char> into) const {
  const std::optional<std::size_t> filled = offset < spilt_ ? io::read_at(file_, offset, into) : 0;
  if (!filled) throw OutputError(errno, "a temporary file");
  offset += *filled;
  if (offset < spilt_ || offset >= size()) return *filled;
  return *filled +
         memory_.view().copy(into.data() + *filled, into.size() - *filled, offset - spilt_);
}

void Spool::clear() {
  file_ = Descriptor();
  spilt_ = 0;
  memory_.clear();
}

}  // namespace mathstream::io
