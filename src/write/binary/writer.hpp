#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "scan/binary_packets.hpp"
#include "write/writer.hpp"

namespace mathstream::write::binary {

/// The binary encoding of OpenMath 2. An object with no id is also one of OpenMath 1, which is all
/// that some readers know, so it starts with that tag.
class Writer final : public write::Writer {
 public:
  explicit Writer(std::size_t window) : window_(window) {}

  void write(object::Events events, Buffer& out) override;

 private:
  void write_event(const object::Event& event);
  void write_reference(std::string_view href);
  void note_shared(std::string_view id);

  std::size_t window_;
  /// What waits until the tag before it is known.
  Buffer body_;
  bool has_begun_ = false;
  bool has_ids_ = false;
  /// The ids of the open terms.
  std::vector<std::string> open_;
  /// Shared terms are numbered as they end.
  std::uint64_t shared_ = 0;
  std::unordered_map<std::string, std::uint64_t> numbers_;
  /// A reference cannot have an id here, so those to it lead to its target instead.
  std::unordered_map<std::string, std::string> forwarded_;
};

}  // namespace mathstream::write::binary
