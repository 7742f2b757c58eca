#include "identify/kinds.hpp"

#include <algorithm>
#include <array>

#include "identify/signatures.hpp"
#include "support/ascii.hpp"
#include "support/file_names.hpp"

namespace mathstream::identify {
namespace {

using enum Family;

constexpr std::string_view use_python =
    "read it with convert_parquet() or convert_batches() of the Python package";
constexpr std::string_view export_it = "export it as JSON Lines or CSV";
constexpr std::string_view unpack_it = "unpack it first";
constexpr std::string_view short_for_tar = ".tgz .tbz .tbz2 .txz .tzst .tlz .taz ";

// clang-format off
constexpr auto kinds = std::to_array<Kind>({
    {Id::other, text, "text"},
    {Id::html, text, "HTML", ".html .htm text/html "},
    {Id::xml, text, "XML", ".xml .xhtml .xht .nxml .svg .mml text/xml application/xml "},
    {Id::tsv, text, "TSV", ".tsv .tab text/tab-separated-values "},
    {Id::csv, text, "CSV", ".csv text/csv "},
    {Id::psv, text, "PSV", ".psv "},
    {Id::json, text, "JSON", ".json .jsonl .ndjson application/json application/x-ndjson "},
    {Id::other, text, "TeX", ".tex .ltx "},
    {Id::other, text, "Markdown", ".md "},

    {Id::other, opaque, "image", "", starts_with<"\x89PNG", "\xFF\xD8\xFF", "GIF87a", "GIF89a">},
    {Id::other, opaque, "PDF", "", starts_with<"%PDF-">},
    {Id::resource_fork, opaque, "resource fork", "", starts_with<"\0\x05\x16\x07">},

    {Id::gzip, compression, "gzip", ".gz .tgz ", starts_with<"\x1F\x8B">},
    {Id::bzip2, compression, "bzip2", ".bz2 .tbz .tbz2 ", is_bzip2},
    {Id::xz, compression, "xz", ".xz .txz ", starts_with<"\xFD\x37zXZ">},
    {Id::zstd, compression, "zstd", ".zst .zstd .tzst ", is_zstd},
    {Id::lzma, compression, "lzma", ".lzma .tlz ", starts_with<"\x5D\0\0">},
    {Id::zlib, compression, "zlib", ".deflate .zz "},
    {Id::brotli, compression, "Brotli", ".br "},
    {Id::lzip, compression, "lzip", ".lz ", starts_binary_with<"LZIP">},
    {Id::lz4, compression, "lz4", ".lz4 ", starts_with<"\x04\x22\x4D\x18", "\x02\x21\x4C\x18">},
    {Id::compress, compression, "compress", ".z .taz ", starts_with<"\x1F\x9D">},

    {Id::zip, archive, "zip", ".zip .wacz ",
     starts_with<"PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00PK\x03\x04">},
    {Id::package, archive, "zip",
     ".epub .omex .sedx .odt .ods .odp .odg .odf .odm .ott .ots .otp .docx .xlsx .pptx "},
    {Id::tar, archive, "tar", ".tar ", is_tar},
    {Id::warc, archive, "WARC", ".warc ", is_warc},
    {Id::seven_zip, archive, "7z", ".7z ", starts_with<"7z\xBC\xAF\x27\x1C">},
    {Id::rar, archive, "rar", ".rar ", starts_with<"Rar!\x1A\x07">},
    {Id::cpio, archive, "cpio", ".cpio ", is_cpio},
    {Id::ar, archive, "ar", ".deb ", starts_with<"!<arch>\n">},
    {Id::cab, archive, "cab", ".cab ", starts_with<"MSCF\0\0\0\0">},
    {Id::iso, archive, "ISO 9660", ".iso "},
    {Id::lha, archive, "LHA", ".lzh .lha "},

    {Id::other, refused, "Parquet", ".parquet ", starts_binary_with<"PAR1", "PARE">, use_python},
    {Id::other, refused, "Arrow", ".arrow .feather ", starts_with<"ARROW1\0">, use_python},
    {Id::other, refused, "ORC", "", starts_binary_with<"ORC">, use_python},
    {Id::other, refused, "Avro", ".avro ", starts_with<"Obj\x01">, export_it},
    {Id::other, refused, "SequenceFile", "", starts_with<"SEQ\x06">, "pipe it through hadoop fs -text"},
    {Id::other, refused, "SQLite", ".sqlite .sqlite3 ", starts_with<"SQLite format 3\0">, export_it},
    {Id::other, refused, "Snappy", ".snappy .sz ", starts_with<"\xFF\x06\0\0sNaPpY">, unpack_it},
    {Id::other, refused, "LZO", ".lzo ", starts_with<"\x89LZO\0">, unpack_it},
    {Id::other, refused, "ZIM", ".zim ", starts_with<"ZIM\x04">, unpack_it},
    {Id::other, refused, "xar", ".xar ", starts_with<"xar!\0">, unpack_it},
    {Id::other, refused, "SquashFS", ".squashfs .sqfs ", starts_binary_with<"hsqs">, unpack_it},
    {Id::other, refused, "ARC", "", starts_with<"filedesc://">, "rewrite it as WARC with warcio recompress"},
});
// clang-format on

constexpr Kind later_part{Id::other, refused, "part of a split archive",
                          "",        nullptr, "join the parts first"};

bool lists(std::string_view names, std::string_view name) {
  if (name.size() < 2) return false;
  for (std::size_t at = names.find(name); at != npos; at = names.find(name, at + 1)) {
    if ((at == 0 || names[at - 1] == ' ') && names.substr(at + name.size(), 1) == " ") return true;
  }
  return false;
}

const Kind& named(std::string_view name) {
  const auto* found =
      std::ranges::find_if(kinds, [name](const Kind& kind) { return lists(kind.names, name); });
  return found == kinds.end() ? plain_text() : *found;
}

/// `a.z01`, `a.7z.002` or `a.tar.gz.ab`, as zip, 7-Zip and split name them.
bool is_part(std::string_view path, std::string_view extension) {
  if (extension.size() < 3) return false;
  if (extension.size() == 4 && extension[1] == 'z' && consists_of(extension.substr(2), is_digit))
    return true;
  const std::string_view suffix = extension.substr(1);
  if (!consists_of(suffix, is_digit) && !suffix.starts_with("part") &&
      (suffix.size() != 2 || suffix[0] != 'a'))
    return false;
  const Family whole = named(extension_of(path.substr(0, path.size() - extension.size()))).family;
  return whole == archive || whole == compression;
}

}  // namespace

const Kind& plain_text() { return kinds.front(); }

const Kind& kind_of(Id id) { return *std::ranges::find(kinds, id, &Kind::id); }

const Kind& by_signature(std::string_view head) {
  const auto* found = std::ranges::find_if(kinds, [head](const Kind& kind) {
    return kind.has_signature != nullptr && kind.has_signature(head);
  });
  return found == kinds.end() ? plain_text() : *found;
}

const Kind& by_name(std::string_view path) {
  const std::string extension = extension_of(path);
  const Kind& kind = named(extension);
  return &kind == &plain_text() && is_part(path, extension) ? later_part : kind;
}

const Kind& by_label(std::string_view path, std::string_view content_type) {
  std::string type(trim(content_type.substr(0, content_type.find(';'))));
  std::ranges::transform(type, type.begin(), to_lower);
  if (type.ends_with("+xml")) return kind_of(Id::xml);
  if (type.ends_with("+json")) return kind_of(Id::json);
  const Kind& served = named(type);
  return &served != &plain_text() ? served : by_name(without_compression(path));
}

std::string_view without_compression(std::string_view path) {
  const std::string extension = extension_of(path);
  if (named(extension).family == compression && !lists(short_for_tar, extension))
    path.remove_suffix(extension.size());
  return path;
}

std::string name_within(std::string_view path) {
  const std::string extension = extension_of(path);
  if (!lists(short_for_tar, extension)) return std::string(without_compression(path));
  return concat(path.substr(0, path.size() - extension.size()), ".tar");
}

}  // namespace mathstream::identify
