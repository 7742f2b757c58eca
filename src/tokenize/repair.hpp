#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "locate/scopes.hpp"
#include "scan/excerpt.hpp"
#include "scan/tags.hpp"
#include "support/diagnostics.hpp"
#include "tokenize/document_entities.hpp"

namespace mathstream::tokenize {

/// Rewrites what HTML or REDUCE allows, and XML does not, as the XML that it means: attribute
/// values without quotes or with `<` and `&`, named entities (the document's own too), upper-case
/// MathML, and elements that are never closed (`OMS`, `OMV`, `br`). Anything else is left for Expat
/// to refuse.
class Repair {
 public:
  Repair(const scan::Kernels& kernels, std::size_t expansion_limit)
      : kernels_(&kernels), expansion_limit_(expansion_limit) {}

  void start(const locate::Context& context);
  /// Adds the next part of the formula to `repaired()`. Returns how much it took: a tag or entity
  /// that is cut off must come again, with what follows it.
  std::size_t feed(std::string_view text, bool last);

  scan::Excerpt& repaired() { return repaired_; }
  [[nodiscard]] bool changed() const { return changed_; }
  /// An entity that cannot be expanded. Its offset is one in `repaired()`.
  [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

 private:
  std::optional<std::string_view> resolve(std::string_view name);
  std::size_t take_markup(const scan::TagReader& tags, std::size_t at, bool last);
  std::size_t take_entity(std::string_view text, std::size_t at, bool last);
  void take_tag(const scan::TagReader& tags, const scan::Tag& tag);
  void rewrite_start_tag(const scan::TagReader& tags, const scan::Tag& tag, bool is_empty);
  void append_name(std::string_view name);
  void append_value(std::string_view value);
  void replace(std::string_view text, std::size_t begin, std::size_t end, std::string_view with);

  const scan::Kernels* kernels_;
  scan::Excerpt repaired_;
  /// The offset in the formula of the text being fed, and how much of that has been copied.
  std::uint64_t offset_ = 0;
  std::size_t copied_ = 0;
  bool changed_ = false;
  bool fold_case_ = false;
  std::string tag_;

  std::size_t expansion_limit_;
  std::size_t budget_ = 0;
  std::shared_ptr<const std::string> doctype_;
  DocumentEntities entities_;
  std::string expansion_;
  std::uint64_t here_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace mathstream::tokenize
