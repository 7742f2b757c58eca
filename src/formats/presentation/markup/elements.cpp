#include "formats/presentation/markup/elements.hpp"

#include <algorithm>
#include <charconv>

#include "formats/presentation/intent/tokens.hpp"
#include "formats/presentation/markup/links.hpp"
#include "formats/presentation/markup/schemata.hpp"
#include "formats/presentation/markup/tokens.hpp"
#include "formats/presentation/query_variables.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::presentation {
namespace {

std::uint32_t narrow(std::size_t size) { return static_cast<std::uint32_t>(size); }

std::string_view value_of(tokenize::Attributes attributes, std::string_view name,
                          std::string_view otherwise = {}) {
  const auto found = std::ranges::find(attributes, name, &tokenize::Attribute::name);
  return found != attributes.end() ? trim(found->value) : otherwise;
}

bool is_zero_length(std::string_view length) {
  const std::string_view number = length.substr(0, length.find_first_not_of("0123456789."));
  return number.find('0') != npos && number.find_first_not_of("0.") == npos;
}

bool makes_rows_of_children(Tag tag) { return tag >= Tag::msub && tag <= Tag::elementary; }
bool is_line(Tag tag) { return tag == Tag::mtr || tag == Tag::mlabeledtr; }

/// The tag of an element whose parent leaves no room for what it is.
Tag tag_within(Tag parent, Tag tag) {
  if (tag == Tag::unknown) return Tag::elementary;
  // The text of an error is a message.
  if (parent == Tag::merror && tag == Tag::mtext) return Tag::ms;
  if (is_line(tag) && parent != Tag::mtable) return Tag::row;
  return tag;
}

}  // namespace

void ElementReader::clear() {
  frames_.clear();
  rows_.clear();
  cells_.clear();
  arguments_.clear();
  open_intents_ = 0;
  loose_text_.clear();
  frames_.push({.tag = Tag::skipped,
                .style = Style::unstated,
                .first = 0,
                .row_start = 0,
                .first_row = 0,
                .first_cell = 0,
                .first_argument = 0});
}

ElementReader::Frame& ElementReader::push_frame(Tag tag) {
  const Frame& parent = frames_.back();
  return frames_.push({.tag = tag,
                       .style = parent.style,
                       .first = narrow(stack_->size()),
                       .row_start = narrow(stack_->row_start),
                       .first_row = narrow(rows_.size()),
                       .first_cell = narrow(cells_.size()),
                       .first_argument = narrow(arguments_.size())});
}

void ElementReader::begin_row() {
  stack_->row_start = stack_->size();
  push_frame(Tag::row).style = Style::unstated;
}

Row* ElementReader::end_row() {
  Row* row = stack_->take_row(frames_.back().first);
  arguments_.truncate(frames_.back().first_argument);
  frames_.pop();
  stack_->row_start = frames_.back().row_start;
  return row;
}

bool ElementReader::shows_next_child() const {
  const Frame& parent = frames_.back();
  return parent.tag != Tag::maction || parent.children + 1 == parent.number;
}

bool ElementReader::reads_elements() const {
  const Tag tag = frames_.back().tag;
  return !holds_text(tag) && !is_unread(tag) && shows_next_child();
}

void ElementReader::start(std::string_view name, Tag tag, tokenize::Attributes attributes) {
  Frame& parent = frames_.back();
  if (parent.tag < Tag::ms && parent.nested == 0 && tag < Tag::mspace) {
    // KaTeX puts whole expressions in a token, to space them as one.
    push_text(parent);
    parent.tag = Tag::row;
  }
  if (holds_text(parent.tag) || is_unread(parent.tag)) {
    ++parent.nested;
    if (tag == Tag::mglyph && holds_text(parent.tag)) text_ += value_of(attributes, "alt", "?");
    return;
  }
  tag = shows_next_child() ? tag_within(parent.tag, tag) : Tag::skipped;
  start_child(parent, tag);
  Frame& frame = push_frame(tag);
  for (const tokenize::Attribute& attribute : attributes)
    read_attribute(frame, attribute, attributes);
  open(frame, name, attributes);
}

bool ElementReader::take_leaf(Tag tag, tokenize::Attributes attributes, std::string_view text) {
  if (!reads_elements()) return false;
  Frame& parent = frames_.back();
  start_child(parent, tag);
  Frame& frame = push_frame(tag);
  for (const tokenize::Attribute& attribute : attributes)
    read_attribute(frame, attribute, attributes);
  push_tokens({static_cast<TokenText::Element>(tag), text, frame.style, frame.link}, *lexicon_,
              *stack_);
  frame.tag = Tag::row;
  frame.detail = text;
  end();
  return true;
}

void ElementReader::add_term(Node* term) {
  start_child(frames_.back(), Tag::row);
  push_frame(Tag::row);
  // A symbol may be applied as a name is.
  if (const Symbol* symbol = term->event.id().empty() ? term->symbol() : nullptr) {
    stack_->push({.role = Role::name, .text = symbol->name, .intended = symbol});
  } else {
    stack_->push({.role = Role::term, .term = term});
  }
  end();
}

void ElementReader::read_attribute(Frame& frame, const tokenize::Attribute& attribute,
                                   tokenize::Attributes all) {
  const auto& [name, value] = attribute;
  if (name == "mathvariant") {
    frame.style = style_named(value).value_or(frame.style);
  } else if (name == "class") {
    if (frame.tag == Tag::mi) frame.style = style_of_class(value).value_or(frame.style);
  } else if (name == "lspace") {
    if (frame.tag == Tag::mo) stack_->add_gap(gap_of(value));
  } else if (name == "rspace") {
    if (frame.tag == Tag::mo) frame.number = gap_of(value);
  } else if (name == "href" || name == "xlink:href") {
    frame.link = read_link(value, value_of(all, "title"), *lexicon_, stack_->arena());
    stack_->survey.has_links |= frame.link != nullptr;
  } else if (name == "intent") {
    if (is_line(frame.tag) || !frame.intent.empty() || !is_intent_expression(value)) return;
    frame.intent = keep(trim(value));
    ++open_intents_;
  } else if (name == "arg") {
    if (!is_line(frame.tag)) frame.argument = keep(trim(value));
  } else if (name == "fontweight" && value == "bold") {
    frame.style = Style::bold;
  }
}

void ElementReader::open(Frame& frame, std::string_view name, tokenize::Attributes attributes) {
  switch (frame.tag) {
    case Tag::mspace:
      return stack_->add_gap(value_of(attributes, "linebreak") == "newline"
                                 ? wide_space
                                 : gap_of(value_of(attributes, "width")));
    case Tag::mglyph:
      return push_tokens({TokenText::Element::mi, keep(value_of(attributes, "alt", "?"))},
                         *lexicon_, *stack_);
    case Tag::mpadded:
      if (const std::string_view width = value_of(attributes, "width"); width.starts_with('+')) {
        frame.number = gap_of(width);
      }
      return;
    case Tag::mfenced: return open_fence(frame, attributes);
    case Tag::maction: {
      const std::string_view selection = value_of(attributes, "selection", "1");
      std::from_chars(selection.begin(), selection.end(), frame.number);
      frame.number = std::max(frame.number, 1U);
      return;
    }
    case Tag::annotation_xml: return open_annotation(frame, attributes);
    case Tag::mfrac:
      frame.detail = "mfrac";
      if (!is_zero_length(value_of(attributes, "linethickness"))) return;
      frame.tag = Tag::stack;
      [[fallthrough]];
    case Tag::mtable:
      // This is how LaTeXML breaks a long formula into lines.
      if (value_of(attributes, "align") == "baseline 1") frame.detail = "lines";
      stack_->push({.role = Role::open, .code = unseen_bracket, .link = frame.link});
      return;
    case Tag::qvar:
      text_.clear();
      frame.detail = keep(value_of(attributes, "name"));
      return;
    case Tag::menclose: frame.detail = keep(value_of(attributes, "notation", "longdiv")); break;
    default:
      if (holds_text(frame.tag)) text_.clear();
      if (frame.tag < Tag::msqrt) return;
      frame.detail = keep(name);
  }
  if (frame.tag <= Tag::merror) frame.row_start = narrow(stack_->row_start = stack_->size());
}

void ElementReader::open_fence(Frame& frame, tokenize::Attributes attributes) {
  push_sign(keep(value_of(attributes, "open", "(")));
  frame.detail = keep(value_of(attributes, "close", ")"));
  frame.separators = keep(value_of(attributes, "separators", ","));
}

/// The branch that is wanted takes the place of what its `semantics` element has given so far.
void ElementReader::open_annotation(Frame& frame, tokenize::Attributes attributes) {
  const Frame& parent = frames_.below_back();
  const std::string_view encoding = value_of(attributes, "encoding");
  const Tokens given = stack_->from(parent.first);
  const bool has_only_content =
      given.empty() || (given.size() == 1 && given.front().role == Role::term);
  const bool is_wanted = prefers_content_
                             ? !has_only_content && vocabulary::kind_of_annotation(encoding) ==
                                                        vocabulary::AnnotationKind::content
                             : has_only_content && contains_ignoring_case(encoding, "presentation");
  if (parent.tag != Tag::semantics || !is_wanted) {
    frame.tag = Tag::skipped;
    return;
  }
  stack_->truncate(parent.first);
  frame.first = parent.first;
}

void ElementReader::push_sign(std::string_view text) {
  push_tokens({TokenText::Element::mo, text}, *lexicon_, *stack_);
}

void ElementReader::start_cell(bool starts_line) {
  const Frame& table = frames_.back().tag == Tag::mtable ? frames_.back() : frames_.below_back();
  if (cells_.size() > table.first_cell) {
    stack_->push_separator(starts_line ? Separator::line : Separator::cell);
  }
  cells_.push({stack_->size(), stack_->size(), starts_line});
}

void ElementReader::end_cell() {
  if (cells_.back().first == stack_->size()) stack_->push({.role = Role::blank});
  cells_.back().end = stack_->size();
}

void ElementReader::start_child(Frame& parent, Tag child) {
  const std::uint32_t before = parent.children;
  if (makes_rows_of_children(parent.tag)) {
    if (before > 0 || !has_base(parent.tag)) stack_->row_start = stack_->size();
  } else if (parent.tag == Tag::mfenced && before > 0 && !parent.separators.empty()) {
    std::size_t size = 0;
    utf8::next(parent.separators, size);
    push_sign(parent.separators.substr(0, size));
    if (size < parent.separators.size()) parent.separators = trim(parent.separators.substr(size));
  } else if (parent.tag == Tag::stack && before > 0) {
    stack_->push_separator(Separator::over);
  } else if (parent.tag == Tag::mlabeledtr && before == 0) {
    stack_->row_start = stack_->size();
  } else if (is_line(parent.tag)) {
    start_cell(before == (parent.tag == Tag::mtr ? 0 : 1));
  } else if (parent.tag == Tag::mtable && !is_line(child)) {
    start_cell(true);
  }
}

void ElementReader::end_child(Frame& parent, const Frame& child) {
  const bool is_first = parent.children++ == 0;
  stack_->row_start = parent.row_start;
  if (makes_rows_of_children(parent.tag)) {
    if (is_first && has_base(parent.tag)) return;
    // KaTeX gives a function's U+2061 a place of its own among the scripts.
    if (child.detail == "\u2061") return;
    rows_.push(child.tag == Tag::mprescripts ? nullptr : stack_->take_row(child.first));
  } else if (parent.tag == Tag::mlabeledtr && is_first) {
    rows_.push(stack_->take_row(child.first));
  } else if (is_line(parent.tag) || (parent.tag == Tag::mtable && !is_line(child.tag))) {
    end_cell();
  } else if (parent.tag == Tag::stack && stack_->size() == child.first) {
    stack_->push({.role = Role::blank});
  }
}

void ElementReader::text(std::string_view text) {
  if (holds_text(frames_.back().tag)) {
    text_ += text;
  } else if (!loose_text_.empty() || (reads_elements() && !is_blank(text))) {
    loose_text_ += text;
  }
}

void ElementReader::push_loose_text() {
  take_leaf(Tag::mtext, {}, keep(trim(loose_text_)));
  loose_text_.clear();
}

void ElementReader::end() {
  Frame& frame = frames_.back();
  if (frame.nested > 0) {
    --frame.nested;
    return;
  }
  close(frame);
  if (!frame.intent.empty() || !frame.argument.empty()) follow_intent(frame);
  if (frame.number > 0 && frame.tag != Tag::maction) stack_->add_gap(frame.number);
  end_child(frames_.below_back(), frame);
  frames_.pop();
}

void ElementReader::close(Frame& frame) {
  if (frame.tag == Tag::row || is_unread(frame.tag)) return;
  if (frame.tag == Tag::ms) {
    collapse_space(text_);
    stack_->push(
        {.role = Role::term,
         .term = stack_->arena().make(Node{object::Event::leaf(Kind::string, keep(text_))})});
  } else if (frame.tag == Tag::qvar) {
    push_query_variable(frame.detail.empty() ? text_ : frame.detail, *lexicon_, *stack_);
  } else if (holds_text(frame.tag)) {
    push_text(frame);
  } else if (frame.tag == Tag::mfenced) {
    push_sign(frame.detail);
  } else if (frame.tag == Tag::stack || frame.tag == Tag::mtable) {
    close_table(frame);
  } else if (frame.tag == Tag::mlabeledtr && frame.children > 1) {
    stack_->push_separator(Separator::label);
    stack_->push({.role = Role::group,
                  .code = unseen_bracket,
                  .closer = unseen_bracket,
                  .first = rows_.back()});
    cells_.back().end = stack_->size();
  } else if (frame.tag >= Tag::msqrt) {
    if (frame.tag <= Tag::merror) rows_.push(stack_->take_row(frame.first));
    push_schema(
        {frame.tag, frame.detail, frame.first, {rows_.begin() + frame.first_row, rows_.end()}},
        *lexicon_, *stack_);
  }
  rows_.truncate(frame.first_row);
}

void ElementReader::push_text(Frame& frame) {
  const std::string_view text = keep(text_);
  push_tokens({static_cast<TokenText::Element>(frame.tag), text, frame.style, frame.link},
              *lexicon_, *stack_);
  frame.detail = trim(text);
}

void ElementReader::close_table(const Frame& frame) {
  if (frame.tag == Tag::mtable && cells_.size() == frame.first_cell)
    return stack_->truncate(frame.first);
  stack_->push({.role = Role::close, .ends_table = true, .code = unseen_bracket});
  if (frame.tag == Tag::stack) return;
  settle_table({cells_.begin() + frame.first_cell, cells_.end()}, frame.detail == "lines", *stack_);
  cells_.truncate(frame.first_cell);
}

void ElementReader::follow_intent(const Frame& frame) {
  if (!frame.intent.empty()) {
    --open_intents_;
    apply_intent(frame.intent, frame.first,
                 {arguments_.begin() + frame.first_argument, arguments_.end()}, *stack_);
  }
  arguments_.truncate(frame.first_argument);
  if (frame.argument.empty() || open_intents_ == 0) return;
  // The tokens stay as well, for an intent that leaves its element to be read as it is written.
  if (stack_->size() == frame.first + 1) {
    const Token token = (*stack_)[frame.first];
    arguments_.push({frame.argument, stack_->take_row(frame.first)});
    stack_->push(token);
    return;
  }
  Row* row = stack_->take_row(frame.first);
  arguments_.push({frame.argument, row});
  stack_->push(
      {.role = Role::group, .code = unseen_bracket, .closer = unseen_bracket, .first = row});
}

}  // namespace mathstream::presentation
