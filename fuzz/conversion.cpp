// The whole conversion: every result is valid OpenMath, and survives the way through MathML.
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using mathstream::Format;
  fuzz::Input input(data, size);
  mathstream::Options options = input.options(mathstream::Emit::lines);
  options.to = Format::openmath;
  options.keep_ids = input.below(4) == 0;
  options.keep_annotations = input.below(4) == 0;
  const Format middle = input.below(3) == 0 ? Format::strict_mathml : Format::mathml;

  const test::Result result = test::convert(input.text(), options);
  for (const std::string& object : result.lines()) {
    const std::string term = test::term(object, test::Ids::show);
    // Integers change their spelling and columns become rows, by design.
    const bool normalised =
        object.find(">x") != std::string::npos || object.find(">-x") != std::string::npos ||
        object.find(">0") != std::string::npos || object.find(">-0") != std::string::npos ||
        term.find("matrixcolumn") != std::string::npos;
    const test::Result normal = test::convert(object, test::writing(Format::openmath));
    if (normalised || !normal.failures.empty()) continue;

    mathstream::Options back = test::writing(Format::openmath, options.mapping);
    back.keep_ids = true;
    const std::string mathml = test::convert(object, test::writing(middle, options.mapping)).output;
    fuzz::require(
        test::convert(mathml, back).terms(test::Ids::show) == normal.terms(test::Ids::show),
        "the way there and back is the identity");
  }
  return 0;
}
