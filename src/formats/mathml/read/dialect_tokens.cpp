// The tokens of other programs: SymPy's functions, and query variables.
#include "formats/mathml/read/tokens.hpp"
#include "support/ascii.hpp"
#include "vocabulary/query_variables.hpp"

namespace mathstream::read::mathml {

namespace query_variable = vocabulary::query_variable;

[[gnu::noinline]] void Tokens::start_dialect(const Frame& frame, std::string_view name) {
  element_name_.assign(name);
  if (frame.element->syntax != Syntax::query_variable) return;
  query_namespace_ = query_variable::namespace_for(
      reading_->inherited.uri_of(split_name(name).prefix).value_or(""));
}

[[gnu::noinline]] std::optional<Child> Tokens::end_dialect(const Frame& frame, bool is_head) {
  const Syntax syntax = frame.element->syntax;
  if (syntax == Syntax::query_variable) return push_query_variable();
  const std::string_view name = split_name(element_name_.view()).local;
  if (syntax == Syntax::unknown_function) {
    if (recording_ || !is_blank(part_.text)) {
      reading_->fail_at(frame.offset,
                        concat("unknown element ", in_brackets(element_name_.view())));
    }
  } else if (!is_head || !is_one_of(name, {"a", "ms", "mn", "none"}) ||
             recorder_.markup().find('<', 1) != npos || recorder_.markup().ends_with('>') ||
             !is_blank(part_.text)) {
    // A function may happen to have the name of a presentation element, but only an empty one.
    return std::nullopt;
  }
  reading_->warn(Warning::unknown_function);
  return push_variable(name, !type_.empty());
}

Child Tokens::push_query_variable() {
  std::string name(name_.empty() ? std::string_view(part_.text) : name_.view());
  collapse_space(name);
  if (name.empty()) name = query_variable::made_up_name(++unnamed_queries_);
  object::Window& window = reading_->window;
  window.begin(Kind::attribution);
  window.begin(Kind::pairs);
  window.push("mathmlkeys.alternate-representation"_symbol);
  window.push_foreign(query_variable::encoding, query_variable::markup(query_namespace_, name));
  window.end(Kind::pairs);
  Child child = push_variable(name, true);
  window.end(Kind::attribution);
  child.attributed = true;
  return child;
}

}  // namespace mathstream::read::mathml
