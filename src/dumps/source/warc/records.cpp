// Web archives, ISO 28500. libarchive's reader gives a response with its HTTP headers and chunks,
// and passes over those whose URI ends in a slash.
#include <algorithm>
#include <charconv>
#include <ctime>
#include <optional>

#include "dumps/io/errors.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/warc/headers.hpp"
#include "dumps/source/warc/http_body.hpp"
#include "identify/signatures.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace warc {
namespace {

/// A record's content, which is as long as its header says.
class Block final : public io::Input {
 public:
  Block(io::Input& input, std::uint64_t size, std::size_t level)
      : input_(&input), left_(size), level_(level) {}

  std::size_t read(std::span<char> into) override {
    if (left_ == 0) return 0;
    const std::size_t size = input_->read(into.first(std::min<std::uint64_t>(into.size(), left_)));
    if (size == 0) throw io::InputError(level_, "the WARC file is cut short");
    left_ -= size;
    return size;
  }

 private:
  io::Input* input_;
  std::uint64_t left_;
  std::size_t level_;
};

std::optional<std::uint64_t> length_of(const Headers& record) {
  const std::string_view digits = record.value("Content-Length");
  std::uint64_t length = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), length);
  return error == std::errc() && end == digits.end() ? std::optional(length) : std::nullopt;
}

std::int64_t date_of(const Headers& record) {
  std::tm date{};
  const std::string text(record.value("WARC-Date"));
  return strptime(text.c_str(), "%Y-%m-%dT%H:%M:%S", &date) != nullptr ? timegm(&date) : 0;
}

/// Version 1.0 allows angle brackets around it.
std::string_view uri_of(const Headers& record) {
  std::string_view uri = record.value("WARC-Target-URI");
  if (uri.starts_with('<') && uri.ends_with('>')) uri = uri.substr(1, uri.size() - 2);
  return uri.empty() ? "unnamed" : uri;
}

/// `host/number-rest`. A crawl may have a URI twice, or both `a` and `a/b`, so a tree of the paths
/// could not hold it.
std::string file_name_for(std::string_view uri, std::uint64_t number) {
  const auto plain = [](std::string_view text) {
    constexpr std::size_t longest = 120;
    std::string name(text.substr(text.size() - std::min(text.size(), longest)));
    std::ranges::replace_if(
        name, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.' && c != '-'; }, '_');
    return name;
  };
  if (const std::size_t scheme = uri.find("://"); scheme != npos) uri.remove_prefix(scheme + 3);
  const std::string_view host = uri.substr(0, uri.find('/'));
  const std::string_view rest = uri.substr(std::min(host.size() + 1, uri.size()));
  return concat(plain(host), "/", std::to_string(number), rest.empty() ? "" : "-", plain(rest));
}

class Records final : public Archive {
 public:
  Records(io::Peekable& input, std::size_t level) : input_(&input), level_(level) {}

  std::optional<Member> next() override {
    while (const std::optional<Headers> record = take_record()) {
      const std::string_view type = record->value("WARC-Type");
      if (!equals_ignoring_case(type, "response") && !equals_ignoring_case(type, "resource"))
        continue;
      const std::string_view uri = uri_of(*record);
      is_segment_ = !record->value("WARC-Segment-Number").empty();
      message_.emplace(*block_);
      if (equals_ignoring_case(type, "response")) take_response();
      return Member{std::string(uri), date_of(*record), file_name_for(uri, ++documents_),
                    std::string((response_ ? *response_ : *record).value("Content-Type"))};
    }
    return std::nullopt;
  }

  std::size_t read(std::span<char> into) override {
    if (is_segment_)
      throw io::InputError(level_ + 1, "the record is in segments, which are not joined");
    if (response_ && !body_) body_.emplace(*response_, *message_, level_ + 1);
    return body_ ? body_->read(into) : message_->read(into);
  }

 private:
  static constexpr std::size_t longest_line = 4096;

  std::optional<Headers> take_record() {
    body_.reset();
    response_.reset();
    message_.reset();
    if (block_) io::skip_rest(*block_);
    block_.reset();
    if (!find_record()) return std::nullopt;
    std::optional<Headers> record = Headers::take(*input_);
    if (!record && !input_->has(1)) throw io::InputError(level_, "the WARC file is cut short");
    const std::optional<std::uint64_t> length = record ? length_of(*record) : std::nullopt;
    if (!length) fail_record("a record's header is damaged");
    last_uri_ = uri_of(*record);
    block_.emplace(*input_, *length, level_);
    return record;
  }

  /// After damage, which is told once, the next record is found by its first line.
  bool find_record() {
    while (true) {
      const std::string_view line = input_->peek_line(longest_line);
      if (line.empty()) return false;
      if (identify::is_warc(line)) break;
      input_->skip(line.size());
      if (!is_blank(line) && !is_lost_)
        fail_record(
            concat("the record of ", last_uri_, " has a wrong length, or the next is damaged"));
    }
    is_lost_ = false;
    return true;
  }

  [[noreturn]] void fail_record(const std::string& cause) {
    is_lost_ = true;
    throw io::InputError(level_ + 1, cause);
  }

  /// An interim response, such as `100 Continue`, may stand before the real one.
  void take_response() {
    while (message_->has(5) && message_->peeked().starts_with("HTTP/")) {
      response_ = Headers::take(*message_);
      if (!response_) return;
      const std::string& status = response_->first_line();
      if (status.find(" 1") != status.find(' ')) return;
    }
  }

  io::Peekable* input_;
  std::size_t level_;
  std::uint64_t documents_ = 0;
  std::string last_uri_;
  bool is_lost_ = false;
  bool is_segment_ = false;
  std::optional<Block> block_;
  std::optional<io::Peekable> message_;
  std::optional<Headers> response_;
  std::optional<HttpBody> body_;
};

}  // namespace
}  // namespace warc

std::unique_ptr<Archive> stream_warc(io::Peekable& input, std::size_t level) {
  return std::make_unique<warc::Records>(input, level);
}

}  // namespace mathstream::source
