#include "dumps/source/warc/http_body.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "dumps/io/compression.hpp"
#include "dumps/io/errors.hpp"
#include "identify/signatures.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::source::warc {
namespace {

constexpr std::size_t longest_size_line = 4096;
constexpr std::size_t most_codings = 8;

std::optional<std::uint64_t> chunk_size(std::string_view line) {
  const std::string_view digits = trim(line.substr(0, line.find(';')));
  std::uint64_t size = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), size, 16);
  if (!line.ends_with('\n') || error != std::errc() || end != digits.end()) return std::nullopt;
  return size;
}

/// RFC 9112, section 7.1.
class Chunks final : public io::Input {
 public:
  Chunks(io::Peekable& input, std::size_t level) : input_(&input), level_(level) {}

  std::size_t read(std::span<char> into) override {
    if (left_ == 0 && !ended_) start_chunk();
    if (ended_) return 0;
    const std::size_t size = input_->read(into.first(std::min<std::uint64_t>(into.size(), left_)));
    if (size == 0) fail();
    left_ -= size;
    return size;
  }

 private:
  void start_chunk() {
    std::string_view line = input_->peek_line(longest_size_line);
    if (is_blank(line)) {
      input_->skip(line.size());
      line = input_->peek_line(longest_size_line);
    }
    const std::optional<std::uint64_t> size = trim(line) == "0" ? 0 : chunk_size(line);
    if (!size) fail();
    input_->skip(line.size());
    left_ = *size;
    ended_ = left_ == 0;
  }

  [[noreturn]] void fail() const {
    throw io::InputError(level_, "the chunks of the response are cut short or corrupt");
  }

  io::Peekable* input_;
  std::size_t level_;
  std::uint64_t left_ = 0;
  bool ended_ = false;
};

/// Some crawlers store a body decoded and keep its headers, so each coding is undone only if the
/// bytes bear it out. Null if there is nothing to undo.
std::unique_ptr<io::Input> decoder_for(std::string_view coding, io::Peekable& input,
                                       std::size_t level) {
  if (coding == "chunked") {
    if (!chunk_size(input.peek_line(longest_size_line))) return nullptr;
    return std::make_unique<Chunks>(input, level);
  }
  input.has(identify::head_size);
  const std::string_view head = input.peeked().substr(0, identify::head_size);
  const identify::Kind& signed_as = identify::by_signature(head);
  io::Compression compression = io::compression_of(signed_as);
  if (compression == io::Compression::none) {
    if (&signed_as != &identify::plain_text() || identify::looks_like_text(head)) return nullptr;
    if (coding == "br") {
      compression = io::Compression::brotli;
    } else if (coding == "deflate") {
      // The standard means zlib's framing, but servers send either.
      compression = identify::may_be_zlib(head) ? io::Compression::zlib : io::Compression::deflate;
    } else if (is_one_of(coding, {"dcb", "dcz", "sdch", "exi", "aes128gcm"})) {
      throw io::InputError(level, concat("the coding ", in_quotes(coding), " is not supported"));
    } else {
      return nullptr;
    }
  }
  return std::make_unique<io::Decompressor>(input, compression, level);
}

}  // namespace

HttpBody::HttpBody(const Headers& headers, io::Peekable& message, std::size_t level)
    : decoded_(&message) {
  for (const std::string_view field : {"Transfer-Encoding", "Content-Encoding"}) {
    const std::vector<std::string> codings = headers.items(field);
    std::for_each(codings.rbegin(), codings.rend(),
                  [&](const std::string& coding) { undo(coding, level); });
  }
}

void HttpBody::undo(std::string_view coding, std::size_t level) {
  std::unique_ptr<io::Input> decoder = decoder_for(coding, *decoded_, level);
  if (!decoder) return;
  if (decoders_.size() == most_codings)
    throw io::InputError(level, "the response has too many codings");
  decoded_ = &their_outputs_.emplace_back(*decoders_.emplace_back(std::move(decoder)));
}

}  // namespace mathstream::source::warc
