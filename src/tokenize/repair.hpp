#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "scan/tags.hpp"
#include "tokenize/excerpt.hpp"

namespace mathstream::tokenize {

/// Rewrites what HTML or REDUCE allows, and XML does not, as the XML that it means: attribute
/// values without quotes or with `<` and `&`, named entities, upper-case MathML, and elements
/// that are never closed (`OMS`, `OMV`, `br`). Anything else is left for Expat to refuse.
class Repair {
 public:
  explicit Repair(const scan::Kernels& kernels) : kernels_(&kernels) {}

  void start();
  /// Adds the next part of the formula to `repaired()`. Returns how much it took: a tag or entity
  /// that is cut off must come again, with what follows it.
  std::size_t feed(std::string_view text, bool last);

  Excerpt& repaired() { return repaired_; }
  [[nodiscard]] bool changed() const { return changed_; }

 private:
  std::size_t take_markup(const scan::TagReader& tags, std::size_t at, bool last);
  std::size_t take_entity(std::string_view text, std::size_t at, bool last);
  void take_tag(const scan::TagReader& tags, const scan::Tag& tag);
  void rewrite_start_tag(const scan::TagReader& tags, const scan::Tag& tag, bool is_empty);
  void append_name(std::string_view name);
  void append_value(std::string_view value);
  void replace(std::string_view text, std::size_t begin, std::size_t end, std::string_view with);

  const scan::Kernels* kernels_;
  Excerpt repaired_;
  /// The offset in the formula of the text being fed, and how much of that has been copied.
  std::uint64_t offset_ = 0;
  std::size_t copied_ = 0;
  bool changed_ = false;
  bool fold_case_ = false;
  std::string tag_;
};

/// Copies a field of TSV to `out` with each doubled quote made single. Returns how much it took.
std::size_t undouble_quotes(std::string_view text, std::uint64_t offset, bool last, Excerpt& out);

}  // namespace mathstream::tokenize
