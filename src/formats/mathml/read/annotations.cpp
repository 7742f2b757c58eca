#include "formats/mathml/read/annotations.hpp"

#include <vector>

#include "formats/mathml/directives.hpp"
#include "formats/mathml/read/directives.hpp"
#include "read/escaped_markup.hpp"
#include "support/ascii.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::read::mathml {
namespace {

using object::Node;
using vocabulary::AnnotationKind;

constexpr const Symbol* default_key = "mathmlkeys.alternate-representation"_symbol;

const Symbol* key_of(Reading& reading, const Attributes& attributes) {
  if (!attributes.cd.empty() && !attributes.name.empty()) {
    return symbol_named(reading, attributes.cd, attributes.name);
  }
  return symbol_at(attributes.definition_url, reading.window.arena());
}

/// The kind of body that an annotation offers in place of the one that `semantics` has.
Source offer(const Frame& semantics, const Symbol* key, AnnotationKind kind) {
  const bool equivalent = key == "mathmlkeys.contentequiv"_symbol;
  if (key != nullptr && key != default_key && !equivalent) return Source::none;
  const Source held = semantics.source;
  if (kind == AnnotationKind::openmath) {
    const bool replaces =
        held < Source::marked_up_token || (held == Source::marked_up_token && key == nullptr);
    return replaces ? Source::openmath : Source::none;
  }
  const bool replaces = held != Source::marked_up_token && held != Source::content;
  return replaces && (kind == AnnotationKind::content || equivalent) ? Source::content
                                                                     : Source::none;
}

void start_pair(Reading& reading, MarkupRecorder& recorder, Frame& frame, const Symbol* key,
                const Attributes& attributes) {
  object::Window& window = reading.window;
  frame.annotation.keyed = true;
  window.begin(Kind::pairs);
  window.push(key);
  frame.body = window.mark();
  frame.annotation.always_foreign =
      formats::mathml::directive::named_by(*key) == formats::mathml::directive::foreign;
  const bool is_xml =
      !frame.annotation.always_foreign && frame.element->syntax == Syntax::annotation_xml;
  if (attributes.href) {
    window.push(Kind::reference, *attributes.href);
    frame.role = Role::skipped;
  } else if (is_xml &&
             vocabulary::kind_of_annotation(attributes.encoding) == AnnotationKind::content) {
    frame.role = Role::wrapper;
  } else {
    frame.role = Role::foreign;
    recorder.clear(MarkupRecorder::Ids::keep);
    // The encoding waits here for the content.
    window.push(Kind::string, attributes.encoding);
  }
}

/// With --keep-annotations a body that gave way to a better one is an annotation like any other.
Node* as_annotation(Node* superseded) {
  Node* markup = attribute_of(superseded, default_key);
  return markup != nullptr ? markup : superseded;
}

void attribute_body(Reading& reading, Frame& frame, bool may_be_foreign) {
  object::Window& window = reading.window;
  std::vector<Node*> pairs;
  std::vector<Node*> bodies;
  std::uint64_t superseded = frame.branches.superseded;
  for (Node* part : window.take(frame.body)) {
    if (part->kind() == Kind::pairs) {
      pairs.insert(pairs.end(), part->children().begin(), part->children().end());
    } else if (superseded == 0) {
      bodies.push_back(part);
    } else {
      --superseded;
      if (!reading.options.keep_annotations) continue;
      pairs.insert(pairs.end(), {window.terms().symbol(default_key), as_annotation(part)});
    }
  }
  if (follow_directives(window, pairs, bodies.front(), may_be_foreign && !frame.attributed)) {
    frame.first.op = nullptr;
    frame.first.symbol = bodies.front()->symbol();
  }
  if (!pairs.empty()) {
    Node* attributes = window.terms().make(Event::begin(Kind::pairs), pairs);
    bodies.front() = window.terms().compound(Kind::attribution, {attributes, bodies.front()});
    frame.first.attributed = true;
  }
  frame.first.symbol_at = window.mark();
  for (Node* body : bodies) window.push(body);
}

}  // namespace

[[gnu::noinline]] void watch_for_tex(Reading& reading, Frame& frame, const Attributes& attributes) {
  frame.annotation.is_tex =
      reading.options.emit == Emit::jsonl && frame.element->syntax == Syntax::annotation &&
      vocabulary::kind_of_annotation(attributes.encoding) == AnnotationKind::tex;
  if (frame.annotation.is_tex) reading.description.tex.clear();
}

[[gnu::noinline]] void start_annotation(Reading& reading, MarkupRecorder& recorder,
                                        Frame& semantics, Frame& frame,
                                        const Attributes& attributes) {
  const Symbol* key = key_of(reading, attributes);
  const AnnotationKind kind = vocabulary::kind_of_annotation(attributes.encoding);
  frame.role = Role::skipped;
  if (!is_read(kind, key != nullptr, reading.options)) return;
  if (semantics.outermost) watch_for_tex(reading, frame, attributes);
  if (frame.element->syntax == Syntax::annotation_xml && !attributes.href) {
    frame.source = offer(semantics, key, kind);
  }
  const bool kept = key != nullptr || reading.options.keep_annotations;
  if (semantics.released && (frame.source == Source::none ? kept : semantics.terms > 0)) {
    return reading.fail(
        "this annotation comes more than a window (at most half of --max-held) after its term, "
        "which has been written; "
        "raise --window");
  }
  if (frame.source != Source::none) {
    frame.role = frame.source == Source::content ? Role::wrapper : Role::openmath;
    frame.outermost = semantics.outermost;
  } else if (kept) {
    semantics.branches.has_pairs = true;
    start_pair(reading, recorder, frame, key != nullptr ? key : default_key, attributes);
  }
}

[[gnu::noinline]] void end_foreign_annotation(Reading& reading, const MarkupRecorder& recorder,
                                              const Frame& frame, std::string_view text) {
  object::Window& window = reading.window;
  const std::string_view encoding = window.at(frame.body).text();
  window.truncate(frame.body);
  const bool is_plain = frame.element->syntax == Syntax::annotation &&
                        !frame.annotation.always_foreign &&
                        (encoding.empty() || encoding == "text/plain");
  const Symbol& key = *window.at(frame.body - 1).symbol();
  if (formats::mathml::directive::named_by(key) == formats::mathml::directive::escaped) {
    const std::optional<std::string> markup = parse_markup(text);
    if (!markup) return reading.fail_at(frame.offset, "the escaped markup is not well-formed");
    window.push_foreign(encoding, *markup);
  } else if (is_plain) {
    window.push(Kind::string, text);
  } else {
    window.push_foreign(encoding, recorder.markup());
  }
}

[[gnu::noinline]] void end_branch(Reading& reading, Frame& semantics, const Frame& branch,
                                  const Child& child, std::uint64_t terms) {
  if (branch.annotation.keyed) {
    // An empty annotation in Content MathML has no object to give.
    if (reading.window.mark() == branch.body) reading.window.push_foreign("MathML-Content", "");
    return reading.window.end(Kind::pairs);
  }
  if (terms == 0) return;
  semantics.branches.superseded += semantics.terms;
  semantics.terms = terms;
  semantics.first = child;
  if (branch.element->syntax == Syntax::annotation_xml) {
    semantics.source = branch.source;
  } else if (is_presentation(branch.element->syntax)) {
    semantics.source = Source::presentation;
  } else {
    const bool is_token = branch.role == Role::token && child.marked_up;
    semantics.source = is_token ? Source::marked_up_token : Source::content;
  }
}

[[gnu::noinline]] void end_semantics(Reading& reading, Frame& frame, const Frame& parent) {
  if (frame.outermost && frame.source <= Source::presentation) {
    if (!frame.released) reading.window.truncate(frame.body);
    frame.terms = 0;
  } else if (frame.terms == 0) {
    reading.fail_at(frame.offset, "<semantics> holds no expression");
  } else if (frame.branches.has_pairs || frame.branches.superseded > 0) {
    attribute_body(reading, frame,
                   parent.element->syntax == Syntax::cerror && parent.parts.has_head);
  }
}

}  // namespace mathstream::read::mathml
