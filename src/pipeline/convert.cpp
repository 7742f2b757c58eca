#include "mathstream/convert.hpp"

#include <utility>

namespace mathstream {
namespace {

struct Collector final : Receiver {
  void write(std::string_view output) override { conversion.output += output; }
  void report(const Failure& failure) override { conversion.failures.push_back(failure); }

  Conversion conversion;
};

}  // namespace

Conversion convert(std::string_view input, const Options& options) {
  Collector collector;
  Converter converter(options, collector);
  converter.push(input);
  collector.conversion.error = converter.end();
  converter.finish();
  collector.conversion.totals = converter.totals();
  return std::move(collector.conversion);
}

}  // namespace mathstream
