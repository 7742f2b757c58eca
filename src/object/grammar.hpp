// Which children each kind of term takes.
#pragma once

#include <cstdint>

#include "object/event.hpp"

namespace mathstream::object {

constexpr bool is_term(Kind kind) {
  return kind != Kind::object && kind != Kind::variables && kind != Kind::pairs &&
         kind != Kind::foreign;
}

/// What the next child of an element must be.
enum class Slot : std::uint8_t { none, term, value, symbol, variable, variables, pairs };

constexpr Slot next_slot(Kind parent, std::uint64_t children, bool is_bound) {
  switch (parent) {
    case Kind::object: return children == 0 ? Slot::term : Slot::none;
    case Kind::apply: return Slot::term;
    case Kind::bind:
      if (children == 1) return Slot::variables;
      return children < 3 ? Slot::term : Slot::none;
    case Kind::variables: return Slot::variable;
    case Kind::attribution:
      if (children == 1) return is_bound ? Slot::variable : Slot::term;
      return children == 0 ? Slot::pairs : Slot::none;
    case Kind::pairs: return children % 2 == 0 ? Slot::symbol : Slot::value;
    case Kind::error: return children == 0 ? Slot::symbol : Slot::value;
    default: return Slot::none;
  }
}

constexpr bool fits(Slot slot, Kind kind) {
  switch (slot) {
    case Slot::term: return is_term(kind);
    case Slot::value: return is_term(kind) || kind == Kind::foreign;
    case Slot::symbol: return kind == Kind::symbol;
    case Slot::variable: return kind == Kind::variable || kind == Kind::attribution;
    case Slot::variables: return kind == Kind::variables;
    case Slot::pairs: return kind == Kind::pairs;
    case Slot::none: break;
  }
  return false;
}

constexpr bool is_complete(Kind kind, std::uint64_t children) {
  switch (kind) {
    case Kind::bind: return children == 3;
    case Kind::attribution: return children == 2;
    case Kind::pairs: return children > 0 && children % 2 == 0;
    default: return children > 0;
  }
}

}  // namespace mathstream::object
