// The fast lane against Expat: the same events, and the same results and failures.
#include "helpers/xml_events.hpp"
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::Input input(data, size);
  mathstream::Options options = input.options(mathstream::Emit::jsonl);
  options.keep_ids = input.below(2) == 0;
  options.keep_annotations = input.below(2) == 0;

  const std::optional<std::string> events = test::events_by_lane(input.text());
  fuzz::require(!events || events == test::events_by_expat(input.text()), "the same events");

  const test::Result by_lane = test::convert(input.text(), options);
  options.parser = mathstream::Parser::expat;
  const test::Result by_expat = test::convert(input.text(), options);
  fuzz::require(by_lane.output == by_expat.output, "the same output");
  fuzz::require(by_lane.totals.warnings == by_expat.totals.warnings, "the same warnings");
  fuzz::require(by_lane.failures == by_expat.failures, "the same failures");
  return 0;
}
