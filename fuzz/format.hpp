#pragma once

#include "helpers/formats.hpp"
#include "input.hpp"

namespace fuzz {

/// Any input in `format` gives valid objects, the same for any reads, and each of them survives
/// the way through a format.
inline void read_format(mathstream::Format format, Input input) {
  using mathstream::Format;
  mathstream::Options options = input.options(mathstream::Emit::lines);
  options.from = format;
  options.to = Format::openmath;
  options.limits.held = std::size_t{1} << 20U;
  const std::size_t piece = 1 + 40 * input.below(4);
  const Format middle =
      std::array{format, Format::om_binary, Format::om_json, Format::fmathl}[input.below(4)];
  const test::Result result = convert_both_ways(input.text(), options, piece);

  test::Strings objects = result.lines();
  for (const std::string& object : objects) test::term(object, test::Ids::show);
  if (objects.empty()) return;
  options.from = Format::automatic;
  options.to = Format::popcorn;
  require(test::convert(objects.front(), options).lines().size() == 1, "Popcorn is one line");

  // An object that failed while it streamed may have a circle of references, or lead into another.
  const test::Result alone = test::convert(objects.front(), test::writing(Format::openmath));
  if (!alone.failures.empty() || !alone.totals.warnings.empty()) return;
  options.limits = {};
  const std::string loss = test::loss_through(middle, alone.output, options);
  require(loss.empty(), loss);
}

}  // namespace fuzz
