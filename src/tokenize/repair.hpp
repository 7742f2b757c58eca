#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "locate/formula.hpp"
#include "scan/document_type.hpp"
#include "scan/excerpt.hpp"
#include "scan/tags.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::tokenize {

/// Rewrites a formula as the XML that it means, with nothing left to its document: entities and the
/// DOCTYPE's defaults are filled in, and so is what HTML or REDUCE allows and XML does not. That is
/// values without quotes, names in capitals, and elements that are never closed (`OMS`, `OMV`,
/// `br`); in a page, also a bare `&` or `<`. Anything else is left for Expat to refuse.
class Repair {
 public:
  Repair(const scan::Kernels& kernels, std::size_t expansion_limit)
      : kernels_(&kernels), expansion_limit_(expansion_limit) {}

  void start(const locate::Formula& formula);
  /// Adds the next part of the formula to `repaired()`. Returns how much it took: a tag or entity
  /// that is cut off must come again, with what follows it.
  std::size_t feed(std::string_view text, bool last);

  /// Whether plain markup stays as it is, so that `pass` may stand in for `feed`.
  [[nodiscard]] bool keeps_plain_markup() const { return !doctype_ && !folds_all_; }
  /// Counts so many bytes of that as fed and dropped.
  void pass(std::size_t size) {
    repaired_.pass(size, offset_);
    offset_ += size;
    budget_ += size;
  }

  scan::Excerpt& repaired() { return repaired_; }
  [[nodiscard]] bool changed() const { return changed_; }
  /// The text would be misread even if it is well-formed as it stands. The fast lane gives up on
  /// all such text, unless it is the DOCTYPE that changes it.
  [[nodiscard]] bool changed_meaning() const { return changed_meaning_; }
  /// What cannot be repaired and might pass unseen. Its offset is one in `repaired()`.
  [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

 private:
  /// Gives the size of the reference that starts `text`, and puts what it stands for in
  /// `expansion_`. 0 if it is to stay as it is.
  std::size_t resolve(std::string_view text, bool in_attribute);
  std::size_t take_markup(const scan::TagReader& tags, std::size_t at, bool last);
  std::size_t take_comment(const scan::TagReader& tags, const scan::Tag& tag, bool last);
  std::size_t take_reference(std::string_view text, std::size_t at, bool last);
  void take_text(std::string_view text, std::size_t begin, std::size_t end);
  void take_tag(const scan::TagReader& tags, const scan::Tag& tag);
  void spell_element(std::string_view name);
  void append_attributes(const scan::TagReader& tags, const scan::Tag& tag);
  void append_attribute(const scan::RawAttribute& attribute, bool folds);
  void append_defaults();
  void append_value(std::string_view value);
  void replace(std::string_view text, std::size_t begin, std::size_t end, std::string_view with);
  void fail(std::string message);

  const scan::Kernels* kernels_;
  scan::Excerpt repaired_;
  /// The offset in the formula of the text being fed, and how much of that has been copied.
  std::uint64_t offset_ = 0;
  std::size_t copied_ = 0;
  bool changed_ = false;
  bool changed_meaning_ = false;
  bool is_xml_ = false;
  bool is_html_ = false;
  bool is_mathml_ = false;
  /// The root is in another letter case than its own, so every name is taken to be.
  bool folds_all_ = false;
  /// Of the tag in hand.
  std::string element_;
  std::vector<std::string> attributes_;
  std::string tag_;

  std::size_t expansion_limit_;
  std::size_t budget_ = 0;
  std::shared_ptr<const std::string> doctype_;
  scan::DocumentType declared_;
  std::string expansion_;
  std::uint64_t here_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace mathstream::tokenize
