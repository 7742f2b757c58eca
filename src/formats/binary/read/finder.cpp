#include "formats/binary/read/finder.hpp"

#include "formats/binary/packets.hpp"
#include "locate/object_finder.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::binary {
namespace {

using formats::binary::Packet;
using locate::Formula;
using locate::Text;
using PacketTag = formats::binary::Tag;

constexpr char end_tag = '\x19';

/// Notices the signs that a wrong length has led into the objects that follow.
class Shape {
 public:
  void take(const Packet& packet) {
    if (is_compound(packet.tag)) depth_ += packet.closes ? -1 : 1;
    if (depth_ <= 0 && !packet.continues && packet.tag != PacketTag::cdbase) ++terms_;
    const bool is_name =
        !packet.repeats && (packet.tag == PacketTag::variable || packet.tag == PacketTag::symbol);
    has_odd_name_ |= is_name && packet.data.find(end_tag) != npos;
  }
  [[nodiscard]] bool is_sound() const { return depth_ == 0 && terms_ == 1 && !has_odd_name_; }

 private:
  std::int64_t depth_ = 0;
  std::uint64_t terms_ = 0;
  bool has_odd_name_ = false;
};

/// Follows the packets to the end of each object. After a broken one it goes on where the end of
/// an object meets the start of another.
class BinaryFinder final : public locate::ObjectFinder {
 public:
  /// `longest_packet` is the most that a length field is believed.
  BinaryFinder(std::size_t window, std::size_t longest_packet)
      : ObjectFinder(Format::om_binary, window), longest_packet_(longest_packet) {}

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
    shape_ = {};
    state_ = formats::binary::starts_object(rest(text)) ? State::following : State::between_objects;
    return true;
  }

  /// True at the end of the object.
  bool follow(const Text& text) {
    while (true) {
      const Packet packet = formats::binary::read_packet(rest(text), has_version_, text.last);
      const bool is_broken =
          packet.state == Packet::State::invalid || packet.size > longest_packet_;
      if (is_broken || (packet.state == Packet::State::cut_off && text.last)) break;
      if (packet.state == Packet::State::cut_off) return false;
      const bool is_object = packet.tag == PacketTag::object;
      if (is_object && !packet.closes) {
        if (length() > 0) return end_broken(text);
        has_version_ = packet.is_shared;
      }
      advance(packet.size);
      if (!is_object) shape_.take(packet);
      if (is_object && packet.closes) return shape_.is_sound() || end_broken(text);
    }
    // A wrong length may have led past the true end.
    if (!is_long()) rewind();
    state_ = State::after_fault;
    return false;
  }

  /// Ends the object here, or sooner if an end tag meets a start tag in it.
  bool end_broken(const Text& text) {
    const std::string_view bytes = is_long() ? "" : passed(text);
    std::size_t end = bytes.find(end_tag);
    while (end != npos && !formats::binary::starts_object(bytes.substr(end + 1)))
      end = bytes.find(end_tag, end + 1);
    if (end != npos) rewind(end + 1);
    return true;
  }

  std::optional<Formula> recover(const Text& text) {
    while (rest(text).size() >= (text.last ? 1 : 3)) {
      const bool may_end = state_ == State::between_objects || rest(text).front() == end_tag;
      advance(1);
      if (may_end && formats::binary::starts_object(rest(text))) return leave();
    }
    return leave_at_end(text);
  }

  std::size_t longest_packet_;
  State state_ = State::following;
  Shape shape_;
  bool has_version_ = false;
};

}  // namespace

std::unique_ptr<locate::Finder> make_finder(const Limits& limits) {
  return std::make_unique<BinaryFinder>(limits.window, limits.held);
}

}  // namespace mathstream::read::binary
