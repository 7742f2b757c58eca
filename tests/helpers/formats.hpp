#pragma once

#include <string>
#include <string_view>

#include "helpers/conversion.hpp"

namespace test {

/// Bytes from pairs of hexadecimal digits, with text in single quotes as it stands.
std::string bytes(std::string_view hexadecimal);

/// What an input is read as: its terms with ` ; ` between, a failure as `fails at line:column:
/// message`.
std::string reading(std::string_view input, const Options& options = writing(Format::openmath),
                    Ids ids = Ids::show);

/// The objects of `xml`, written in `format` and read back as XML.
std::string through(Format format, const std::string& xml, Options options = {});

/// Why the object `xml` does not come back from `format` as it was, but for what is documented to
/// change; or nothing.
std::string loss_through(Format format, const std::string& xml, const Options& options = {});

}  // namespace test
