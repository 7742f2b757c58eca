#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// The one table of what an input can be, and how each kind is told: by its first bytes, its name
/// or its media type.
namespace mathstream::identify {

/// What is done with a kind.
enum class Family : std::uint8_t {
  text,         ///< Searched for formulas.
  opaque,       ///< Holds no markup: passed on, and not searched.
  compression,  ///< Holds one stream.
  archive,      ///< Holds members.
  refused,      ///< May hold formulas, and cannot be read.
};

/// The kinds that some code has to tell apart.
enum class Id : std::uint8_t {
  other,
  html,
  xml,
  tsv,
  csv,
  psv,
  json,
  gzip,
  bzip2,
  xz,
  zstd,
  lzma,
  zlib,
  brotli,
  lzip,
  lz4,
  compress,
  zip,
  /// A zip that is one document to its users, such as an EPUB.
  package,
  tar,
  warc,
  seven_zip,
  rar,
  cpio,
  ar,
  iso,
  cab,
  lha,
  resource_fork,
};

struct Kind {
  Id id;
  Family family;
  std::string_view title;
  /// Extensions and media types, with a blank after each.
  std::string_view names{};
  bool (*has_signature)(std::string_view head) = nullptr;
  /// What to do about one that is refused.
  std::string_view advice{};
};

/// Text of no known kind.
const Kind& plain_text();
const Kind& kind_of(Id id);

/// No signature reaches further.
inline constexpr std::size_t head_size = 512;

/// Each gives `plain_text()` for what it does not know.
const Kind& by_signature(std::string_view head);
const Kind& by_name(std::string_view path);
/// For a document: by its media type, or else its name under any compression.
const Kind& by_label(std::string_view path, std::string_view content_type);

/// `path` without a last extension of a compression.
std::string_view without_compression(std::string_view path);
/// What a compressed file's content is named: `a.tar` for `a.tar.gz` and `a.tgz`.
std::string name_within(std::string_view path);

}  // namespace mathstream::identify
