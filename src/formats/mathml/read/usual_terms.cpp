#include "formats/mathml/read/usual_terms.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "formats/mathml/read/usual_tag.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "vocabulary/treatment.hpp"

namespace mathstream::read::mathml {
namespace {

using scan::Padded;
using tokenize::end_of_indentation;
using tokenize::stands_at;
using Shape = Child::Shape;
/// Each step gives the place after what it took, or null if it took nothing.
using At = const char*;

using Compound = UsualTerms::Compound;

/// libSBML puts one blank on each side of a token.
At end_of_padding(At at) { return end_of_indentation(at + (*at == ' ' ? 1 : 0)); }

[[gnu::noinline]] bool is_usual_real(std::string_view word, std::string_view type) {
  const std::optional<object::Decimal> number = object::parse_decimal(word);
  return number && (type.empty() ? !number->is_integer() : type == "real" || type == "float") &&
         fits_double(word, *number);
}

/// Whether an application stays as it is written but for a warning, which it then gives.
[[gnu::noinline]] bool warn_of_count(const Element& op, std::size_t operands, Reading& reading) {
  using vocabulary::Treatment;
  if (operands == 0 || op.syntax != Syntax::op || takes_special_symbol(op, operands)) return false;
  const Treatment treatment = treatment_of(op, operands, reading.options.mapping);
  if (treatment == Treatment::wrong_count) reading.warn(Warning::operand_count);
  if (treatment == Treatment::lacks_variables) reading.warn(Warning::unusual_qualifier);
  return treatment == Treatment::wrong_count || treatment == Treatment::lacks_variables;
}

bool is_canonical_integer(std::string_view word) {
  return word.size() == 1 ? is_digit(word.front())
                          : word.front() != '0' && consists_of(word, is_digit);
}

[[gnu::noinline]] std::string_view escaped_name(std::string_view word, Reading& reading) {
  const std::string_view name = object::escape_name(word, reading.scratch);
  return name.data() == word.data() ? word : reading.window.arena().keep(name);
}

/// All of it is inlined into one loop, so that its members stay in registers.
class TermLoop {
 public:
  TermLoop(const tokenize::Stretch& stretch, Reading& reading, Tokens& tokens,
           std::span<Compound> compounds, bool is_in_wrapper)
      : stretch_(&stretch),
        last_(stretch.last),
        reading_(&reading),
        tokens_(&tokens),
        events_(reading.window),
        base_(compounds.data()),
        top_(base_),
        deepest_(&compounds.back()),
        is_in_wrapper_(is_in_wrapper) {}

  /// Sets `whole` to the end of the last term that went into the frame.
  At run(At at, At& whole) {
    while (true) {
      events_.make_room();
      const At next = take_tag(at);
      if (next == nullptr) break;
      at = next;
      if (top_ == base_) {
        whole = at;
        if (is_in_wrapper_) break;
      }
      if (!tokenize::reach_tag(at, last_)) break;
    }
    events_.commit();
    return at;
  }

  [[nodiscard]] std::size_t depth() const { return static_cast<std::size_t>(top_ - base_); }

 private:
  At take_tag(At tag) {
    if (tag[1] == '/') return take_end(tag);
    if (stands_at(tag, "<ci")) return take_variable(tag);
    if (stands_at(tag, "<apply")) return take_application(tag);
    if (stands_at(tag, "<cn")) return take_number(tag);
    if (stands_at(tag, "<csymbol")) return take_symbol(tag);
    return take_other(tag);
  }

  At add(At end, Shape shape, const Element* op = nullptr) {
    // An operand is noted in the unused place above, which spares a branch that is often missed.
    Compound& noted = top_[top_->children++ == 0 ? 0 : 1];
    noted.op = op;
    noted.shape = shape;
    return end;
  }

  void open(const Element* element, At tag, Kind kind, std::string_view id) {
    *++top_ = {element, tag, events_.mark(), 0, nullptr, Shape::compound};
    events_.push(Event::begin(kind), id);
  }

  [[nodiscard]] bool has_content(At at, const UsualTag& start) const {
    return at != nullptr && !start.is_empty && at <= last_;
  }

  /// From the end of the start tag. `word` is not empty, unless it gives null.
  At read_word(At at, std::string_view end_tag, std::string_view& word) const {
    at = end_of_indentation(at);
    word = {at, tokenize::end_of_word(at, last_)};
    return word.empty() ? nullptr : tokenize::after(end_of_indentation(word.end()), end_tag);
  }

  At take_application(At tag) {
    UsualTag start;
    const At at = start.read(tag + 6);
    if (!has_content(at, start) || top_ == deepest_) return nullptr;
    open(vocabulary::apply_element, tag, Kind::apply, start.id);
    return at;
  }

  At take_variable(At tag) {
    UsualTag start;
    At at = start.read(tag + 3);
    if (!has_content(at, start)) return nullptr;
    at = end_of_padding(at);
    // Most are one letter, which needs no search and no escape.
    std::string_view name(at, utf8::is_mathematical(at) ? 4 : 1);
    const bool is_letter_alone =
        (name.size() == 4 || is_letter(*at)) && (*name.end() == '<' || *name.end() == '\n');
    At end = is_letter_alone ? tokenize::after(end_of_indentation(name.end()), "</ci>") : nullptr;
    if (end == nullptr) {
      name = {at, object::end_of_usual_name(at)};
      if (!name.empty()) end = tokenize::after(end_of_padding(name.end()), "</ci>");
    }
    if (end != nullptr) [[likely]] {
      events_.push(Event::padded_leaf(Kind::variable, Padded{name}), start.id);
    } else {
      end = read_word(at, "</ci>", name);
      if (end == nullptr) return nullptr;
      name = escaped_name(name, *reading_);
      events_.push(Event::leaf(Kind::variable, name), start.id);
    }
    tokens_->reserved_names().note(name, stretch_->offset_of(tag));
    return add(end, Shape::variable);
  }

  At take_number(At tag) {
    UsualTag start;
    At at = tokenize::after(tag, R"(<cn type="integer">)");
    const bool is_said_to_be_integer = at != nullptr;
    if (at == nullptr) at = start.read(tag + 3, " type=\"");
    if (!has_content(at, start)) return nullptr;
    std::string_view word(at, 1);
    const At end =
        is_digit(*at) && stands_at(at + 1, "</cn>") ? at + 6 : read_word(at, "</cn>", word);
    if (end == nullptr) return nullptr;
    const bool is_integer =
        (start.value.empty() || start.value == "integer") && is_canonical_integer(word);
    if (!is_integer && (is_said_to_be_integer || !is_usual_real(word, start.value))) return nullptr;
    events_.push(Event::padded_leaf(is_integer ? Kind::integer : Kind::real, Padded{word}),
                 start.id);
    return add(end, Shape::literal);
  }

  At take_symbol(At tag) {
    UsualTag start;
    const At at = start.read(tag + 8, " cd=\"");
    if (!has_content(at, start) || start.value.empty()) return nullptr;
    std::string_view name;
    const At end = read_word(at, "</csymbol>", name);
    if (end == nullptr || !reading_->inherited.cdbase().empty()) return nullptr;
    const Symbol* symbol = object::find_known(Padded{start.value}, Padded{name});
    if (symbol == nullptr) {
      if (!object::is_usual_name(Padded{start.value}) || !object::is_usual_name(Padded{name}))
        return nullptr;
      symbol = reading_->window.arena().make(Symbol{start.value, name});
    }
    events_.push(Event::of(symbol), start.id);
    return add(end, Shape::symbol);
  }

  /// Only the classic mapping minds that an operand is a set.
  [[nodiscard]] bool has_telling_sort(const Element& element) const {
    return element.sort != Sort::other &&
           (element.sort != Sort::set || reading_->options.mapping == Mapping::classic);
  }

  At take_other(At tag) {
    const std::string_view name(tag + 1, tokenize::end_of_run<1>(tag + 1, scan::non_small_letters));
    const Element* element = vocabulary::find_element(Padded{name});
    if (element == nullptr || has_telling_sort(*element)) return nullptr;
    if (element->rule == Rule::interval) return take_interval(tag, *element, name.end());
    UsualTag start;
    At at = start.read(name.end());
    if (element->syntax != Syntax::op)
      return has_content(at, start) ? take_rare(tag, *element, at, start.id) : nullptr;
    if (has_content(at, start)) {
      at = tokenize::end_of_end_tag(end_of_indentation(at), name);
    } else if (!start.is_empty) {
      return nullptr;
    }
    if (at == nullptr || element->symbol == nullptr) return nullptr;
    events_.push(Event::of(element->symbol), start.id);
    return add(at, Shape::symbol, element);
  }

  /// `at` is the end of the start tag.
  At take_rare(At tag, const Element& element, At at, std::string_view id) {
    if (element.syntax == Syntax::mtext) {
      std::string_view text;
      at = read_word(at, "</mtext>", text);
      if (at == nullptr || (is_in_wrapper_ && top_ == base_)) return nullptr;
      events_.push(Event::leaf(Kind::string, text), id);
      return add(at, Shape::literal);
    }
    if (top_ == deepest_) return nullptr;
    if (element.syntax == Syntax::cerror && stands_at(end_of_indentation(at), "<csymbol")) {
      open(&element, tag, Kind::error, id);
      return at;
    }
    return element.syntax == Syntax::container ? open_container(tag, element, element, at, id)
                                               : nullptr;
  }

  At open_container(At tag, const Element& element, const Element& variant, At at,
                    std::string_view id) {
    open(&element, tag, Kind::apply, id);
    events_.push(Event::of(variant.symbol));
    return add(at, Shape::symbol, &variant);
  }

  At take_interval(At tag, const Element& element, At at) {
    UsualTag start;
    at = start.read(at, " closure=\"");
    const bool is_qualifier =
        top_->children > 0 && top_->op != nullptr && top_->op->rule == Rule::integral;
    if (!has_content(at, start) || is_qualifier || top_ == deepest_) return nullptr;
    const Element* variant = start.value.empty() ? &element : find_variant(element, start.value);
    return variant != nullptr ? open_container(tag, element, *variant, at, start.id) : nullptr;
  }

  At take_end(At tag) {
    if (top_ == base_) return nullptr;
    const Element& element = *top_->element;
    if (&element == vocabulary::apply_element) {
      if (!stands_at(tag, "</apply>") || !settle_head()) return nullptr;
      events_.push(Event::end(Kind::apply));
      --top_;
      return add(tag + 8, Shape::compound);
    }
    const bool is_error = element.syntax == Syntax::cerror;
    const At end = tokenize::end_of_end_tag(tag, {element.padded_name.data(), element.name.size()});
    if (end == nullptr || (!is_error && !settle_container())) return nullptr;
    events_.push(Event::end(is_error ? Kind::error : Kind::apply));
    --top_;
    return add(end, is_error ? Shape::compound : Shape::container);
  }

  /// False if it needs a rule or a warning.
  bool settle_container() {
    const Element& op = *top_->op;
    if (op.rule != Rule::interval) return stays_as_written(op, top_->children - 1);
    if (!op.arity.allows(top_->children - 1)) return false;
    events_.at(top_->mark).set_origin(number_of(op));
    return true;
  }

  /// False if the application needs a rule, or may.
  bool settle_head() {
    const Element* op = top_->op;
    if (op == nullptr) return top_->children > 1 && top_->shape != Shape::literal;
    if (stays_as_written(*op, top_->children - 1)) return true;
    if (top_->children != 2 || (op->rule != Rule::minus && op->rule != Rule::root))
      return warn_of_count(*op, top_->children - 1, *reading_);
    if (op->rule == Rule::minus) events_.at(top_->mark + 1).replace_with(Event::of(op->special));
    if (op->rule == Rule::root) events_.push(Event::leaf(Kind::integer, "2"));
    return true;
  }

  const tokenize::Stretch* stretch_;
  At last_;
  Reading* reading_;
  Tokens* tokens_;
  object::Window::Appender events_;
  Compound* base_;
  Compound* top_;
  Compound* deepest_;
  bool is_in_wrapper_;
};

}  // namespace

[[gnu::hot, gnu::flatten, gnu::noinline]] At UsualTerms::read(At at, std::size_t depth,
                                                              const Frame* parent) {
  const std::size_t deepest = reading_->options.limits.depth;
  first_ = reading_->window.mark();
  open_ = 0;
  whole_ = at;
  known_ = compounds_[0].children = parent != nullptr && parent->parts.has_head ? 1 : 0;
  if (known_ > 0) compounds_[0].op = parent->first.op;
  if (depth >= deepest || tokens_->has_declarations()) return at;
  TermLoop loop(*stretch_, *reading_, *tokens_,
                std::span(compounds_).first(std::min(compounds_.size() - 1, deepest - depth)),
                parent == nullptr || parent->role == Role::wrapper);
  at = loop.run(at, whole_);
  open_ = loop.depth();
  return at;
}

}  // namespace mathstream::read::mathml
