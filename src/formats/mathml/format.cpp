#include "formats/mathml/format.hpp"

#include "formats/mathml/write/writer.hpp"

namespace mathstream::formats::mathml {
namespace {

std::unique_ptr<write::Writer> make_writer(const Options& options, Diagnostics& /*diagnostics*/) {
  return std::make_unique<write::mathml::Writer>(options);
}

}  // namespace

constinit const Definition definition{
    .format = Format::mathml,
    .name = "mathml",
    .title = "Content MathML",
    .is_input = true,
    .streams = true,
    .writing_cost = {.bytes_per_event = 72, .prefers_whole = true},
    .make_writer = make_writer,
};

constinit const Definition strict_definition{
    .format = Format::strict_mathml,
    .name = "strict-mathml",
    .title = "Strict Content MathML",
    .streams = true,
    .writing_cost = {.bytes_per_event = 72, .prefers_whole = false},
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::mathml
