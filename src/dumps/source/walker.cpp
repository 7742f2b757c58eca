#include "dumps/source/walker.hpp"

#include <algorithm>
#include <filesystem>

#include "dumps/io/compression.hpp"
#include "dumps/source/input_list.hpp"
#include "dumps/source/remote_file.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

std::string joined(std::string_view parent, std::string_view name) {
  return concat(parent, parent.empty() || parent.ends_with('/') ? "" : "/", name);
}

/// What globs are tried against.
const std::string& selected_by(const Document& document) {
  return document.path.empty() ? document.source : document.path;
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
    } else if (input == "-" || !settings_.selection.excludes(input)) {
      walk_file({input, {}});
    }
  });
}

void Walker::walk_split(const std::string& name) {
  guarded(name, 0, [&] {
    io::FileInput standard_input("-", 0, *meter_);
    io::Peekable input(standard_input);
    if (!InputList::is_next(input))
      return visitor_->visit({.source = name, .path = {}, .is_split = true}, input);
    InputList list(input);
    while (const std::optional<std::string> listed = list.next()) {
      if (!visitor_->has_stopped()) walk_listed(*listed);
    }
  });
}

void Walker::walk_listed(const std::string& input) {
  if (!is_uri(input)) return walk(input);
  guarded(input, 0, [&] {
    RemoteFile file(input, *meter_);
    Document document{input, {}};
    if (!settings_.selection.excludes(input)) unwrap(document, file, nullptr, 0);
  });
}

void Walker::walk_folder(const Document& folder, io::Identity identity) {
  const std::vector<std::string> names = sorted_names(folder);
  open_folders_.push_back(identity);
  for (const std::string& name : names) {
    if (visitor_->has_stopped()) break;
    const Document entry{joined(folder.source, name), joined(folder.path, name), 0, 1};
    if (settings_.selection.excludes(entry.path)) continue;
    guarded(entry.source, 1, [&] {
      const std::optional<struct stat> status = io::status_of(entry.source);
      if (!status) throw io::InputError(1, io::last_error());
      const io::Identity its = io::identity_of(*status);
      if (std::ranges::count(settings_.ignored, its) + std::ranges::count(open_folders_, its) > 0)
        return;
      if (S_ISDIR(status->st_mode)) walk_folder(entry, its);
      if (S_ISREG(status->st_mode)) walk_file(entry);
    });
  }
  open_folders_.pop_back();
}

void Walker::walk_file(Document file) {
  io::FileInput input(file.source, file.level, *meter_);
  if (input.is_seekable()) file.modified = input.status().st_mtime;
  unwrap(file, input, input.is_seekable() ? &input : nullptr, 0);
}

/// `file` is set if `input` is all of it.
void Walker::unwrap(Document& document, io::Input& input, const io::FileInput* file,
                    std::size_t layers) {
  io::Peekable peekable(input);
  const Content content = recognise(peekable);
  if (content == Content::text || content == Content::opaque) {
    document.opaque = content == Content::opaque;
    const bool is_standard_input = document.source == "-";
    if (is_standard_input || settings_.selection.includes(selected_by(document))) {
      visitor_->visit(document, peekable);
    }
    return;
  }
  if (layers == settings_.most_layers) {
    throw io::InputError(document.level, concat("archives nest deeper than the limit of ",
                                                std::to_string(layers), " (--max-archive-depth)"));
  }
  if (content == Content::compressed) {
    io::Decompressor plain(peekable, io::compression_of_content(peekable.peeked()), document.level);
    return unwrap(document, plain, nullptr, layers + 1);
  }

  const bool may_seek = content == Content::zip && file != nullptr;
  if (const auto zip =
          may_seek ? open_zip(*file, document.level, *meter_, settings_.jobs) : nullptr) {
    return walk_members(document, *zip, layers + 1);
  }
  walk_members(document, *stream_archive(peekable, content, document.level), layers + 1);
  if (may_seek && !visitor_->has_stopped()) {
    throw io::InputError(document.level, "the zip archive is cut short: it has no directory");
  }
}

void Walker::walk_members(const Document& container, Archive& archive, std::size_t layers) {
  const std::size_t level = container.level + 1;
  for (bool more = true; more && !visitor_->has_stopped();) {
    std::optional<Member> member;
    guarded(container.source, level, [&] {
      member = archive.next();
      more = member.has_value();
    });
    if (!member) continue;
    Document document{concat(container.source, "!", member->name),
                      joined(container.path, member->name), member->modified, level};
    if (settings_.selection.excludes(document.path)) continue;
    guarded(document.source, level, [&] { unwrap(document, archive, nullptr, layers); });
  }
}

// NOLINTEND(misc-no-recursion)

}  // namespace mathstream::source
