#include "dumps/source/warc/headers.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace mathstream::source::warc {

std::optional<Headers> Headers::take(io::Peekable& input) {
  Headers headers;
  for (std::size_t room = std::size_t{1} << 20U; room > 0;) {
    const std::string_view line = input.peek_line(room);
    input.skip(line.size());
    room -= line.size();
    if (!line.ends_with('\n')) break;
    const std::size_t colon = line.find(':');
    if (is_blank(line)) return headers;
    if (headers.first_line_.empty()) {
      headers.first_line_ = trim(line);
    } else if (is_space(line.front()) && !headers.fields_.empty()) {
      headers.fields_.back().second.append(" ").append(trim(line));
    } else if (colon != npos) {
      headers.fields_.emplace_back(trim(line.substr(0, colon)), trim(line.substr(colon + 1)));
    }
  }
  return std::nullopt;
}

std::string_view Headers::value(std::string_view name) const {
  const auto found = std::find_if(fields_.rbegin(), fields_.rend(), [name](const auto& field) {
    return equals_ignoring_case(field.first, name);
  });
  return found == fields_.rend() ? std::string_view() : trim(found->second);
}

std::vector<std::string> Headers::items(std::string_view name) const {
  std::vector<std::string> all;
  for (const auto& [its_name, list] : fields_) {
    for (std::string_view rest = list; equals_ignoring_case(its_name, name) && !rest.empty();) {
      const std::string_view item = rest.substr(0, rest.find(','));
      rest.remove_prefix(std::min(item.size() + 1, rest.size()));
      std::string& lower = all.emplace_back(trim(item));
      std::ranges::transform(lower, lower.begin(), to_lower);
    }
  }
  return all;
}

}  // namespace mathstream::source::warc
