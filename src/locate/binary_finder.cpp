#include "locate/object_finder.hpp"
#include "scan/binary_packets.hpp"
#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

using scan::binary::Packet;

/// Follows the packets to the end of each object. After a broken one it goes on where the end of
/// an object meets the start of another.
class BinaryFinder final : public ObjectFinder {
 public:
  BinaryFinder(std::size_t window, std::size_t longest_packet)
      : ObjectFinder(Notation::om_binary, window), longest_packet_(longest_packet) {}

  std::optional<Formula> next(const Text& text) override {
    if (!is_inside() && !find_start(text)) return std::nullopt;
    if (state_ == State::following && follow(text)) return leave();
    return state_ == State::following ? std::nullopt : recover(text);
  }

 private:
  enum class State : std::uint8_t { following, after_fault, between_objects };

  bool find_start(const Text& text) {
    advance(skip_space(rest(text)));
    if (rest(text).empty() || (rest(text).size() < 2 && !text.last)) return false;
    enter();
    has_begun_ = false;
    state_ = scan::binary::starts_object(rest(text)) ? State::following : State::between_objects;
    return true;
  }

  /// True at the end of the object.
  bool follow(const Text& text) {
    while (true) {
      const Packet packet = scan::binary::read_packet(rest(text), has_version_, text.last);
      const bool is_broken =
          packet.state == Packet::State::invalid || packet.size > longest_packet_;
      if (is_broken || (packet.state == Packet::State::cut_off && text.last)) break;
      if (packet.state == Packet::State::cut_off) return false;
      if (packet.tag == scan::binary::Tag::object && !packet.closes) {
        if (std::exchange(has_begun_, true)) return true;
        has_version_ = packet.is_shared;
      }
      advance(packet.size);
      if (packet.tag == scan::binary::Tag::object && packet.closes) return true;
    }
    // A wrong length may have led past the true end.
    if (!is_long()) rewind();
    state_ = State::after_fault;
    return false;
  }

  std::optional<Formula> recover(const Text& text) {
    while (rest(text).size() >= (text.last ? 1 : 3)) {
      const bool may_end = state_ == State::between_objects || rest(text).front() == '\x19';
      advance(1);
      if (may_end && scan::binary::starts_object(rest(text))) return leave();
    }
    return leave_at_end(text);
  }

  std::size_t longest_packet_;
  State state_ = State::following;
  bool has_begun_ = false;
  bool has_version_ = false;
};

}  // namespace

std::unique_ptr<Finder> make_binary_finder(std::size_t window, std::size_t longest_packet) {
  return std::make_unique<BinaryFinder>(window, longest_packet);
}

}  // namespace mathstream::locate
