#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "locate/document_encoding.hpp"
#include "locate/finder.hpp"
#include "locate/section.hpp"

namespace mathstream::locate {

/// Elements whose content is text, whatever it looks like. The first three are taken so even where
/// the markup is unknown; the others are common names in XML too.
inline constexpr std::array<std::string_view, 9> raw_text_elements{
    "script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes", "plaintext"};
inline constexpr std::array<std::string_view, 3> other_notable_elements{"html", "meta", "svg"};

/// What the tags between formulas say of the document: whether it is HTML or XML, its encoding, and
/// where it ends and another starts, as when files have been joined.
class Document {
 public:
  Document(const Settings& settings, std::uint64_t offset);

  /// Each takes what stands at `tag`. An element may open a section.
  void take_instruction(const scan::Tag& tag, const Text& text);
  void take_doctype(std::string_view doctype, std::uint64_t offset);
  void take_start_tag(const scan::Tag& tag, const Text& text, Section& opened) {
    if (is_notable(tag.name)) take_notable_start(tag, text, opened);
  }
  void take_end_tag(std::string_view name) {
    if (is_notable(name)) take_notable_end(name);
  }

  /// Whose rules hold here. SVG in a page has CDATA sections, and a `title` with elements.
  [[nodiscard]] scan::Markup markup() const {
    return svg_depth_ > 0 ? scan::Markup::unknown : markup_;
  }
  [[nodiscard]] bool is_html() const { return is_html_; }
  /// Empty until there has been an element.
  [[nodiscard]] std::string_view root() const { return root_; }
  [[nodiscard]] DocumentEncoding& encoding() { return encoding_; }
  [[nodiscard]] const DocumentEncoding& encoding() const { return encoding_; }

 private:
  /// False for most names, at little cost.
  [[nodiscard]] bool is_notable(std::string_view name) const;
  void take_notable_start(const scan::Tag& tag, const Text& text, Section& opened);
  void take_notable_end(std::string_view name);
  void take_html_tag(const scan::Tag& tag, const Text& text);
  [[nodiscard]] Section section_opened_by(const scan::Tag& tag, const Text& text) const;
  void start_another(std::uint64_t offset);
  void become_html(bool is_xhtml, std::uint64_t offset);

  const Settings* settings_;
  scan::Markup markup_;
  bool is_html_ = false;
  /// It has the namespace or the DOCTYPE of XHTML, so `<script/>` is meant to be empty.
  bool is_xhtml_ = false;
  bool has_html_tag_ = false;
  bool has_ended_ = false;
  /// The first element, and how many of that name are open.
  std::string root_;
  std::size_t root_depth_ = 0;
  std::size_t svg_depth_ = 0;
  DocumentEncoding encoding_;
};

}  // namespace mathstream::locate
