#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/binary/packets.hpp"
#include "write/writer.hpp"

namespace mathstream::write::binary {

/// The binary format of OpenMath 2. An object that needs only the tags of OpenMath 1, which is
/// all that some readers know, starts with its tag.
class Writer final : public write::Writer {
 public:
  explicit Writer(std::size_t window) : window_(window) {}

  void write(object::Events events, Buffer& out) override;

 private:
  struct Open {
    std::string id;
    /// It holds bound variables, or is one.
    bool is_bound = false;
    bool has_cdbase = false;
  };

  void write_event(object::Events from_it);
  void open(object::Events from_it);
  bool enter_cdbase(const object::Symbol& symbol);
  void write_reference(std::string_view href);
  void note_shared(std::string_view id);

  std::size_t window_;
  /// What waits until the tag before it is known.
  Buffer body_;
  bool has_begun_ = false;
  bool needs_version_ = false;
  std::vector<Open> open_;
  std::vector<std::string> cdbases_;
  /// Shared terms are numbered as they end.
  std::uint64_t shared_ = 0;
  std::unordered_map<std::string, std::uint64_t> numbers_;
  /// A reference cannot have an id here, so those to it lead to its target instead.
  std::unordered_map<std::string, std::string> forwarded_;
};

}  // namespace mathstream::write::binary
