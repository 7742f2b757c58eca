#include "dumps/sink/sink.hpp"
#include "dumps/sink/staged_file.hpp"
#include "support/buffer.hpp"

namespace mathstream::sink {
namespace {

// Small documents would otherwise cost a system call each.
constexpr std::size_t least_write = std::size_t{32} << 10U;

class FileSink final : public Sink {
 public:
  FileSink(const std::string& path, std::uint64_t kept) : file_(path, kept) {}

  [[nodiscard]] bool keeps_documents_apart() const override { return false; }
  [[nodiscard]] std::vector<io::Identity> identities() const override { return file_.identities(); }
  [[nodiscard]] bool is_terminal() const override { return file_.is_terminal(); }

  void write(std::string_view bytes) override {
    if (bytes.size() < least_write) {
      waiting_ << bytes;
      if (waiting_.size() >= least_write) flush();
      return;
    }
    flush();
    file_.write(bytes);
  }

  void flush() override {
    file_.write(waiting_.view());
    waiting_.clear();
  }

  std::uint64_t secure() override {
    flush();
    return file_.end_stream();
  }

  std::string finish(bool whole) override {
    flush();
    return file_.finish(whole);
  }

 private:
  StagedFile file_;
  Buffer waiting_;
};

}  // namespace

std::unique_ptr<Sink> make_file_sink(const std::string& path, std::uint64_t kept) {
  return std::make_unique<FileSink>(path, kept);
}

}  // namespace mathstream::sink
