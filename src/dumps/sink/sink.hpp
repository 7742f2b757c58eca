#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "dumps/io/files.hpp"

namespace mathstream::sink {

/// One document's output cannot be stored, though others still can.
class EntryError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Entry {
  /// Relative, and safe to use: see `safe_path`.
  std::string path;
  std::int64_t modified = 0;
};

/// Where the output of a run goes. Only what is whole gets its final name; the rest is kept with
/// `.partial` added.
class Sink {
 public:
  virtual ~Sink() = default;

  /// Whether each document has a file of its own.
  [[nodiscard]] virtual bool keeps_documents_apart() const { return true; }
  [[nodiscard]] virtual bool is_terminal() const { return false; }
  /// The files and folders that it has made or writes to.
  [[nodiscard]] virtual std::vector<io::Identity> identities() const = 0;

  virtual void begin(const Entry& /*entry*/) {}
  virtual void write(std::string_view bytes) = 0;
  virtual void end(bool /*whole*/) {}
  /// Nothing more will come for a while.
  virtual void flush() {}
  /// Makes what has been written a sound file by itself, from which a later run can go on, and
  /// gives its size. Only for one file.
  virtual std::uint64_t secure() { return 0; }
  /// Gives a note for the user, if there is anything to say.
  virtual std::string finish(bool whole) = 0;
};

inline constexpr std::string_view partial_suffix = ".partial";
inline constexpr std::string_view binary_on_terminal =
    "the output is binary, and is not written to a terminal; use -o or a pipe";

/// One stream for all documents, compressed by its extension. An empty path is standard output.
/// It goes on after `kept` bytes of an earlier run's partial file.
std::unique_ptr<Sink> make_file_sink(const std::string& path, std::uint64_t kept);

std::unique_ptr<Sink> make_function_sink(std::function<void(std::string_view)> take);

/// A zip or a tar, by its extension.
std::unique_ptr<Sink> make_archive_sink(const std::string& path);

/// A member's name as a relative path that cannot lead upwards.
std::string safe_path(std::string_view name);

}  // namespace mathstream::sink
