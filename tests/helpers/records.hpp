#pragma once

#include <string>
#include <string_view>

namespace test {

/// An FMathL record from a shorthand. `(Type item ... field=part ...)` is a node, whose items fill
/// its linked list. A word is an `Integer`, an atom if it is capitalised and has several letters,
/// or else the `Var` of that name; `'text'` is a `MathString`. `@a(...)` labels a node, and `@a`
/// stands for it again.
std::string record(std::string_view shorthand);

/// The types of a record's expressions, in the order of their statements.
std::string types_in(const std::string& record);

/// Checks `free` on each expression of a record against its parts and its `binds`, by the rule of
/// the paper, and that no two `Var`s have one name. Throws if they are wrong. Gives the names of
/// the first node's free variables, in order.
std::string free_variables(const std::string& record);

}  // namespace test
