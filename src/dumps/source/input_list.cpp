#include "dumps/source/input_list.hpp"

#include "dumps/io/errors.hpp"
#include "dumps/io/files.hpp"
#include "dumps/source/remote_file.hpp"
#include "support/ascii.hpp"
#include "support/file_names.hpp"

namespace mathstream::source {
namespace {

constexpr std::size_t longest_line = std::size_t{64} << 10U;

/// With its line feed, if it has one.
std::string_view peek_line(io::Peekable& input) {
  while (input.peeked().find('\n') == npos && input.peeked().size() < longest_line &&
         input.peek_more(longest_line)) {
  }
  const std::string_view text = input.peeked().substr(0, longest_line);
  return text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
}

std::string name_in(std::string_view line) {
  line = trim(line);
  line.remove_prefix(line.find('\t') + 1);
  if (line.starts_with("file:/")) line.remove_prefix(line.starts_with("file:///") ? 7 : 5);
  return std::string(line);
}

}  // namespace

bool InputList::is_next(io::Peekable& input) {
  const std::string_view line = peek_line(input);
  const std::string name = name_in(line);
  if (line.find_first_of("<>{\"") != npos || name.empty() || name.find('\t') != npos) return false;
  // A file that is missing has to be an error, not a record with no formula.
  const bool looks_like_path =
      name.find(' ') == npos && name.find('/') != npos && extension_of(name).size() > 1;
  const std::optional<struct stat> status = name == "-" ? std::nullopt : io::status_of(name);
  const bool exists = status && (S_ISREG(status->st_mode) || name.find_first_not_of("./") != npos);
  return exists || (is_uri(name) && !name.starts_with("http")) ||
         (looks_like_path && !is_uri(name));
}

std::optional<std::string> InputList::next() {
  for (std::string_view line = peek_line(*input_); !line.empty(); line = peek_line(*input_)) {
    if (line.size() == longest_line)
      throw io::InputError(0, "a line of the list is no file's name");
    std::string name = name_in(line);
    input_->skip(line.size());
    if (!name.empty()) return name == "-" ? "./-" : name;
  }
  return std::nullopt;
}

}  // namespace mathstream::source
