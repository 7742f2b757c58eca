#include "formats/openmath/format.hpp"

#include "formats/openmath/write/writer.hpp"

namespace mathstream::formats::openmath {
namespace {

std::unique_ptr<write::Writer> make_writer(const Options& /*options*/,
                                           Diagnostics& /*diagnostics*/) {
  return std::make_unique<write::openmath::Writer>();
}

}  // namespace

constinit const Definition definition{
    .format = Format::openmath,
    .name = "openmath",
    .title = "OpenMath",
    .is_input = true,
    .streams = true,
    .writing_cost = {.bytes_per_event = 0, .prefers_whole = false},
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::openmath
