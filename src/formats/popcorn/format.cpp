#include "formats/popcorn/format.hpp"

#include "formats/popcorn/write/writer.hpp"

namespace mathstream::formats::popcorn {
namespace {

std::unique_ptr<write::Writer> make_writer(const Options& options, Diagnostics& /*diagnostics*/) {
  return std::make_unique<write::popcorn::Writer>(options.limits.window);
}

}  // namespace

constinit const Definition definition{
    .format = Format::popcorn,
    .name = "popcorn",
    .title = "Popcorn",
    .extension = ".popcorn",
    .writing_cost = {.bytes_per_event = 128, .prefers_whole = true},
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::popcorn
