#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dumps/io/errors.hpp"
#include "dumps/io/files.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/selection.hpp"

namespace mathstream::source {

struct Document {
  /// As the user knows it: `dump.zip!papers/one.html`.
  std::string source;
  /// Where it lies in its input, nested archives as folders. Empty if it is the input.
  std::string path;
  std::int64_t modified = 0;
  /// How many folders and archives it lies in, counting a tree of folders as one.
  std::size_t level = 0;
  bool opaque = false;
  bool is_split = false;
};

class Visitor {
 public:
  virtual ~Visitor() = default;
  /// Lets the `InputError` of `content` through.
  virtual void visit(const Document& document, io::Input& content) = 0;
  virtual void fail(const std::string& source, const io::InputError& error) = 0;
  [[nodiscard]] virtual bool has_stopped() const = 0;
};

/// Finds the documents in folders, archives and compressed files, in a stable order.
class Walker {
 public:
  struct Settings {
    Selection selection;
    std::size_t most_layers = 0;
    unsigned jobs = 1;
    /// The run's own output, should it lie in an input folder.
    std::vector<io::Identity> ignored{};
  };

  Walker(Settings settings, io::Meter& meter, Visitor& visitor)
      : settings_(std::move(settings)), meter_(&meter), visitor_(&visitor) {}

  /// `-` is standard input.
  void walk(const std::string& input);
  /// Standard input as a task's split: records, or a list of inputs.
  void walk_split(const std::string& name);

 private:
  void walk_listed(const std::string& input);
  void walk_folder(const Document& folder, io::Identity identity);
  void walk_file(Document file);
  void unwrap(Document& document, io::Input& input, const io::FileInput* file, std::size_t layers);
  void walk_members(const Document& container, Archive& archive, std::size_t layers);
  template <typename Step>
  void guarded(const std::string& source, std::size_t level, Step step);

  Settings settings_;
  io::Meter* meter_;
  Visitor* visitor_;
  std::vector<io::Identity> open_folders_;
};

}  // namespace mathstream::source
