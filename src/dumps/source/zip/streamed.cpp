// A zip that cannot be sought in. libarchive reads such a one too, but stops at the first thing
// that is no member, and never looks at the directory, so it can lose members in silence.
#include <algorithm>
#include <deque>
#include <optional>

#include "dumps/io/errors.hpp"
#include "dumps/io/little_endian.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/zip/entry.hpp"
#include "dumps/source/zip/member_content.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace zip {
namespace {

[[noreturn]] void fail_as_cut(std::size_t level) {
  throw io::InputError(level, "the zip archive is cut short, or one part of a split one");
}

/// The data that follows a local header. If that has no sizes, the data ends at the first
/// descriptor that states how much has come before it, and `entry` gets its sizes from there.
class StoredData final : public io::Input {
 public:
  StoredData(io::Peekable& input, Entry& entry, std::size_t level)
      : input_(&input),
        entry_(&entry),
        level_(level),
        start_(input.position()),
        end_is_known_(!entry.has_descriptor()),
        left_(end_is_known_ ? entry.stored_size : 0) {}

  std::size_t read(std::span<char> into) override {
    if (left_ == 0 && !end_is_known_) look_ahead();
    if (left_ == 0) {
      input_->skip(std::exchange(descriptor_size_, 0));
      return 0;
    }
    const std::size_t size = input_->read(into.first(std::min<std::uint64_t>(into.size(), left_)));
    if (size == 0) fail_as_cut(level_);
    left_ -= size;
    return size;
  }

 private:
  static constexpr std::size_t longest_descriptor = 24;

  void look_ahead() {
    constexpr std::size_t ahead = longest_descriptor + 4;
    constexpr std::size_t held_back = longest_descriptor + ahead;
    const bool has_more = input_->has(held_back + 1);
    const std::string_view bytes = input_->peeked();
    if (bytes.empty()) fail_as_cut(level_);
    for (std::size_t at = bytes.find("PK"); at != npos && (!has_more || at + ahead <= bytes.size());
         at = bytes.find("PK", at + 1)) {
      if (ends_near(bytes, at)) return;
    }
    left_ = has_more ? bytes.size() - held_back : bytes.size();
  }

  /// A descriptor need have no signature; then it is found by the header that follows it.
  bool ends_near(std::string_view bytes, std::size_t at) {
    const std::string_view signature = bytes.substr(at, 4);
    if (signature == descriptor_signature) {
      const bool is_wide = bytes.size() >= at + longest_descriptor &&
                           bytes.substr(at + 16, 2) != "PK" &&
                           bytes.substr(at + longest_descriptor, 2) == "PK";
      return ends_at(bytes, at, 4, is_wide ? 8 : 4);
    }
    if (signature != local_signature && signature != central_signature) return false;
    return (at >= 20 && ends_at(bytes, at - 20, 0, 8)) ||
           (at >= 12 && ends_at(bytes, at - 12, 0, 4));
  }

  bool ends_at(std::string_view bytes, std::size_t end, std::size_t signature_size,
               std::size_t width) {
    const std::size_t fields = end + signature_size;
    const std::uint64_t size = input_->position() - start_ + end;
    if (fields + 4 + 2 * width > bytes.size() || io::number_at(bytes, fields + 4, width) != size)
      return false;
    entry_->crc = static_cast<std::uint32_t>(io::number_at(bytes, fields, 4));
    entry_->size = io::number_at(bytes, fields + 4 + width, width);
    descriptor_size_ = signature_size + 4 + 2 * width;
    left_ = end;
    end_is_known_ = true;
    return true;
  }

  io::Peekable* input_;
  Entry* entry_;
  std::size_t level_;
  std::uint64_t start_;
  bool end_is_known_;
  /// How much of what comes next is known to be data.
  std::uint64_t left_;
  std::size_t descriptor_size_ = 0;
};

class StreamedZip final : public Archive {
 public:
  StreamedZip(io::Peekable& input, std::size_t level) : input_(&input), level_(level) {}

  std::optional<Member> next() override {
    do {
      content_.reset();
      if (stored_) io::skip_rest(*stored_);
      stored_.reset();
      if (!find_entry()) return std::nullopt;
    } while (!entry_.is_file);
    return entry_.member;
  }

  std::size_t read(std::span<char> into) override {
    if (!stored_) throw io::InputError(level_ + 1, "the member's header is damaged");
    if (!content_) content_.emplace(entry_, *stored_, level_ + 1);
    return content_->read(into);
  }

 private:
  /// Finds the next member, or the next one that the directory has and the stream had not.
  bool find_entry() {
    while (input_->has(1)) {
      const std::uint64_t here = input_->position();
      if (std::optional<Entry> local = take_local_header(*input_)) {
        entry_ = std::move(*local);
        seen_.push_back(here);
        stored_.emplace(*input_, entry_, level_);
        has_ended_ = false;
        return true;
      }
      if (std::optional<Entry> listed = take_central_header(*input_)) {
        has_ended_ = false;
        if (has_seen(listed->offset)) continue;
        entry_ = std::move(*listed);
        return true;
      }
      if (!take_end()) skip_other();
    }
    if (!has_ended_) fail_as_cut(level_);
    if (has_trailer_) throw io::InputError(level_, "the zip archive is followed by other data");
    return false;
  }

  /// Offsets may count from the first member, or from what stands before it.
  [[nodiscard]] bool has_seen(std::uint64_t offset) const {
    return std::ranges::binary_search(seen_, start_ + offset) ||
           (!seen_.empty() && !has_damage_ &&
            std::ranges::binary_search(seen_, seen_.front() + offset));
  }

  bool take_end() {
    if (!input_->has(end_size) || !input_->peeked().starts_with(end_signature)) return false;
    refuse_if_split(input_->peeked(), level_);
    const std::size_t size = end_size + io::number_at(input_->peeked(), 20, 2);
    input_->has(size);
    input_->skip(std::min(size, input_->peeked().size()));
    seen_.clear();
    start_ = input_->position();
    has_ended_ = true;
    has_trailer_ = has_damage_ = false;
    return true;
  }

  /// Passes what no member needs, or a damaged one, up to where a header might start.
  void skip_other() {
    const std::string_view bytes = input_->peeked();
    const std::string_view other = bytes.substr(0, bytes.find('P', 1));
    const bool is_padding = other.find_first_not_of(std::string_view("\0\r\n", 3)) == npos;
    has_trailer_ |= has_ended_ && !is_padding;
    has_damage_ |=
        seen_.empty() && !is_padding && !is_one_of(other, {descriptor_signature, "PK00"});
    input_->skip(other.size());
  }

  io::Peekable* input_;
  std::size_t level_;
  Entry entry_;
  std::optional<StoredData> stored_;
  std::optional<MemberContent> content_;
  /// Where the current zip starts, and where each of its members did.
  std::uint64_t start_ = 0;
  std::deque<std::uint64_t> seen_;
  /// What stands before the first member that was seen may have been another.
  bool has_damage_ = false;
  bool has_ended_ = false;
  bool has_trailer_ = false;
};

}  // namespace
}  // namespace zip

std::unique_ptr<Archive> stream_zip(io::Peekable& input, std::size_t level) {
  return std::make_unique<zip::StreamedZip>(input, level);
}

}  // namespace mathstream::source
