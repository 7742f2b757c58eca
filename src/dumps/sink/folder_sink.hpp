#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dumps/io/compression.hpp"
#include "dumps/io/files.hpp"
#include "dumps/sink/sink.hpp"
#include "mathstream/run.hpp"

namespace mathstream::sink {

/// The start of the names of a run's own files in its output folder.
inline constexpr std::string_view own_prefix = ".mathstream-";

/// A file for each document. It follows no symbolic link below its root, so nothing can be written
/// outside that.
class FolderSink final : public Sink {
 public:
  /// Refuses to replace anything at or under `inputs`.
  FolderSink(const std::string& root, const std::vector<std::string>& inputs, Shard shard);

  [[nodiscard]] std::vector<io::Identity> identities() const override { return {identity_}; }
  void begin(const Entry& entry) override;
  void write(std::string_view bytes) override { compressor_->write(bytes); }
  void end(bool whole) override;
  std::string finish(bool whole) override;

  /// When the file at `path` was written, in nanoseconds; nothing if there is none.
  [[nodiscard]] std::optional<std::int64_t> time_of(const std::string& path) const;
  /// From now on, a whole file also takes the place of what an earlier run left of it.
  void replace_partial_files() { replaces_partial_files_ = true; }
  [[nodiscard]] int root() const { return root_.get(); }

 private:
  /// Opens the folder that `path` lies in, and makes it if need be.
  int folder_for(const std::string& path);
  [[noreturn]] void fail(const std::string& path) const;

  std::string root_name_;
  /// One name will do, since documents are written one at a time; a killed run leaves only this.
  std::string staging_name_;
  io::Descriptor root_;
  io::Identity identity_;
  /// The inputs that lie in the root, relative to it.
  std::vector<std::string> inputs_;
  bool replaces_partial_files_ = false;
  std::string path_;
  std::optional<io::FileOutput> file_;
  std::optional<io::Compressor> compressor_;
  std::string folder_path_;
  io::Descriptor folder_;
};

}  // namespace mathstream::sink
