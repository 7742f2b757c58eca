#include "dumps/source/input_list.hpp"

#include "dumps/io/errors.hpp"
#include "dumps/io/files.hpp"
#include "dumps/source/remote_file.hpp"
#include "identify/kinds.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"
#include "support/file_names.hpp"
#include "support/utf8.hpp"

namespace mathstream::source {
namespace {

constexpr std::size_t longest_line = std::size_t{64} << 10U;

std::string name_in(std::string_view line) {
  if (line.starts_with(utf8::byte_order_mark)) line.remove_prefix(utf8::byte_order_mark.size());
  line = trim(line);
  line.remove_prefix(line.find('\t') + 1);
  if (line.starts_with("file:/")) line.remove_prefix(line.starts_with("file:///") ? 7 : 5);
  return std::string(line);
}

Shard shard_in(std::string_view line) {
  constexpr std::string_view mark = "shard=";
  const std::size_t tab = line.find('\t');
  if (!line.starts_with(mark) || tab == npos) return {};
  const std::optional<Shard> shard = parse_shard(line.substr(0, tab).substr(mark.size()));
  if (!shard)
    throw io::InputError(0, concat(in_quotes(line.substr(0, tab)), " in the list is no shard=K/N"));
  return *shard;
}

bool exists(const std::string& name) {
  const std::optional<struct stat> status = name == "-" ? std::nullopt : io::status_of(name);
  return status && (S_ISREG(status->st_mode) || name.find_first_not_of("./") != npos);
}

/// A file that is missing has to be an error, not a record with no formula.
bool looks_like_name(const std::string& name) {
  if (name.find('\t') != npos) return false;
  if (is_uri(name)) return !name.starts_with("http");
  if (&identify::by_name(name) != &identify::plain_text()) return true;
  const std::string extension = extension_of(name);
  return name.find(' ') == npos && name.find('/') != npos &&
         (name.starts_with('/') || (extension.size() > 2 && is_letter(extension[1])));
}

}  // namespace

bool InputList::is_next(io::Peekable& input) {
  constexpr int most_lines = 100;
  int names = 0;
  int others = 0;
  for (std::size_t at = 0; names + others < most_lines && at < longest_line;) {
    while (input.peeked().find('\n', at) == npos && input.peeked().size() < at + longest_line &&
           input.peek_more(longest_line)) {
    }
    if (at >= input.peeked().size()) break;
    const std::string_view line = input.peeked().substr(at, input.peeked().find('\n', at) - at);
    at += line.size() + 1;
    const std::string name = name_in(line);
    if (name.empty()) continue;
    const bool is_there = exists(name);
    if (!is_there && (line.find('<') != npos || line.find("{\"") != npos)) return false;
    ++(is_there || looks_like_name(name) ? names : others);
  }
  return names > 0 && names >= others;
}

std::optional<ListedInput> InputList::next() {
  for (std::string_view line = input_->peek_line(longest_line); !line.empty();
       line = input_->peek_line(longest_line)) {
    if (line.size() == longest_line)
      throw io::InputError(0, "a line of the list is no file's name");
    const std::string name = name_in(line);
    const Shard shard = shard_in(line);
    input_->skip(line.size());
    if (!name.empty()) return ListedInput{name == "-" ? "./-" : name, shard};
  }
  return std::nullopt;
}

}  // namespace mathstream::source
