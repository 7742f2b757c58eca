#include "formats/presentation/format.hpp"

namespace mathstream::formats::presentation {

constinit const Definition definition{
    .format = Format::presentation,
    .name = "presentation",
    .title = "Presentation MathML",
    .is_input = true,
};

}  // namespace mathstream::formats::presentation
