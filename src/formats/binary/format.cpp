#include "formats/binary/format.hpp"

#include "formats/binary/packets.hpp"
#include "formats/binary/read/finder.hpp"
#include "formats/binary/read/tokenizer.hpp"
#include "formats/binary/write/writer.hpp"

namespace mathstream::formats::binary {
namespace {

Verdict recognise(std::string_view head, bool /*last*/) {
  return starts_object(head) ? Verdict::yes : Verdict::no;
}

/// Sound packets tell the format from other binary files, of which one in 256 has its first byte.
bool is_sound(std::string_view head) {
  const bool has_version = head.front() != '\x18';
  for (std::size_t packets = 0;; ++packets) {
    const Packet packet = read_packet(head, has_version, false);
    if (packet.state == Packet::State::invalid) return false;
    // Text or bytes may fill the head, but a random length is nearly always greater.
    if (packet.state == Packet::State::cut_off) return packet.size < std::uint64_t{1} << 24U;
    if (packet.closes && packet.tag == Tag::object) return packets > 1;
    head.remove_prefix(packet.size);
  }
}

Fit fit(std::string_view head) {
  if (!starts_object(head)) return Fit::none;
  if (!is_sound(head)) return Fit::first_byte_only;
  return head.ends_with('\x19') ? Fit::whole_object : Fit::sound;
}

std::unique_ptr<read::ObjectReader> make_reader(read::Reading& reading,
                                                tokenize::Handler& openmath) {
  return std::make_unique<read::binary::Tokenizer>(reading, openmath);
}

std::unique_ptr<write::Writer> make_writer(const Options& options, Diagnostics& /*diagnostics*/) {
  return std::make_unique<write::binary::Writer>(options.limits.window);
}

}  // namespace

constinit const Definition definition{
    .format = Format::om_binary,
    .name = "om-binary",
    .title = "Binary OpenMath",
    .extension = ".om-binary",
    .is_input = true,
    .is_text = false,
    .streams = true,
    .writing_cost = {.bytes_per_event = 48, .prefers_whole = true},
    .recognise = recognise,
    .fit = fit,
    .make_finder = read::binary::make_finder,
    .make_reader = make_reader,
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::binary
