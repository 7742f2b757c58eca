#pragma once

#include <cstdint>
#include <string_view>

#include "mathstream/options.hpp"

/// Tells the encodings that are not XML by the start of a source.
namespace mathstream::locate {

struct Recognition {
  /// More of the source is needed.
  bool undecided = false;
  /// `automatic` if it is none of them.
  Format format = Format::automatic;
};

Recognition recognise_encoding(std::string_view head, bool last);

/// Whether `head` is sound packets from the start of an object on. That tells the encoding from
/// other binary files, of which one in 256 has the same first byte.
bool is_binary_openmath(std::string_view head);

}  // namespace mathstream::locate
