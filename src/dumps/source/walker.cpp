#include "dumps/source/walker.hpp"

#include <algorithm>
#include <filesystem>

#include "dumps/io/compression.hpp"
#include "dumps/source/remote_file.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

std::string joined(std::string_view parent, std::string_view name) {
  return concat(parent, parent.empty() || parent.ends_with('/') ? "" : "/", name);
}

std::vector<std::string> sorted_names(const Document& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.source, error), end; !error && entry != end;
       entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  if (error) throw io::InputError(folder.level, error.message());
  std::ranges::sort(names);
  return names;
}

}  // namespace

// The recursion is as deep as the limit on archives, or as the folders.
// NOLINTBEGIN(misc-no-recursion)

/// Runs `step` for something of `level`, whose own faults do not stop what comes after it.
template <typename Step>
void Walker::guarded(const std::string& source, std::size_t level, Step step) {
  try {
    step();
  } catch (const io::InputError& error) {
    if (error.level() < level) throw;
    visitor_->fail(source, error);
  }
}

void Walker::walk(const std::string& input) {
  guarded(input, 0, [&] {
    const std::optional<struct stat> status = io::status_of(input);
    if (status && S_ISDIR(status->st_mode) && input != "-") {
      walk_folder({input, {}}, io::identity_of(*status));
    } else if (input == "-" || !is_excluded(input)) {
      walk_file({input, {}}, status);
    }
  });
}

void Walker::walk_split(const std::string& name, SplitShape shape) {
  split_shape_ = shape;
  guarded(name, 0, [&] {
    io::FileInput standard_input("-", 0, *meter_);
    Document document{.source = name, .path = {}, .is_split = true};
    unwrap(document, standard_input, {});
  });
}

void Walker::walk_listed(const ListedInput& input) {
  const bool is_remote = is_uri(input.name);
  share({input.name}, is_remote ? Shard{} : input.shard);
  if (!is_remote) return walk(input.name);
  guarded(input.name, 0, [&] {
    if (!is_excluded(input.name)) walk_remote({input.name, {}}, input.shard);
  });
}

void Walker::walk_remote(Document file, Shard shard) {
  const std::optional<std::string> program = RemoteRanges::program();
  if (shard.count > 1 && program) {
    RemoteRanges input(*program, file.source, *meter_);
    share_ = {shard, weight_of(input.size())};
    const Portion portion = fit_portion(file, take_portion(file, input.size()), &input);
    if (!portion.is_empty()) unwrap(file, input, {file.source, 0, &input, portion});
    return;
  }
  share_ = {shard, weight_of(0)};
  if (fit_portion(file, take_portion(file, 0), nullptr).is_empty()) return;
  RemoteFile input(file.source, *meter_);
  unwrap(file, input, {file.source});
}

bool Walker::is_excluded(const std::string& path) {
  const bool excluded = settings_.selection.excludes(path);
  if (excluded) visitor_->leave_out();
  return excluded;
}

void Walker::walk_folder(const Document& folder, io::Identity identity) {
  std::vector<std::string> names = sorted_names(folder);
  if (settings_.makes_package)
    std::ranges::stable_partition(names,
                                  [](const std::string& name) { return name == "mimetype"; });
  open_folders_.push_back(identity);
  for (const std::string& name : names) {
    if (visitor_->has_stopped()) break;
    const std::string path = joined(folder.path, name);
    const Document entry{joined(folder.source, name), path, 0, 1, path};
    if (name.ends_with(checkpoint_suffix) || is_excluded(path)) continue;
    guarded(entry.source, 1, [&] {
      const std::optional<struct stat> status = io::status_of(entry.source);
      if (!status) return walk_file(entry, status);
      const io::Identity its = io::identity_of(*status);
      if (std::ranges::count(settings_.ignored, its) + std::ranges::count(open_folders_, its) > 0)
        return;
      if (S_ISDIR(status->st_mode)) walk_folder(entry, its);
      if (S_ISREG(status->st_mode)) walk_file(entry, status);
    });
  }
  open_folders_.pop_back();
}

void Walker::walk_file(Document file, const std::optional<struct stat>& status) {
  const bool is_regular = status && S_ISREG(status->st_mode) && file.source != "-";
  Portion portion =
      take_portion(file, is_regular ? static_cast<std::uint64_t>(status->st_size) : 0);
  // Every shard fails for an input that is missing, since it cannot know what its share would be.
  if (!status && file.level == 0 && !is_weighing_) portion = {};
  if (status && !is_regular) portion = fit_portion(file, portion, nullptr);
  if (portion.is_empty()) return;
  io::FileInput input(file.source, file.level, *meter_);
  if (!portion.is_whole()) portion = fit_portion(file, portion, &input);
  if (portion.is_empty()) return;
  if (input.is_seekable()) {
    file.modified = input.status().st_mtime;
    file.file_size = input.size();
    file.file_changed = io::nanoseconds_of(input.status().st_ctim);
  }
  unwrap(file, input, {file.source, 0, input.is_seekable() ? &input : nullptr, portion});
}

void Walker::unwrap(Document& document, io::Input& input, const Layer& layer) {
  io::Peekable peekable(input);
  document.content = recognise(peekable, layer.name, document.level);
  const identify::Family family = document.content.kind->family;
  const bool stays_whole = settings_.makes_package && document.level > 0 &&
                           family == identify::Family::archive && layer.depth > 0;
  if (family <= identify::Family::opaque || stays_whole) {
    document.portion = layer.portion;
    return visit(document, peekable);
  }
  if (layer.depth == settings_.most_layers) {
    throw io::InputError(document.level,
                         concat("archives nest deeper than the limit of ",
                                std::to_string(layer.depth), " (--max-archive-depth)"));
  }
  if (family == identify::Family::compression) return decompress(document, peekable, layer);
  walk_members(document, *open(document, peekable, layer), layer.depth + 1);
}

void Walker::decompress(Document& document, io::Peekable& input, const Layer& layer) {
  const Layer within{identify::name_within(layer.name), layer.depth + 1};
  const io::Compression compression = io::compression_of(*document.content.kind);
  if (compression != io::Compression::none) {
    io::Decompressor plain(input, compression, document.level);
    return unwrap(document, plain, within);
  }
  const auto plain = open_with_library(input, nullptr, *document.content.kind, document.level);
  plain->next();
  unwrap(document, *plain, within);
}

void Walker::visit(const Document& document, io::Peekable& input) {
  const bool is_list =
      document.is_split && (split_shape_ == SplitShape::list ||
                            (split_shape_ == SplitShape::automatic && InputList::is_next(input)));
  if (is_list) {
    InputList list(input);
    while (const std::optional<ListedInput> listed = list.next()) {
      if (!visitor_->has_stopped()) walk_listed(*listed);
    }
  } else if (document.is_split || document.source == "-" ||
             settings_.selection.includes(document.name_for_globs())) {
    visitor_->visit(document, input);
  } else {
    visitor_->leave_out();
  }
}

std::unique_ptr<Archive> Walker::open(const Document& document, io::Peekable& input,
                                      const Layer& layer) const {
  const auto& [kind, doubt] = document.content;
  if (kind->id == identify::Id::warc) return stream_warc(input, document.level);
  if (kind->id != identify::Id::zip && kind->id != identify::Id::package)
    return open_with_library(input, layer.file, *kind, document.level);
  if (layer.file != nullptr) {
    if (auto zip = open_zip(*layer.file, document.level, *meter_, settings_.threads, layer.portion))
      return zip;
  }
  if (!doubt.empty()) throw io::InputError(document.level, doubt);
  return stream_zip(input, document.level);
}

void Walker::walk_members(const Document& container, Archive& archive, std::size_t depth) {
  const std::size_t level = container.level + 1;
  for (bool more = true; more && !visitor_->has_stopped();) {
    std::optional<Member> member;
    guarded(container.source, level, [&] {
      member = archive.next();
      more = member.has_value();
    });
    if (!member) continue;
    // What a server sends for a URI need not be what that is named as: an error page is no fault.
    const bool is_served = !member->file_name.empty();
    Document document{concat(container.source, "!", member->name),
                      joined(container.path, member->name),
                      member->modified,
                      level,
                      joined(container.mirror_path, is_served ? member->file_name : member->name),
                      container.file_size,
                      container.file_changed,
                      std::move(member->content_type)};
    if (is_excluded(document.path)) continue;
    guarded(document.source, level, [&] {
      unwrap(document, archive, {is_served ? "" : member->name, depth});
    });
  }
}

// NOLINTEND(misc-no-recursion)

}  // namespace mathstream::source
