#include "formats/mathml/read/tokens.hpp"

#include <algorithm>
#include <utility>

#include "formats/mathml/read/numbers.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/query_variables.hpp"
#include "vocabulary/types.hpp"

namespace mathstream::read::mathml {
namespace {

constexpr bool may_be_dialect(Syntax syntax) {
  return syntax >= Syntax::query_variable && syntax <= Syntax::presentation;
}

}  // namespace

void Tokens::clear() {
  reserved_names_.clear();
  unnamed_queries_ = 0;
  if (!declared_types_.empty()) declared_types_.clear();
}

void Tokens::start(Frame& frame, std::string_view name, Attributes& attributes) {
  frame.role = Role::token;
  part_.text.clear();
  part_.markup.clear();
  earlier_parts_.clear();
  recording_ = in_separator_ = false;
  run_start_ = 0;
  defined_as_ = nullptr;
  type_.assign(attributes.type);
  name_.assign(attributes.name);

  const Syntax syntax = frame.element->syntax;
  mtext_name_.assign(syntax == Syntax::mtext ? name : std::string_view());
  if (may_be_dialect(syntax)) start_dialect(frame, name);
  if (syntax == Syntax::presentation || syntax == Syntax::row) {
    start_markup();
    recorder_.start(name, attributes.all, reading_->offset);
    layout_.start(frame.element->name, attributes.all);
    return;
  }
  if (syntax == Syntax::ci || syntax == Syntax::csymbol) start_symbol(attributes);
  if (syntax == Syntax::cn) start_number(attributes);
  attribute(*reading_, frame, attributes);
}

void Tokens::start_symbol(Attributes& attributes) {
  cd_.assign(attributes.cd);
  if (attributes.definition_url.empty()) return;
  const Symbol* symbol = symbol_at(attributes.definition_url, reading_->window.arena());
  // Where the two disagree, `cd` has precedence.
  if (symbol == nullptr || (!cd_.empty() && symbol->cd != cd_.view())) return;
  defined_as_ = symbol;
  attributes.definition_url = {};
}

void Tokens::start_number(Attributes& attributes) {
  base_.assign(object::without_leading_zeros(attributes.base));
  if (!base_.empty() && !consists_of(base_.view(), is_digit)) {
    reading_->fail(
        concat("the base ", in_quotes(base_.view()), " of <cn> is not a decimal integer"));
  }
  if (base_.view() == "10") base_.clear();
  // What becomes of the type depends on the content.
  attributes.type = {};
}

bool Tokens::has_nested_parts(const Frame& frame, const Element* child) const {
  return frame.element->syntax == Syntax::cn && child != nullptr && !recording_ &&
         earlier_parts_.empty() && is_blank(part_.text) && child->syntax != Syntax::sep &&
         !is_presentation(child->syntax);
}

[[gnu::noinline]] void Tokens::start_markup() {
  if (std::exchange(recording_, true)) return;
  recorder_.clear(MarkupRecorder::Ids::drop);
  loose_text_.clear();
  // HTML may stand in MathML only inside a token, so an `mtext` stays around its markup.
  if (!mtext_name_.empty()) recorder_.start(mtext_name_.view(), {}, reading_->offset);
  if (!is_blank(part_.text)) recorder_.text(part_.text);
  layout_.clear();
  layout_.text(part_.text);
}

[[gnu::noinline]] void Tokens::start_descendant(Frame& frame, std::string_view name,
                                                tokenize::Attributes attributes) {
  const Syntax syntax = frame.element->syntax;
  const std::string_view local = split_name(name).local;
  if (syntax == Syntax::cs || syntax == Syntax::cbytes || syntax == Syntax::query_variable ||
      in_separator_) {
    return reading_->fail(concat(in_brackets(in_separator_ ? "sep" : frame.element->name),
                                 " cannot hold the element ", in_brackets(name)));
  }
  in_separator_ = syntax == Syntax::cn && frame.nested == 0 && local == "sep";
  ++frame.nested;
  if (in_separator_) {
    end_part();
    earlier_parts_.push_back(std::exchange(part_, {}));
    reading_->window.arena().require(earlier_parts_.size() * 2 * sizeof(Part));
    run_start_ = 0;
    return;
  }
  start_markup();
  record_loose_text();
  if (syntax != Syntax::mtext) end_text_run();
  recorder_.start(name, attributes, reading_->offset);
  layout_.start(local, attributes);
  if (local != "mglyph" && local != vocabulary::query_variable::element) return;
  for (const auto& [key, value] : attributes) {
    if (key == (local == "mglyph" ? "alt" : "name")) part_.text += value;
  }
}

[[gnu::noinline]] void Tokens::end_descendant(Frame& frame) {
  --frame.nested;
  if (std::exchange(in_separator_, false)) return;
  if (frame.element->syntax != Syntax::mtext) end_text_run();
  recorder_.end();
  layout_.end();
}

void Tokens::text(std::string_view text) {
  append(part_.text, text);
  if (!recording_) return;
  layout_.text(text);
  if (recorder_.depth() > 0) return recorder_.text(text);
  loose_text_ += text;
}

/// A parser may give the text between two tags in any pieces, so it is judged once it is whole.
void Tokens::record_loose_text() {
  if (!is_blank(loose_text_)) recorder_.text(loose_text_);
  loose_text_.clear();
}

[[gnu::noinline]] void Tokens::end_text_run() {
  const std::string run(trim(std::string_view(part_.text).substr(run_start_)));
  part_.text.replace(run_start_, npos, run);
  run_start_ = part_.text.size();
}

void Tokens::end_part() {
  collapse_space(part_.text);
  if (!std::exchange(recording_, false)) return;
  record_loose_text();
  part_.markup = recorder_.markup();
  part_.layout = layout_.value();
  part_.is_lone_number = layout_.is_lone_number();
}

Child Tokens::end(const Frame& frame, bool is_head) {
  const Syntax syntax = frame.element->syntax;
  if (may_be_dialect(syntax)) {
    if (const std::optional<Child> child = end_dialect(frame, is_head)) return *child;
  }
  if (syntax == Syntax::cs || syntax == Syntax::cbytes) {
    if (syntax == Syntax::cbytes) {
      std::erase_if(part_.text, is_space);
      if (!base64::is_valid(part_.text)) {
        reading_->fail_at(frame.offset, "<cbytes> does not hold base64");
      }
    }
    reading_->window.push(syntax == Syntax::cs ? Kind::string : Kind::bytes, part_.text);
    return {.shape = Child::Shape::literal};
  }
  if (recording_ && recorder_.depth() > 0) {
    recorder_.end();
    if (syntax != Syntax::mtext) layout_.end();
  }
  if (recording_ && syntax != Syntax::mtext) end_text_run();
  end_part();
  if (part_.text.size() > longest_usual_token) require_room_for_name(syntax);
  if (syntax == Syntax::cn && (!earlier_parts_.empty() || !is_simple_number_type(type_.view()))) {
    return push_compound_number();
  }
  Child child = push_part(syntax, part_, type_.view());
  if (!type_.empty()) child.sort = sort_of_type(type_.view());
  return child;
}

/// An escape makes seven bytes of one, and the name is then copied on its way out.
[[gnu::noinline]] void Tokens::require_room_for_name(Syntax syntax) const {
  if (syntax == Syntax::mtext || object::parse_decimal(part_.text)) return;
  constexpr std::size_t bytes_per_escape = 24;
  const auto others =
      std::ranges::count_if(part_.text, [](char c) { return !is_letter(c) && !is_digit(c); });
  reading_->window.arena().require(static_cast<std::size_t>(others) * bytes_per_escape);
}

Child Tokens::push_part(Syntax syntax, const Part& part, std::string_view number_type) {
  if (part.markup.empty()) return push_leaf(syntax, part, number_type);
  return push_marked_up(syntax, part, number_type);
}

[[gnu::noinline]] Child Tokens::push_marked_up(Syntax syntax, const Part& part,
                                               std::string_view number_type) {
  object::Window& window = reading_->window;
  window.begin(Kind::attribution);
  window.begin(Kind::pairs);
  window.push("mathmlkeys.alternate-representation"_symbol);
  window.push_foreign("MathML-Presentation", part.markup);
  window.end(Kind::pairs);
  Child child;
  if (is_number(syntax, part)) {
    child = push_number(*reading_,
                        syntax == Syntax::cn ? NumberForm{number_type, base_.view()} : NumberForm{},
                        part.text);
  } else if (part.layout != 0 && syntax != Syntax::mtext && name_.empty() &&
             defined_as_ == nullptr) {
    child = push_named_by_layout(syntax, part);
  } else {
    child = push_leaf(syntax, part, number_type);
  }
  window.end(Kind::attribution);
  child.attributed = child.marked_up = true;
  return child;
}

/// A lone `mn` is its number, unless the token says what else it is.
bool Tokens::is_number(Syntax syntax, const Part& part) const {
  if (!part.is_lone_number || syntax == Syntax::mtext || !name_.empty() || defined_as_ != nullptr ||
      (syntax == Syntax::csymbol && !cd_.empty())) {
    return false;
  }
  return object::parse_decimal(part.text) || (syntax == Syntax::cn && !base_.empty());
}

Child Tokens::push_named_by_layout(Syntax syntax, const Part& part) {
  object::Assembler& assembler = reading_->assembler;
  if (syntax != Syntax::csymbol) {
    const std::string_view name = object::escape_name(part.text, reading_->scratch);
    reserved_names_.note(name, reading_->offset);
    return push_name(assembler.name_with_layout(name, part.layout), !type_.empty());
  }
  const Symbol* symbol = symbol_named(*reading_, cd_.empty() ? "unknown" : cd_.view(), part.text);
  if (is_known(symbol)) return push_symbol(symbol);
  Arena& arena = reading_->window.arena();
  const std::string_view name = arena.keep(assembler.name_with_layout(symbol->name, part.layout));
  return push_symbol(arena.make(Symbol{symbol->cd, name, symbol->cdbase}));
}

Child Tokens::push_leaf(Syntax syntax, const Part& part, std::string_view number_type) {
  if (syntax == Syntax::mtext) {
    reading_->window.push(Kind::string, part.text);
    return {.shape = Child::Shape::literal};
  }
  if (syntax == Syntax::cn && part.markup.empty()) {
    return push_number(*reading_, {number_type, base_.view()}, part.text);
  }
  const bool named = !name_.empty() && (!part.markup.empty() || part.text.empty());
  const std::string_view name = named ? name_.view() : part.text;
  if (syntax != Syntax::csymbol && defined_as_ == nullptr) {
    return push_variable(name, !type_.empty());
  }
  const Symbol* symbol = defined_as_;
  if (symbol == nullptr) {
    symbol = symbol_named(*reading_, cd_.empty() ? "unknown" : cd_.view(), name);
  }
  return push_symbol(symbol);
}

Child Tokens::push_symbol(const Symbol* symbol) {
  reading_->window.push(symbol);
  return {
      .symbol = symbol, .symbol_at = reading_->window.mark() - 1, .shape = Child::Shape::symbol};
}

Child Tokens::push_variable(std::string_view text, bool has_own_type) {
  return push_name(object::escape_name(text, reading_->scratch), has_own_type);
}

Child Tokens::push_name(std::string_view name, bool has_own_type) {
  object::Window& window = reading_->window;
  const Event variable = Event::leaf(Kind::variable, window.arena().keep(name));
  reserved_names_.note(name, reading_->offset);
  const auto declared = has_own_type ? declared_types_.end() : declared_types_.find(name);
  if (declared == declared_types_.end()) {
    window.push(variable);
    return {.shape = Child::Shape::variable};
  }
  begin_typed(declared->second);
  window.push(variable);
  window.end(Kind::attribution);
  return {.shape = Child::Shape::variable, .sort = sort_of_type(declared->second)};
}

void Tokens::declare(std::string_view name, std::string_view type) {
  declared_types_[std::string(name)] = type;
}

[[gnu::noinline]] void Tokens::push_declarations() {
  for (const auto& [name, type] : declared_types_) push_name(name, false);
}

[[gnu::noinline]] Child Tokens::push_compound_number() {
  earlier_parts_.push_back(part_);
  const std::vector<Part>& parts = earlier_parts_;
  const bool scientific = type_.view() == "e-notation" && parts.size() == 2;
  if (scientific && reading_->options.mapping == Mapping::classic && base_.empty() &&
      parts[0].markup.empty() && parts[1].markup.empty()) {
    const std::string spelling = concat(parts[0].text, "e", parts[1].text);
    if (object::parse_decimal(spelling)) return push_number(*reading_, {"real", {}}, spelling);
  }

  const vocabulary::Type* type = find_type(&vocabulary::Type::name, type_.view());
  const Symbol* constructor = type != nullptr && parts.size() > 1 ? type->constructor : nullptr;
  if (scientific) constructor = "bigfloat1.bigfloat"_symbol;
  const bool keeps_type = constructor == nullptr && !type_.empty();
  if (keeps_type) begin_typed(type_.view());
  if (parts.size() == 1) {
    push_part(Syntax::cn, part_, {});
  } else {
    push_parts(constructor);
  }
  if (keeps_type) reading_->window.end(Kind::attribution);
  return {.shape = Child::Shape::literal};
}

void Tokens::push_parts(const Symbol* constructor) {
  object::Window& window = reading_->window;
  if (constructor == nullptr || earlier_parts_.size() > 2) reading_->warn(Warning::not_a_number);
  window.begin(Kind::apply);
  window.push(constructor != nullptr ? constructor : "list1.list"_symbol);
  for (const Part& part : earlier_parts_) {
    if (constructor == "bigfloat1.bigfloat"_symbol && &part == &earlier_parts_.back()) {
      window.push(Kind::integer, base_.empty() ? "10" : base_.view());
    }
    push_part(Syntax::cn, part, type_.view() == "rational" ? "integer" : "");
  }
  window.end(Kind::apply);
}

[[gnu::noinline]] void Tokens::begin_typed(std::string_view type) {
  reading_->window.begin(Kind::attribution);
  reading_->window.begin(Kind::pairs);
  push_type(*reading_, type);
  reading_->window.end(Kind::pairs);
}

}  // namespace mathstream::read::mathml
