#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "scan/padded.hpp"
#include "support/ascii.hpp"
#include "support/buffer.hpp"
#include "support/diagnostics.hpp"
#include "support/stack.hpp"
#include "tokenize/handler.hpp"
#include "tokenize/lane_runs.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::tokenize {

/// Tokenizes the plain XML that nearly every formula is: elements with ASCII names, attributes,
/// text, comments, and character references. It gives the events that Expat would, many times as
/// fast (docs/performance.md), and reports no errors: at anything else, well-formed or not, it
/// gives up, and the formula is Expat's.
///
/// The usual steps are in this header, so that they and a reader's shortcuts make one loop.
class FastLane {
 public:
  /// It gives up on elements that nest deeper than `deepest`.
  FastLane(const Diagnostics& diagnostics, std::size_t deepest)
      : diagnostics_(&diagnostics), deepest_(deepest) {}

  /// Offers each event to `shortcuts`, and gives those that are not taken to `handler`. False if
  /// the lane gave up or there was a fault; the events so far are then void.
  template <Shortcuts Taker>
  bool read(scan::Padded formula, Handler& handler, Taker& shortcuts) {
    At at = start(formula.text, handler);
    const Stretch stretch{begin_, last_, 0, &open_};
    while (at != nullptr && at < last_) {
      if (at[1] != '/') {
        const At next = shortcuts.take_run(at, stretch);
        if (next == nullptr) return false;
        if (next != at) at = take_content(next, shortcuts);
        if (at == nullptr || at >= last_) break;
        // What the run has stopped at is not offered again, but what follows text is.
        if (at != next) continue;
      }
      at = at[1] == '/' ? take_end_tag(at, shortcuts) : take_start_tag(at, shortcuts);
    }
    return at != nullptr && at > last_ && open_.empty() && !diagnostics_->failed();
  }

 private:
  /// A place in the formula. Each step gives the place after what it took, or null to give up.
  /// Those that take a tag take the text after it too, and so end at a `<` or past the formula.
  using At = const char*;

  // Repeated attributes are found by comparing each with each.
  static constexpr std::size_t most_attributes = 32;

  /// Each of the reader's usual names gets a copy of the steps, in which it is a constant.
  /// Comparing with them also takes less time than waiting for a scan to tell where the name ends.
  template <std::size_t Usual = 0, typename Taker>
  At take_start_tag(At tag, Taker& shortcuts) {
    if constexpr (Usual < Taker::usual_elements.size()) {
      constexpr std::string_view name = Taker::usual_elements[Usual].view();
      const char next = tag[1 + name.size()];
      const bool matches =
          std::memcmp(tag + 1, name.data(), name.size()) == 0 && (next == '>' || next == ' ');
      return matches ? take_element(tag, name, shortcuts)
                     : take_start_tag<Usual + 1>(tag, shortcuts);
    } else {
      if (!starts_xml_name(tag[1])) return take_comment(tag);
      const std::string_view name = name_at(tag + 1, true);
      return name.empty() ? nullptr : take_element(tag, name, shortcuts);
    }
  }

  /// Takes the start tag, or the whole element if it is a leaf.
  template <typename Taker>
  At take_element(At tag, std::string_view name, Taker& shortcuts) {
    if (open_.size() >= deepest_) return nullptr;
    StartTag start{name, {}, offset_of(tag)};
    At at = tag + 1 + name.size();
    if (*at != '>') {
      at = take_attributes<Taker>(at, start.attributes);
      if (at == nullptr) return nullptr;
    }
    const bool is_empty = *at == '/';
    if (is_empty && *++at != '>') return nullptr;
    if (*at++ != '>' || (!is_empty && at > last_)) return nullptr;

    const At content = is_empty ? at : end_of_indentation(at);
    std::string_view word(content, 0);
    At leaf_end = at;
    if (!is_empty) {
      if (*content != '<') word = {content, end_of_word(content, last_)};
      leaf_end = end_of_end_tag(end_of_indentation(word.end()), name);
    }
    if (leaf_end != nullptr && shortcuts.take_leaf(start, word)) {
      return take_content(leaf_end, shortcuts);
    }
    if (is_empty) return deliver_empty(start, at) ? take_content(at, shortcuts) : nullptr;

    if (!shortcuts.take_start(start)) {
      handler_->start(name, start.attributes, start.offset);
      if (diagnostics_->failed()) return nullptr;
    }
    open_.push(name);
    return *content == '<' && !shortcuts.keeps_space() ? content : take_text(at);
  }

  template <typename Taker>
  At take_end_tag(At tag, Taker& shortcuts) {
    const std::string_view name = open_.back();
    At at = end_of_end_tag(tag, name);
    if (at == nullptr) at = end_of_loose_end_tag(tag, name);
    if (at == nullptr) return nullptr;
    open_.pop();
    if (!shortcuts.take_end()) {
      handler_->end(offset_of(tag));
      if (diagnostics_->failed()) return nullptr;
    }
    return take_content(at, shortcuts);
  }

  /// Takes what follows an element.
  template <typename Taker>
  At take_content(At at, Taker& shortcuts) {
    if (at > last_) return at;
    if (open_.empty()) return nullptr;
    if (*at == '<') return at;
    const At next = end_of_indentation(at);
    return *next == '<' && !shortcuts.keeps_space() ? next : take_text(at);
  }

  /// Ends at the first byte that is neither white space nor part of an attribute.
  template <typename Taker>
  At take_attributes(At at, Attributes& taken) {
    std::size_t count = 0;
    while (is_space(*at)) {
      std::size_t size = size_of_usual_attribute<Taker>(++at);
      if (size == 0) {
        if (!starts_xml_name(*at)) continue;
        size = name_at(at, false).size();
        if (size == 0) return nullptr;
      }
      const std::string_view name(at, size);
      for (const Attribute& earlier : std::span(attributes_).first(count)) {
        if (scan::Padded{earlier.name} == scan::Padded{name}) return nullptr;
      }
      if (count == most_attributes) return nullptr;
      Attribute& attribute = attributes_[count++];
      attribute.name = name;
      at = name.end();
      const At end = std::memcmp(at, "=\"", 2) == 0 ? end_of_value(at + 2) : nullptr;
      if (end != nullptr && *end == '"') {
        attribute.value = {at + 2, end};
        at = end + 1;
      } else if (at = take_unusual_value(at, attribute.value); at == nullptr) {
        return nullptr;
      }
    }
    taken = std::span(attributes_).first(count);
    return at;
  }

  /// Empty if it has capitals that HTML would fold, which are left to `Repair`.
  static std::string_view name_at(At at, bool is_element) {
    const At end = end_of_run<1>(at, scan::non_small_letters);
    // Most names are small letters alone.
    if (*end == '>' || *end == '=' || *end == ' ' || *end == '/') [[likely]]
      return {at, end};
    const std::string_view name(at, end_of_name(at));
    return has_usual_capitals(name, is_element) ? name : std::string_view();
  }

  /// 0 unless one of the reader's usual names and `=` stand at `at`.
  template <typename Taker, std::size_t Usual = 0>
  static std::size_t size_of_usual_attribute(At at) {
    if constexpr (Usual < Taker::usual_attributes.size()) {
      constexpr std::string_view name = Taker::usual_attributes[Usual].view();
      const bool matches = std::memcmp(at, name.data(), name.size()) == 0 && at[name.size()] == '=';
      return matches ? name.size() : size_of_usual_attribute<Taker, Usual + 1>(at);
    }
    return 0;
  }

  At start(std::string_view formula, Handler& handler);
  static bool has_usual_capitals(std::string_view name, bool is_element);
  bool deliver_empty(StartTag tag, At end);
  static At end_of_loose_end_tag(At tag, std::string_view name);
  At take_unusual_value(At at, std::string_view& value);
  At take_comment(At at);
  At take_text(At at);
  At take_unusual_text(At at);
  At take_reference(At at);
  [[nodiscard]] std::size_t offset_of(At at) const { return static_cast<std::size_t>(at - begin_); }

  const Diagnostics* diagnostics_;
  std::size_t deepest_;
  Handler* handler_ = nullptr;
  At begin_ = nullptr;
  /// See `Stretch`.
  At last_ = nullptr;

  Stack<std::string_view> open_;
  std::array<Attribute, most_attributes> attributes_;
  /// The values that differ from their source.
  Buffer values_;
  /// What the last reference stands for.
  std::string referent_;
};

}  // namespace mathstream::tokenize
