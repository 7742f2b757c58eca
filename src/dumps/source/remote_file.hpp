#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>

#include "dumps/io/files.hpp"

namespace mathstream::source {

/// Whether `name` starts with a scheme, as `hdfs://` or `s3a://`.
bool is_uri(std::string_view name);

/// A file of the cluster's own storage, read through `hadoop fs -cat`.
class RemoteFile final : public io::Input {
 public:
  RemoteFile(const std::string& uri, io::Meter& meter);
  RemoteFile(const RemoteFile&) = delete;
  RemoteFile& operator=(const RemoteFile&) = delete;
  ~RemoteFile() override;

  std::size_t read(std::span<char> into) override;

 private:
  pid_t child_ = 0;
  std::optional<io::FileInput> pipe_;
};

}  // namespace mathstream::source
