#include "locate/encodings.hpp"

#include <algorithm>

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

/// The offset of the quote that closes the string that opens at `at`, or `npos`.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') return at;
  }
  return npos;
}

/// JSON Lines with MathML in them are JSON too, so every key up to the first `kind` has to be
/// OpenMath's, and so has that kind.
Recognition recognise_json(std::string_view text) {
  bool is_kind = false;
  for (std::size_t at = text.find_first_not_of("{[ \t\r\n"); at != npos;
       at = text.find('"', at + 1)) {
    if (text[at] != '"') return {};
    const std::size_t end = end_of_string(text, at);
    if (end == npos) break;
    const std::string_view string = text.substr(at + 1, end - at - 1);
    if (is_kind)
      return {.format = vocabulary::openmath_kind(string) ? Format::om_json : Format::automatic};
    const std::size_t after = skip_space(text, end + 1);
    if (after == text.size()) break;
    if (text[after] == ':' && !vocabulary::json::key_named(string)) return {};
    is_kind = text[after] == ':' && string == "kind";
    at = end;
  }
  return undecided;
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
    found = recognise_json(head);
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
