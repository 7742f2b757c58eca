#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "dumps/io/child_process.hpp"
#include "dumps/io/files.hpp"

namespace mathstream::source {

/// Whether `name` starts with a scheme, as `hdfs://` or `s3a://`.
bool is_uri(std::string_view name);

/// A file of the cluster's own storage, read through `hadoop fs -cat`.
class RemoteFile final : public io::Input {
 public:
  RemoteFile(const std::string& uri, io::Meter& meter);

  std::size_t read(std::span<char> into) override;

 private:
  io::ChildProcess child_;
  io::FileInput output_;
};

/// Such a file read in any order, through a program that is given its URI. That answers with the
/// size on a line, and then each line `OFFSET SIZE` with those bytes.
class RemoteRanges final : public io::Input, public io::Seekable {
 public:
  /// What `MATHSTREAM_RANGE_READER` names, if anything.
  static std::optional<std::string> program();

  RemoteRanges(const std::string& program, const std::string& uri, io::Meter& meter);

  std::size_t read(std::span<char> into) override;
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<char> into) const override;
  [[nodiscard]] std::uint64_t size() const override { return size_; }

 private:
  void receive(std::span<char> into) const;

  io::ChildProcess child_;
  io::Descriptor socket_;
  io::Meter* meter_;
  mutable std::mutex mutex_;
  std::uint64_t size_ = 0;
  std::uint64_t position_ = 0;
};

}  // namespace mathstream::source
