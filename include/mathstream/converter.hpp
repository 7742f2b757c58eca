#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "mathstream/events.hpp"
#include "mathstream/options.hpp"
#include "mathstream/totals.hpp"

namespace mathstream {

std::string_view version();

/// A formula that could not be converted. Lines and columns (in characters) count from 1.
struct Failure {
  std::string source;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  std::string message;
};

/// Why a source as a whole could not be read.
struct SourceError {
  enum class Cause : std::uint8_t { no_such_field, unreadable, broken_off };
  Cause cause = Cause::unreadable;
  std::string message;
};

/// What a `Converter::Fill` may throw. `bytes` came before the fault, and count in place of any
/// that it has filled in. They may be more than were promised.
class DamagedBytes : public std::runtime_error {
 public:
  DamagedBytes(const std::string& cause, std::string bytes)
      : std::runtime_error(cause), bytes_(std::make_shared<const std::string>(std::move(bytes))) {}
  [[nodiscard]] std::string_view bytes() const { return *bytes_; }

 private:
  std::shared_ptr<const std::string> bytes_;
};

enum class SourceKind : std::uint8_t {
  text,
  member,     ///< Text that is one of many, and so need not have `Options::field`.
  split,      ///< A task's part of a file: records that may have keys, or text cut anywhere.
  opaque,     ///< An image or the like: passed on, and not searched.
  xml_split,  ///< A split from Hadoop's reader of XML records, each of which ends with a tab.
};

/// Takes a converter's results, in input order and on the thread that calls the converter.
class Receiver {
 public:
  virtual ~Receiver() = default;
  /// The output of a source lies between these two, unless the converter stops in it.
  virtual void begin(const std::string& /*source*/) {}
  virtual void end(const std::optional<SourceError>& /*error*/) {}
  virtual void write(std::string_view output) = 0;
  virtual void report(const Failure& failure) = 0;
  /// Asked after each end(). If so, nothing more is delivered, whatever has been pushed.
  [[nodiscard]] virtual bool wants_no_more_sources() const { return false; }
};

/// Finds the formulas in a series of sources and converts them, in bounded memory.
///
/// For each source call begin(), push() its bytes in pieces of any size, and end(); after the
/// last, finish(). The output does not depend on the pieces or on the number of jobs.
class Converter {
 public:
  Converter(Options options, Receiver& receiver);
  /// With a subscriber there is one job, whatever the options say.
  Converter(Options options, Receiver& receiver, Subscriber& subscriber);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  void begin(std::string source_name, SourceKind kind = SourceKind::text);
  /// What HTTP says of the source, such as `text/html; charset=Shift_JIS`. It comes before any
  /// bytes.
  void set_content_type(std::string content_type);
  /// Converts only the lines that start from byte `begin` up to `end`, under the offsets and
  /// indexes that they have in the whole source. It comes before any bytes, and all from the first
  /// are pushed.
  void set_part(std::uint64_t begin, std::uint64_t end = UINT64_MAX);
  /// The rest of the source need not be pushed.
  [[nodiscard]] bool has_passed_part() const;
  void push(std::string_view bytes);
  /// push() without the copy: fill the start of room(), then commit() that many bytes.
  std::span<char> room();
  void commit(std::size_t size);
  [[nodiscard]] std::optional<SourceError> end();

  /// Delivers the result of every formula that has been pushed whole. It may be called between
  /// room() and commit().
  void flush();
  /// Flushes, and under `Emit::review` writes the page, with `remark` on top. That lies in no
  /// source.
  void finish(std::string_view remark = {});

  /// A formula failed under `fail_fast`, or the receiver wants no more; further input is ignored.
  [[nodiscard]] bool stopped() const;
  /// Covers what has been delivered.
  [[nodiscard]] Totals totals() const;

  /// Fills its argument, and gives how many bytes that were.
  using Fill = std::function<std::size_t(std::span<char>)>;
  /// push() of `size` bytes, best about 256 KiB, that the thread which converts them reads for
  /// itself. `fill` is called at most once, by flush() at the latest. If it gives fewer bytes or
  /// throws a `std::runtime_error`, the source ends there, and the receiver hears of `broken_off`.
  void push_later(std::size_t size, Fill fill);
  /// Lets one of its other threads run `task`, such as the unpacking of what comes next, so that no
  /// more threads are busy than there are jobs. The task must not throw, and may never be run.
  void offer(std::function<void()> task);
  /// push_later() of the rest of a source that can only be had whole, such as by inflating it.
  /// `size` and `fill` are those of all its bytes, with the ones that have been pushed.
  void push_all_later(std::size_t size, Fill fill);

 private:
  class Pipeline;
  std::unique_ptr<Pipeline> pipeline_;
};

}  // namespace mathstream
