#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "formats/binary/packets.hpp"
#include "formats/binary/read/values.hpp"
#include "read/object_reader.hpp"
#include "read/reading.hpp"
#include "tokenize/openmath_elements.hpp"

namespace mathstream::read::binary {

/// Reads one object in the binary format, as it arrives. It allocates only for bytes that it has.
class Tokenizer final : public ObjectReader {
 public:
  Tokenizer(Reading& reading, tokenize::Handler& openmath)
      : elements_(openmath, reading.diagnostics, needs_xml_strings(reading.options)),
        most_held_(reading.options.limits.held) {}

  /// `index` is the object's in its source, and keeps the ids that are made up for it apart.
  void start(std::uint64_t index) override;
  /// Returns how much it took: a packet that is cut off must come again, with what follows it.
  std::size_t feed(std::string_view bytes, bool last) override;

 private:
  using Packet = formats::binary::Packet;
  using Tag = formats::binary::Tag;

  struct Open {
    Tag tag;
    /// Empty unless it is shared.
    std::string id;
  };

  void take(const Packet& packet);
  void open(const Packet& packet);
  void close(const Packet& packet);
  void take_leaf(const Packet& packet);
  void deliver(const Value& leaf, std::uint64_t end);
  void set_value(const Value& leaf, std::string& text);
  void start_element(Tag tag, std::string_view id, std::uint64_t offset);
  std::string id_for(std::string_view given);
  void remember(std::size_t bytes);
  void fail(std::string message) { elements_.fail(offset_, std::move(message)); }

  tokenize::OpenMathElements elements_;
  /// Bounds a packet, and what sharing makes it remember.
  std::size_t most_held_;
  std::uint64_t index_ = 0;
  /// Of the packet in hand.
  std::uint64_t offset_ = 0;
  bool has_version_ = false;
  bool has_ended_ = false;
  std::vector<Open> open_;
  /// For the next term.
  std::optional<std::string> cdbase_;
  /// The leaf whose packets are being gathered.
  Value leaf_;
  bool is_gathering_ = false;

  /// What OpenMath 1 can repeat, by tag from `variable` to `symbol`.
  std::array<std::vector<Value>, 4> repeatable_;
  /// The ids of the shared terms, in the order in which they ended.
  std::vector<std::string> shared_;
  std::unordered_set<std::string> ids_;
  std::size_t remembered_ = 0;
};

}  // namespace mathstream::read::binary
