#include "formats/presentation/markup/schemata.hpp"

#include <algorithm>
#include <memory>
#include <string>

#include "formats/presentation/grouping/names.hpp"
#include "formats/presentation/markup/tokens.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

class SchemaWriter {
 public:
  SchemaWriter(const Schema& schema, const Lexicon& lexicon, TokenStack& stack)
      : schema_(&schema), lexicon_(&lexicon), stack_(&stack) {}

  void write() {
    if (!has_right_children()) return push_element(schema_->name);
    switch (schema_->tag) {
      case Tag::mfrac: return push_pair(Role::fraction, row(0), row(1));
      case Tag::mroot: return push_pair(Role::root, row(0), row(1));
      case Tag::msqrt: return push_pair(Role::root, row(0), nullptr);
      case Tag::menclose: return enclose();
      case Tag::msub: return add_scripts(row(0), nullptr);
      case Tag::msup: return add_scripts(nullptr, row(0));
      case Tag::msubsup: return add_scripts(row(0), row(1));
      case Tag::munder: return decorate(row(0), true);
      case Tag::mover: return decorate(row(0), false);
      case Tag::munderover: decorate(row(0), true); return decorate(row(1), false);
      case Tag::mmultiscripts: return add_many_scripts();
      default: return push_element(schema_->name);
    }
  }

 private:
  [[nodiscard]] Row* row(std::size_t index) const { return schema_->rows[index]; }

  [[nodiscard]] bool has_right_children() const {
    const Tag tag = schema_->tag;
    if (tag == Tag::mmultiscripts) return true;
    const bool has_two =
        tag == Tag::msubsup || tag == Tag::munderover || tag == Tag::mfrac || tag == Tag::mroot;
    return schema_->rows.size() == (has_two ? 2 : 1) &&
           std::ranges::count(schema_->rows, nullptr) == 0;
  }

  void push_pair(Role role, Row* first, Row* second) {
    stack_->push({.role = role, .first = first, .second = second});
  }

  void push_element(std::string_view name) {
    const std::span<NamedRow> children = stack_->arena().array<NamedRow>(schema_->rows.size() + 1);
    std::size_t count = 0;
    if (stack_->size() > schema_->first)
      std::construct_at(&children[count++], NamedRow{{}, stack_->take_row(schema_->first)});
    for (Row* child : schema_->rows) {
      if (child != nullptr) std::construct_at(&children[count++], NamedRow{{}, child});
    }
    stack_->push({.role = Role::element, .text = name, .children = children.first(count)});
  }

  void enclose() {
    if (schema_->name == "radical") return push_pair(Role::root, row(0), nullptr);
    if (schema_->name != "top" && schema_->name != "bottom") {
      stack_->push({.role = Role::element, .text = schema_->name, .first = row(0)});
      return;
    }
    stack_->push({.role = Role::sign, .code = U'¯', .text = "¯"});
    Row* bar = stack_->take_row(schema_->first);
    decorate_row(row(0), bar, schema_->name == "bottom");
  }

  /// Makes sure that the last token can take scripts.
  void need_base() {
    while (stack_->size() > schema_->first &&
           stack_->from(schema_->first).back().role == Role::nothing) {
      stack_->truncate(stack_->size() - 1);
    }
    if (stack_->size() == schema_->first ||
        stack_->from(schema_->first).back().role == Role::separator) {
      stack_->push({.role = Role::loose_scripts});
    }
  }

  /// They go to the last token of the base, as they are seen to.
  void add_scripts(Row* sub, Row* sup) {
    need_base();
    stack_->attach(&Scripts::sub, sub);
    stack_->attach_superscript(sup);
  }

  void add_many_scripts() {
    need_base();
    bool is_before = false;
    bool is_lower = true;
    for (Row* script : schema_->rows) {
      if (script == nullptr) {
        is_before = is_lower = true;
        continue;
      }
      if (is_before) {
        attach_script((*stack_)[owner_of_prescripts()],
                      is_lower ? &Scripts::pre_sub : &Scripts::pre_sup, script, stack_->arena());
      } else {
        add_scripts(is_lower ? script : nullptr, is_lower ? nullptr : script);
      }
      is_lower = !is_lower;
    }
  }

  /// A word and a group take their scripts from their last token.
  [[nodiscard]] std::size_t owner_of_prescripts() const {
    const Token& last = (*stack_)[stack_->size() - 1];
    const bool is_one =
        last.is_letter || last.role == Role::close || !(*stack_)[schema_->first].is_operand();
    return is_one ? stack_->size() - 1 : schema_->first;
  }

  void decorate(Row* mark, bool is_under) {
    if (mark->tokens.empty()) return;
    if (stack_->size() == schema_->first) {
      return add_scripts(is_under ? mark : nullptr, is_under ? nullptr : mark);
    }
    decorate_row(stack_->take_row(schema_->first), mark, is_under);
  }

  void decorate_row(Row* base, Row* mark, bool is_under) {
    const Token* sign = mark->sole();
    const char32_t accent =
        sign != nullptr && sign->is_bare() && !sign->is_word ? accent_of(*sign, is_under) : 0;
    join_names(*base, stack_->survey, *lexicon_, stack_->arena());
    if (is_among(accent, U"\u20D7\u20E1\u0311") && names_points(*base)) join_points(*base);
    Token* token = base->sole();
    // A bar that links to its definition is the conjugate, and no part of a name.
    const bool is_operation = accent == combining_bar && sign->link != nullptr &&
                              sign->link->patterns == nullptr &&
                              sign->link->title.find("conjugate") != npos;
    if (token == nullptr || is_operation || !takes_mark(*token, accent)) {
      stack_->push({.role = is_under ? Role::under : Role::over,
                    .code = accent,
                    .first = base,
                    .second = mark});
      return;
    }
    // The base is no row after all.
    base->tokens = {};
    Token& pushed = stack_->push(*token);
    if (accent != 0 && pushed.role == Role::name) return add_accent(pushed, accent);
    stack_->attach(is_under ? &Scripts::sub : &Scripts::sup, mark);
  }

  static char32_t accent_of(const Token& mark, bool is_under) {
    return combining_accent(mark.code, is_under);
  }

  static bool takes_mark(const Token& base, char32_t accent) {
    // Each accent copies the name, so a pile of them would take quadratic room.
    constexpr std::size_t longest_accented = 64;
    if (base.text.size() > longest_accented) return false;
    if (base.role == Role::name)
      return accent != 0 || base.use() >= Use::operator_name || base.is_word;
    return base.role == Role::sign || base.role == Role::bar || base.role == Role::close;
  }

  /// Two or three capitals under an arrow or an arc name a ray, a line or an arc.
  static bool names_points(const Row& base) {
    return base.tokens.size() >= 2 && base.tokens.size() <= 3 &&
           std::ranges::all_of(base.tokens, [](const Token& token) {
             return token.is_letter && token.is_bare() && is_latin(token.code) &&
                    is_capital(token.code);
           });
  }

  void join_points(Row& base) const {
    std::string name;
    for (const Token& point : base.tokens) name += point.text;
    base.tokens = base.tokens.first(1);
    base.tokens.front().text = stack_->arena().keep(name);
  }

  void add_accent(Token& name, char32_t accent) const {
    if (name.use() == Use::limit && (accent == combining_bar || accent == 0x332)) {
      return take_entry(name, lexicon_->find(accent == combining_bar ? "limsup" : "liminf"));
    }
    // The dot of an i gives way to the accent.
    std::string text(name.text == "ı" ? "i" : (name.text == "ȷ" ? "j" : name.text));
    utf8::append(text, accent);
    name.text = stack_->arena().keep(text);
    name.is_letter = name.is_from_text = false;
    name.is_vector |=
        accent == combining_arrow || (accent == 0x302 && is_among(name.code, U"ijkıȷ"));
    name.entry = lexicon_->find(name.text);
  }

  const Schema* schema_;
  const Lexicon* lexicon_;
  TokenStack* stack_;
};

}  // namespace

void push_schema(const Schema& schema, const Lexicon& lexicon, TokenStack& stack) {
  SchemaWriter(schema, lexicon, stack).write();
}

}  // namespace mathstream::presentation
