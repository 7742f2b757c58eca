// A zip that is read by its directory, so that threads can inflate members ahead.
#include <libdeflate.h>

#include <deque>
#include <exception>
#include <new>
#include <utility>
#include <vector>

#include "dumps/io/errors.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/zip/directory.hpp"
#include "dumps/source/zip/member_content.hpp"

namespace mathstream::source {
namespace {

// libdeflate needs a member whole, so larger ones are streamed.
constexpr std::uint64_t largest_inflated_whole = std::uint64_t{8} << 20U;
// Members are inflated in groups, so that a thread has enough to do.
constexpr std::uint64_t group_size = std::uint64_t{1} << 20U;
constexpr std::size_t most_in_group = 256;
constexpr unsigned most_groups_ahead = 8;
// No file has this level, which tells the faults of a directory from those of reading it.
constexpr std::size_t damage_level = SIZE_MAX;

/// Members in a row, and the content of those that could be inflated whole. Any other, sound or
/// not, is streamed in its turn, which also tells what is wrong with it.
struct Group {
  struct Item {
    zip::Entry entry;
    std::optional<std::size_t> content_at{};
  };
  std::vector<Item> items;
  /// Shared with what has been postponed.
  std::shared_ptr<Buffer> contents;
  /// What ended the directory after these.
  std::exception_ptr fault;
};

bool is_small(const zip::Entry& entry) {
  return entry.method == 8 && !entry.is_encrypted() && entry.size <= largest_inflated_whole &&
         entry.stored_size <= largest_inflated_whole;
}

Group inflate(Group group, const io::Seekable& file) {
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) throw std::bad_alloc();
  Buffer stored;
  for (Group::Item& item : group.items) {
    if (!is_small(item.entry)) continue;
    std::span<char> in = stored.room(item.entry.stored_size);
    try {
      in = in.first(data_of(item.entry, file, 0).read(in));
    } catch (const io::InputError&) {
      continue;
    }
    const std::span<char> out = group.contents->room(item.entry.size);
    if (libdeflate_deflate_decompress(inflater.get(), in.data(), in.size(), out.data(), out.size(),
                                      nullptr) == LIBDEFLATE_SUCCESS &&
        libdeflate_crc32(0, out.data(), out.size()) == item.entry.crc) {
      item.content_at = group.contents->size();
      group.contents->commit(out.size());
    }
  }
  return group;
}

/// A damaged directory may claim any size.
std::uint64_t weight_of_member(const zip::Entry& entry) {
  return weight_of(std::min(entry.size, std::uint64_t{1} << 40U));
}

/// Of those before any damage to the directory, which shows when they are read.
std::uint64_t weigh_members(const io::Seekable& file, zip::Directory::Place place) {
  std::uint64_t total = 0;
  try {
    zip::Directory directory(file, place, damage_level);
    while (const std::optional<zip::Entry> entry = directory.next())
      total += weight_of_member(*entry);
  } catch (const io::InputError& error) {
    if (error.level() != damage_level) throw;
  }
  return total;
}

class ListedZip final : public Archive {
 public:
  ListedZip(const io::Seekable& file, zip::Directory::Place directory, std::size_t level,
            io::Meter& meter, const Threads& threads, Portion portion)
      : file_(&file),
        directory_(file, directory, level),
        level_(level),
        meter_(&meter),
        threads_(&threads),
        portion_(portion),
        total_weight_(portion.is_whole() ? 0 : weigh_members(file, directory)) {}

  std::optional<Member> next() override {
    stream_.reset();
    while (next_ == group_.items.size()) {
      if (group_.fault) std::rethrow_exception(group_.fault);
      read_ahead();
      if (ahead_.empty()) return std::nullopt;
      if (group_.contents) spare_.push_back(std::move(group_.contents));
      // Rather than wait for another thread, it inflates a later group.
      for (OfferedWork<Group>& group : ahead_) {
        if (!ahead_.front().is_done()) group.run_unless_started();
      }
      group_ = ahead_.front().get();
      ahead_.pop_front();
      next_ = 0;
    }
    const Group::Item& item = group_.items[next_++];
    unmetered_ = item.entry.stored_size;
    inflated_ =
        item.content_at ? group_.contents->view().substr(*item.content_at, item.entry.size) : "";
    return item.entry.member;
  }

  std::size_t read(std::span<char> into) override {
    const Group::Item& item = group_.items[next_ - 1];
    if (!item.content_at && !stream_)
      stream_.emplace(item.entry, stored_.emplace(data_of(item.entry, *file_, level_ + 1)),
                      level_ + 1);
    const std::size_t size =
        stream_ ? stream_->read(into) : inflated_.copy(into.data(), into.size());
    if (!stream_) inflated_.remove_prefix(size);
    meter(size);
    return size;
  }

  io::Postponed postpone() override {
    const std::string_view next = inflated_.substr(0, io::Postponed::size_for(inflated_.size()));
    if (next.empty()) return {};
    inflated_.remove_prefix(next.size());
    meter(next.size());
    return {next.size(), [next, owner = group_.contents](std::span<char> into) {
              return next.copy(into.data(), into.size());
            }};
  }

 private:
  /// Counts the stored bytes that so much of the member stands for.
  void meter(std::size_t size) {
    const Group::Item& item = group_.items[next_ - 1];
    const double ratio =
        static_cast<double>(item.entry.stored_size) / static_cast<double>(item.entry.size + 1);
    const auto share = static_cast<std::uint64_t>(static_cast<double>(size) * std::min(ratio, 2.0));
    const std::uint64_t metered = size == 0 ? unmetered_ : std::min(share, unmetered_);
    meter_->bytes += metered;
    unmetered_ -= metered;
  }

  std::shared_ptr<Buffer> empty_buffer() {
    if (spare_.empty() || spare_.front().use_count() > 1) return std::make_shared<Buffer>();
    std::shared_ptr<Buffer> buffer = std::move(spare_.front());
    spare_.pop_front();
    buffer->clear();
    return buffer;
  }

  void read_ahead() {
    const std::size_t most =
        threads_->count == 1 ? 1 : std::min(threads_->count + 1, most_groups_ahead);
    while (!directory_ended_ && ahead_.size() < most) {
      ahead_.emplace_back(*threads_, [group = next_group(), file = file_]() mutable {
        return inflate(std::move(group), *file);
      });
    }
  }

  Group next_group() {
    Group group{{}, empty_buffer(), nullptr};
    try {
      for (std::uint64_t size = 0; size < group_size && group.items.size() < most_in_group;) {
        std::optional<zip::Entry> entry = directory_.next();
        directory_ended_ = !entry;
        if (directory_ended_) break;
        const std::uint64_t weight = weight_of_member(*entry);
        passed_weight_ += weight;
        if (!portion_.has(passed_weight_ - (weight + 1) / 2, total_weight_)) continue;
        size += is_small(*entry) ? entry->size : 0;
        group.items.push_back({std::move(*entry)});
      }
    } catch (const io::InputError&) {
      // Damage to the directory is every shard's to meet, and the last one's to report.
      if (portion_.is_last() || passed_weight_ < total_weight_)
        group.fault = std::current_exception();
      directory_ended_ = true;
    }
    return group;
  }

  const io::Seekable* file_;
  zip::Directory directory_;
  bool directory_ended_ = false;
  std::size_t level_;
  io::Meter* meter_;
  const Threads* threads_;
  Portion portion_;
  std::uint64_t total_weight_;
  std::uint64_t passed_weight_ = 0;

  std::deque<OfferedWork<Group>> ahead_;
  Group group_;
  /// The oldest first, which is the first to be free.
  std::deque<std::shared_ptr<Buffer>> spare_;
  std::size_t next_ = 0;
  /// What is left of a member that was inflated whole.
  std::string_view inflated_;
  std::optional<io::Range> stored_;
  std::optional<zip::MemberContent> stream_;
  std::uint64_t unmetered_ = 0;
};

}  // namespace

std::unique_ptr<Archive> open_zip(const io::Seekable& file, std::size_t level, io::Meter& meter,
                                  const Threads& threads, Portion portion) {
  const auto directory = zip::Directory::find(file, level);
  if (!directory) return nullptr;
  return std::make_unique<ListedZip>(file, *directory, level, meter, threads, portion);
}

}  // namespace mathstream::source
