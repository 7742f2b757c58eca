// TSV, CSV and JSON Lines, with and without a field, in files and in a mapper's splits.
#include <array>

#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using mathstream::Emit;
  using enum mathstream::SourceKind;
  fuzz::Input input(data, size);
  const test::Source source = std::array<test::Source, 5>{{{"input"},
                                                           {"input.csv"},
                                                           {"input", member},
                                                           {"input", split},
                                                           {"input", xml_split}}}[input.below(5)];
  const bool is_split = source.kind == split || source.kind == xml_split;
  const char* field = std::array{"", "formula", "1", "3"}[input.below(4)];
  mathstream::Options options =
      input.options(static_cast<Emit>(is_split ? 1 + input.below(2) : input.below(4)));
  options.keyed = is_split;
  options.field = field;
  const unsigned extra = input.below(6);
  if (extra < 2) options.encoding = extra == 0 ? "windows-1252" : "Shift_JIS";
  options.escaped = extra == 2;
  fuzz::convert_both_ways(input.text(), options, 1 + input.below(13), source);
  return 0;
}
