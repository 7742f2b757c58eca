#include "locate/encodings.hpp"

#include <algorithm>
#include <utility>

#include "scan/binary_packets.hpp"
#include "scan/statements.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "vocabulary/json_keys.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::locate {
namespace {

constexpr std::size_t longest_start = std::size_t{256} << 10U;
constexpr Recognition undecided{.undecided = true};

/// The offset of the quote or line break that ends the string that opens at `at`, or `npos`.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"' || text[at] == '\n') return at;
  }
  return npos;
}

/// JSON Lines with MathML in them are JSON too. It is OpenMath at once if the keys up to the first
/// `kind` are OpenMath's, and that kind is. Else it needs some such kind, and no markup.
Recognition recognise_json(std::string_view text, bool last) {
  constexpr std::size_t longest_doubt = std::size_t{8} << 10U;
  bool is_kind = false;
  bool has_kind = false;
  bool is_in_doubt = false;
  std::size_t at = text.find_first_not_of("{[ \t\r\n");
  if (at != npos && text[at] != '"') return {};
  for (; at != npos && (!is_in_doubt || at <= longest_doubt); at = text.find('"', at + 1)) {
    const std::size_t end = end_of_string(text, at);
    if (end == npos || (is_in_doubt && end >= longest_doubt)) break;
    const std::string_view string = text.substr(at + 1, end - at - 1);
    if (std::exchange(is_kind, false)) {
      const bool is_known = vocabulary::openmath_kind(string).has_value();
      if (is_known && !is_in_doubt) return {.format = Format::om_json};
      has_kind |= is_known;
      is_in_doubt = true;
    } else if (text.substr(skip_space(text, end + 1)).starts_with(':')) {
      is_in_doubt |= !vocabulary::json::key_named(string);
      is_kind = string == "kind";
    }
    at = end;
  }
  if (!is_in_doubt) return undecided;
  text = text.substr(0, longest_doubt);
  for (const std::string_view markup : {"<", "&lt;", "\\u003"}) {
    if (text.find(markup) != npos) return {};
  }
  if (!last && text.size() < longest_doubt) return undecided;
  return {.format = has_kind ? Format::om_json : Format::automatic};
}

Recognition recognise_fmathl(std::string_view text, bool last) {
  std::size_t at = 0;
  const std::optional<scan::fmathl::Statement> first = scan::fmathl::next_statement(text, at);
  if (!first || (!last && text.find('\n', first->offset) == npos)) return undecided;
  return {.format = first->form == scan::fmathl::Statement::Form::malformed ? Format::automatic
                                                                            : Format::fmathl};
}

}  // namespace

Recognition recognise_encoding(std::string_view head, bool last) {
  head = head.substr(0, longest_start);
  last = last || head.size() == longest_start;
  if (scan::binary::starts_object(head)) return {.format = Format::om_binary};
  if (head.starts_with(utf8::byte_order_mark)) head.remove_prefix(utf8::byte_order_mark.size());
  head.remove_prefix(skip_space(head));

  Recognition found;
  if (head.empty()) {
    found = undecided;
  } else if (head.front() == '{' || head.front() == '[') {
    found = recognise_json(head, last);
  } else if (head.front() == '$' || head.front() == 'V' || head.front() == '!') {
    found = recognise_fmathl(head, last);
  }
  found.undecided &= !last;
  return found;
}

bool is_binary_openmath(std::string_view head) {
  using scan::binary::Packet;
  if (!scan::binary::starts_object(head)) return false;
  const bool has_version = head.front() != '\x18';
  for (std::size_t packets = 0;; ++packets) {
    const Packet packet = scan::binary::read_packet(head, has_version, false);
    if (packet.state == Packet::State::invalid) return false;
    // Text or bytes may fill the head, but a random length is nearly always greater.
    if (packet.state == Packet::State::cut_off) return packet.size < std::uint64_t{1} << 24U;
    if (packet.closes && packet.tag == scan::binary::Tag::object) return packets > 1;
    head.remove_prefix(packet.size);
  }
}

}  // namespace mathstream::locate
