#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dumps/io/errors.hpp"
#include "dumps/io/files.hpp"
#include "dumps/source/archive.hpp"
#include "dumps/source/content.hpp"
#include "dumps/source/input_list.hpp"
#include "dumps/source/selection.hpp"
#include "dumps/source/share.hpp"
#include "mathstream/run.hpp"

namespace mathstream::source {

struct Document {
  /// As the user knows it: `dump.zip!papers/one.html`.
  std::string source;
  /// Where it lies in its input, nested archives as folders. Empty if it is the input.
  std::string path;
  std::int64_t modified = 0;
  /// How many folders and archives it lies in, counting a tree of folders as one.
  std::size_t level = 0;
  /// Its place in a mirror: `path`, unless that has a URI in it.
  std::string mirror_path{};
  /// Of the file that it lies in; zeros for a pipe.
  std::uint64_t file_size = 0;
  /// In nanoseconds. A download may be given an old time of modification, but not of change.
  std::int64_t file_changed = 0;
  /// As HTTP gave it.
  std::string content_type{};
  Content content{};
  bool is_split = false;
  /// The lines of it that are this shard's.
  Portion portion{};

  [[nodiscard]] const std::string& name_for_globs() const { return path.empty() ? source : path; }
  [[nodiscard]] bool is_opaque() const { return content.kind->family != identify::Family::text; }
};

class Visitor {
 public:
  virtual ~Visitor() = default;
  /// Lets the `InputError` of `content` through.
  virtual void visit(const Document& document, io::Input& content) = 0;
  virtual void fail(const std::string& source, const io::InputError& error) = 0;
  /// The globs have left something out.
  virtual void leave_out() = 0;
  virtual void note(const std::string& /*message*/) {}
  [[nodiscard]] virtual bool has_stopped() const = 0;
};

/// The end of the name of a run's checkpoint, which is never an input.
inline constexpr std::string_view checkpoint_suffix = ".mathstream-resume";

/// Finds the documents in folders, archives and compressed files, in a stable order.
class Walker {
 public:
  /// Which uncompressed texts shards may share, line by line.
  enum class Cuts : std::uint8_t {
    none,     ///< Each document has an output of its own.
    records,  ///< Not pages and XML, of which a part would be no document.
    any,      ///< Those too, if one is the only input.
  };

  struct Settings {
    Selection selection;
    std::size_t most_layers = 0;
    Threads threads{};
    /// The run's own output, should it lie in an input folder.
    std::vector<io::Identity> ignored{};
    /// The output is an EPUB or the like: `mimetype` comes first, and archives in it stay whole.
    bool makes_package = false;
    Cuts cuts = Cuts::none;
  };

  Walker(Settings settings, io::Meter& meter, Visitor& visitor)
      : settings_(std::move(settings)), meter_(&meter), visitor_(&visitor) {}

  /// From now on it gives only the share that `shard` has of `inputs`, which are to be walked in
  /// order.
  void share(const std::vector<std::string>& inputs, Shard shard);
  /// `-` is standard input.
  void walk(const std::string& input);
  /// Standard input as a task's split: records, or a list of inputs.
  void walk_split(const std::string& name, SplitShape shape);

 private:
  void walk_listed(const ListedInput& input);
  void walk_remote(Document file, Shard shard);
  void walk_folder(const Document& folder, io::Identity identity);
  void walk_file(Document file, const std::optional<struct stat>& status);
  /// How far a file has been unpacked.
  struct Layer {
    /// What the bytes are named as, with the extensions of undone compressions left off.
    std::string name;
    std::size_t depth = 0;
    /// Set if the bytes are all of it.
    const io::Seekable* file = nullptr;
    Portion portion{};
  };

  // walker_shares.cpp
  Portion take_portion(const Document& file, std::uint64_t size);
  /// Makes the portion of a file that cannot be split all or nothing. `content` is null for a pipe.
  [[nodiscard]] Portion fit_portion(const Document& file, Portion portion,
                                    const io::Seekable* content) const;
  [[nodiscard]] bool can_split(const Document& file, const io::Seekable& content) const;

  void unwrap(Document& document, io::Input& input, const Layer& layer);
  void decompress(Document& document, io::Peekable& input, const Layer& layer);
  void visit(const Document& document, io::Peekable& input);
  [[nodiscard]] std::unique_ptr<Archive> open(const Document& document, io::Peekable& input,
                                              const Layer& layer) const;
  void walk_members(const Document& container, Archive& archive, std::size_t depth);
  bool is_excluded(const std::string& path);
  template <typename Step>
  void guarded(const std::string& source, std::size_t level, Step step);

  Settings settings_;
  io::Meter* meter_;
  Visitor* visitor_;
  Share share_;
  bool has_one_input_ = false;
  /// It only adds up the files, and opens none.
  bool is_weighing_ = false;
  std::vector<io::Identity> open_folders_;
  SplitShape split_shape_ = SplitShape::automatic;
};

}  // namespace mathstream::source
