// A zip that is read by its directory, so that threads can inflate members ahead.
#include <deque>
#include <exception>
#include <string>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/zip/directory.hpp"
#include "dumps/source/zip/group.hpp"
#include "dumps/source/zip/member_content.hpp"
#include "support/slice_sizes.hpp"

namespace mathstream::source {
namespace {

using zip::Group;

// Members are inflated in groups, so that a thread has enough to do.
constexpr std::uint64_t group_size = std::uint64_t{1} << 20U;
constexpr std::size_t most_in_group = 256;
constexpr unsigned most_groups_ahead = 8;

/// A damaged directory may claim any size.
std::uint64_t weight_of_member(const zip::Entry& entry) {
  return weight_of(std::min(entry.size, std::uint64_t{1} << 40U));
}

/// Of those before any damage to the directory, which shows when they are read.
std::uint64_t weigh_members(const io::Seekable& file, zip::Directory::Place place) {
  std::uint64_t total = 0;
  try {
    zip::Directory directory(file, place, io::level_of_no_file);
    while (const std::optional<zip::Entry> entry = directory.next())
      total += weight_of_member(*entry);
  } catch (const io::InputError& error) {
    if (error.level() != io::level_of_no_file) throw;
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
    ++next_;
    unmetered_ = item().entry.stored_size;
    inflated_ = group_.bytes_at(item().inflated);
    has_rest_ = !item().is_whole;
    return item().entry.member;
  }

  std::size_t read(std::span<char> into) override {
    const bool streams = inflated_.empty() && has_rest_;
    const std::size_t size =
        streams ? stream().read(into) : inflated_.copy(into.data(), into.size());
    if (!streams) inflated_.remove_prefix(size);
    meter(size);
    return size;
  }

  io::Postponed postpone() override {
    io::Postponed later = item().is_whole ? postpone_copying() : postpone_inflating();
    if (later.size > 0) meter(later.size);
    return later;
  }

 private:
  [[nodiscard]] const Group::Item& item() const { return group_.items[next_ - 1]; }

  io::Postponed postpone_copying() {
    const std::string_view next = inflated_.substr(0, next_postponed_size(inflated_.size()));
    inflated_.remove_prefix(next.size());
    return {next.size(), [next, owner = group_.contents](std::span<char> into) {
              return next.copy(into.data(), into.size());
            }};
  }

  io::Postponed postpone_inflating() {
    if (item().stored.size == 0 || !inflated_.empty() || !has_rest_ || stream_) return {};
    has_rest_ = false;
    return zip::postpone_inflating(group_, item());
  }

  /// What follows the bytes that were inflated ahead.
  io::Input& stream() {
    if (stream_) return *stream_;
    const zip::Entry& entry = item().entry;
    stream_.emplace(entry, stored_.emplace(data_of(entry, *file_, level_ + 1)), level_ + 1);
    std::string start(item().inflated.size, '\0');
    for (std::span<char> left = start; !left.empty();) left = left.subspan(stream_->read(left));
    return *stream_;
  }

  /// Counts the stored bytes that so much of the member stands for.
  void meter(std::size_t size) {
    const zip::Entry& entry = item().entry;
    const double ratio =
        static_cast<double>(entry.stored_size) / static_cast<double>(entry.size + 1);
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
        make_ready(group, *file);
        return std::move(group);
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
        size += size_in_group(*entry);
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
  /// What is left of the bytes that were inflated ahead, and whether more follow them.
  std::string_view inflated_;
  bool has_rest_ = false;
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
