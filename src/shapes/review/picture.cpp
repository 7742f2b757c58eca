#include "shapes/review/picture.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "shapes/review/html_text.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "tokenize/repair.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::shapes::review {
namespace {

using tokenize::Attributes;

bool is_token(std::string_view name) { return is_one_of(name, {"mi", "mn", "mo", "ms", "mtext"}); }

/// What a browser lays out. Any other element of presentation markup is shown as a row.
bool is_layout(std::string_view name) {
  return is_one_of(name, {"mspace", "mfrac", "msqrt", "mroot", "mstyle", "merror", "mpadded",
                          "mphantom", "msub", "msup", "msubsup", "munder", "mover", "munderover",
                          "mmultiscripts", "mprescripts", "mtable", "mtr", "mtd"});
}

bool is_harmless(const tokenize::Attribute& attribute) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '-' || c == '%';
  };
  return consists_of(attribute.value, is_plain) &&
         is_one_of(attribute.name,
                   {"mathvariant",  "stretchy",      "form",    "lspace",      "rspace",
                    "largeop",      "movablelimits", "accent",  "accentunder", "linethickness",
                    "displaystyle", "scriptlevel",   "minsize", "maxsize",     "symmetric",
                    "width",        "height",        "depth",   "columnspan",  "rowspan",
                    "dir"});
}

std::string_view value_of(Attributes attributes, std::string_view name,
                          std::string_view fallback = {}) {
  const auto found = std::ranges::find(attributes, name, &tokenize::Attribute::name);
  return found == attributes.end() ? fallback : found->value;
}

std::string as_operator(std::string_view text) { return concat("<mo>", html_text(text), "</mo>"); }

class Painter final : public tokenize::Handler {
 public:
  void start(std::string_view qualified, Attributes attributes, std::uint64_t /*offset*/) override {
    const std::string_view name = split_name(qualified).local;
    Open& parent = open_.back();
    const bool is_first = parent.children++ == 0;
    if (name == "annotation-xml" && has_content_ && is_outermost() &&
        contains_ignoring_case(value_of(attributes, "encoding"), "presentation")) {
      return start_over();
    }
    const bool is_unseen = parent.mode == Mode::hidden ||
                           (parent.mode == Mode::first_child && !is_first) ||
                           is_one_of(name, {"annotation", "annotation-xml", "script", "style"});
    if (is_unseen || parent.mode == Mode::token)
      return open_.push_back({is_unseen ? Mode::hidden : Mode::token});
    if (!is_first) separate(parent);
    start_element(name, attributes);
  }

  void end(std::uint64_t /*offset*/) override {
    html_ += open_.back().closing;
    open_.pop_back();
  }

  void text(std::string_view text, std::uint64_t /*offset*/) override {
    if (open_.back().mode == Mode::token) {
      html_ += html_text(text);
    } else if (open_.back().mode != Mode::hidden && !is_blank(text)) {
      html_ += concat("<mtext>", html_text(text), "</mtext>");
    }
  }

  [[nodiscard]] std::optional<std::string> picture() const {
    if (has_content_) return std::nullopt;
    return concat(R"(<math displaystyle="true">)", html_, "</math>");
  }

 private:
  enum class Mode : std::uint8_t { children, first_child, token, hidden };
  struct Open {
    Mode mode = Mode::children;
    std::string closing{};
    /// Those of an `mfenced` that are left; the last repeats.
    std::string separators{};
    std::size_t children = 0;
  };

  /// In `math` and `semantics`, or in that alone.
  [[nodiscard]] bool is_outermost() const { return open_.size() <= 3; }

  /// Content markup may have its looks in an annotation.
  void start_over() {
    html_.clear();
    has_content_ = false;
    for (Open& open : open_) open.closing.clear();
    open_.emplace_back();
  }

  void separate(Open& parent) {
    if (parent.separators.empty()) return;
    std::size_t size = 0;
    utf8::next(parent.separators, size);
    html_ += as_operator(parent.separators.substr(0, size));
    if (size < parent.separators.size()) parent.separators.erase(0, size);
  }

  void start_element(std::string_view name, Attributes attributes) {
    if (name == "mfenced") return start_fenced(attributes);
    const bool has_one_look = name == "semantics" || name == "maction";
    const vocabulary::Element* element = vocabulary::find_element(name);
    has_content_ |= element != nullptr
                        ? !is_presentation(element->syntax) && name != "math" && !has_one_look
                        : name.starts_with("OM");
    if (name == "mlabeledtr") name = "mtr";
    if (!is_token(name) && !is_layout(name)) name = "mrow";
    html_ += concat("<", name);
    for (const tokenize::Attribute& attribute : attributes) {
      if (is_harmless(attribute))
        html_ += concat(" ", attribute.name, "=\"", attribute.value, "\"");
    }
    html_ += '>';
    open_.push_back({has_one_look ? Mode::first_child : Mode::children, concat("</", name, ">")});
    if (is_token(name)) open_.back().mode = Mode::token;
  }

  /// Chromium does not know it.
  void start_fenced(Attributes attributes) {
    html_ += "<mrow>" + as_operator(value_of(attributes, "open", "("));
    std::string separators(value_of(attributes, "separators", ","));
    std::erase_if(separators, is_space);
    open_.push_back({Mode::children, as_operator(value_of(attributes, "close", ")")) + "</mrow>",
                     std::move(separators)});
  }

  std::vector<Open> open_{1};
  std::string html_;
  bool has_content_ = false;
};

}  // namespace

std::optional<std::string> picture_of(std::string_view formula) {
  Diagnostics diagnostics;
  tokenize::Repair repair(scan::portable_kernels(), Limits().expansion);
  repair.start({.context = std::make_shared<locate::Context>(), .is_html = true});
  repair.feed(formula, true);
  Painter painter;
  tokenize::ExpatTokenizer tokenizer(diagnostics);
  tokenizer.start(painter);
  tokenizer.feed(repair.repaired().text(), true);
  return diagnostics.failed() ? std::nullopt : painter.picture();
}

}  // namespace mathstream::shapes::review
