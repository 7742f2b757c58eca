// The presentation reader: it never fails on well-formed presentation markup, and gives valid
// OpenMath, the same for any reads, that every writer can write.
#include "helpers/presentation.hpp"

#include <array>
#include <string>

#include "input.hpp"
#include "support/utf8.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using mathstream::Format;
  fuzz::Input input(data, size);
  mathstream::Options options = input.options(mathstream::Emit::lines);
  options.to = Format::openmath;
  options.infer = true;
  if (input.below(2) == 0) options.from = Format::presentation;
  const bool is_markup = input.text().starts_with('<');
  const std::string text = is_markup ? std::string(input.text()) : test::presentation(input.text());

  const test::Result result = fuzz::convert_both_ways(text, options, 1 + input.below(40));
  for (const std::string& object : result.lines()) test::term(object, test::Ids::show);
  const bool has_only_tokens = !is_markup &&
                               input.text().find_first_of("\\`") == std::string::npos &&
                               mathstream::utf8::is_xml_text(input.text());
  for (const std::string& failure : result.failures) {
    fuzz::require(!has_only_tokens || failure.find("--max-depth") != std::string::npos,
                  "nothing fails");
  }
  const std::array others{Format::mathml, Format::popcorn, Format::om_json, Format::fmathl};
  options.to = others[input.below(others.size())];
  fuzz::require(test::convert(text, options).totals.inferred == result.totals.inferred,
                "every writer takes it");
  return 0;
}
