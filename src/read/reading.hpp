#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "mathstream/options.hpp"
#include "object/assembler.hpp"
#include "object/window.hpp"
#include "read/edges.hpp"
#include "read/inherited.hpp"
#include "support/diagnostics.hpp"
#include "support/guesses.hpp"

namespace mathstream::read {

/// What a formula says about itself.
struct Description {
  std::string id;
  std::string tex;
  bool has_presentation = false;
  Inference inference;
  /// If it was read as presentation.
  Edges edges;
  /// It was read after earlier pieces of its equation.
  bool continues = false;
};

/// The start of what a reader cannot let go of yet.
struct Hold {
  object::Window::Mark mark;
  std::uint64_t offset;
};

/// Whether the strings that are read may end up in XML, which cannot hold every character.
inline bool needs_xml_strings(const Options& options) { return is_xml(options.to); }

/// The memory that holding one formula may take. With its source, that is about ten times the
/// limit; the constant keeps a low limit from refusing what takes little.
inline std::size_t most_memory(const Limits& limits) {
  return 8 * limits.held + (std::size_t{16} << 20U);
}

/// What the readers share while they read one formula.
struct Reading {
  Reading(const Options& options, Diagnostics& diagnostics)
      : options(options), diagnostics(diagnostics) {}

  void warn(Warning warning) const { diagnostics.warn(warning); }
  [[gnu::cold, gnu::noinline]] void fail(std::string message) const {
    diagnostics.fail(offset, std::move(message));
  }
  [[gnu::cold, gnu::noinline]] void fail_at(std::uint64_t at, std::string message) const {
    diagnostics.fail(at, std::move(message));
  }

  const Options& options;
  Diagnostics& diagnostics;
  object::Window window{most_memory(options.limits)};
  object::Assembler assembler{window, diagnostics};
  /// Of the format that the formula in hand is written in.
  object::WritingCost writing_cost;
  Inherited inherited;
  Description description;
  /// Of the XML event in hand.
  std::uint64_t offset = 0;
  std::string scratch;
};

}  // namespace mathstream::read
