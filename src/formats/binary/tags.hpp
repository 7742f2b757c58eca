#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "formats/binary/packets.hpp"
#include "object/event.hpp"

namespace mathstream::formats::binary {

struct BinaryTag {
  formats::binary::Tag tag;
  object::Kind kind;
};

/// Every tag but `cdbase`, which is no element.
inline constexpr auto binary_tags = [] {
  using enum object::Kind;
  using Tag = formats::binary::Tag;
  return std::to_array<BinaryTag>({
      {Tag::apply, apply},
      {Tag::symbol, symbol},
      {Tag::variable, variable},
      {Tag::small_integer, integer},
      {Tag::object, object},
      {Tag::bind, bind},
      {Tag::variables, variables},
      {Tag::attribution, attribution},
      {Tag::pairs, pairs},
      {Tag::error, error},
      {Tag::big_integer, integer},
      {Tag::real, real},
      {Tag::bytes, bytes},
      {Tag::latin_string, string},
      {Tag::wide_string, string},
      {Tag::foreign, foreign},
      {Tag::internal_reference, reference},
      {Tag::external_reference, reference},
  });
}();

constexpr object::Kind kind_tagged(formats::binary::Tag tag) {
  return std::ranges::find(binary_tags, tag, &BinaryTag::tag)->kind;
}

constexpr formats::binary::Tag tag_of_compound(object::Kind kind) {
  return std::ranges::find(binary_tags, kind, &BinaryTag::kind)->tag;
}

}  // namespace mathstream::formats::binary
