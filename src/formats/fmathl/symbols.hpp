#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "object/event.hpp"
#include "support/arena.hpp"

/// The symbols of OpenMath that FMathL's atoms and `MathString`s stand for.
namespace mathstream::formats::fmathl {

/// The dictionary of what only FMathL has: its types of layout, their fields, and its atoms.
inline constexpr std::string_view cd = "fmathl";
/// The dictionary of the names that a record uses and does not define.
inline constexpr std::string_view names_cd = "fmathl_names";

/// Operators for what only OpenMath has. They are told by their address, so the symbol of the same
/// name in an object is not taken for one.
namespace carrier {
inline constexpr object::Symbol attribution{cd, "attribution"};
inline constexpr object::Symbol error{cd, "error"};
inline constexpr object::Symbol bytes{cd, "bytes"};
inline constexpr object::Symbol foreign{cd, "foreign"};
inline constexpr object::Symbol reference{cd, "reference"};
}  // namespace carrier

/// The name of `symbol` if it is of `cd`, and else empty.
std::string_view own_name(const object::Symbol* symbol);

/// Null if there is no such atom.
const object::Symbol* symbol_of_atom(std::string_view atom, Arena& arena);
/// The atom of `RelationSymbols` for `symbol`, or empty.
std::string_view relation_atom(const object::Symbol* symbol);
/// Whether `name` is an atom that has no other meaning than its symbol in `cd`.
bool is_layout_atom(std::string_view name);

/// The number or symbol that a `MathString` stands for. `text` is valid UTF-8.
object::Event meaning_of(std::string_view text, Arena& arena);
/// The text that `meaning_of` takes for `symbol`.
std::string text_for(const object::Symbol& symbol);

}  // namespace mathstream::formats::fmathl
