// Archives, compressions and WARC: a file and a pipe with the same bytes give the same documents.
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <string>
#include <vector>

#include "dumps/source/walker.hpp"
#include "input.hpp"

namespace {

using namespace mathstream;

struct Documents final : source::Visitor {
  void visit(const source::Document& document, io::Input& content) override {
    // A few bytes may unpack to gigabytes.
    constexpr std::size_t most = std::size_t{1} << 18U;
    std::string text = document.path + "\n";
    io::Peekable ahead(content);
    is_huge |= ahead.has(most);
    found.push_back(text.append(ahead.peeked()));
  }
  void fail(const std::string& /*source*/, const io::InputError& /*error*/) override { ++faults; }
  void leave_out() override {}
  [[nodiscard]] bool has_stopped() const override { return is_huge; }

  std::vector<std::string> found;
  unsigned faults = 0;
  bool is_huge = false;
};

Documents walk(const io::Descriptor& file) {
  Documents documents;
  io::Meter meter;
  source::Walker({.selection = {}, .most_layers = 4}, meter, documents)
      .walk("/proc/self/fd/" + std::to_string(file.get()));
  return documents;
}

void fill(const io::Descriptor& file, std::string_view bytes) {
  fuzz::require(::write(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes), "it fits");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = fuzz::Input(data, size).text();
  const io::Descriptor file(memfd_create("input", 0));
  fill(file, bytes);
  std::array<int, 2> ends{};
  fuzz::require(pipe(ends.data()) == 0, "there is a pipe");
  const io::Descriptor piped(ends[0]);
  fill(io::Descriptor(ends[1]), bytes);

  const Documents from_file = walk(file);
  const Documents from_pipe = walk(piped);
  // A zip's directory may tell of other names than its members' own headers do.
  const bool is_zip = bytes.starts_with("PK");
  if (is_zip && from_file.faults + from_pipe.faults == 0 && !from_file.is_huge &&
      !from_pipe.is_huge)
    fuzz::require(from_file.found.size() == from_pipe.found.size(), "no member is missed");
  if (!is_zip) fuzz::require(from_file.found == from_pipe.found, "the same documents");
  return 0;
}
