#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mathstream/run.hpp"

namespace mathstream::runs {

struct Destination {
  enum class Kind : std::uint8_t {
    stream,  ///< Standard output, a pipe or a device.
    file,
    folder,
    archive,
    package,  ///< A zip that is one document, such as an EPUB.
  };

  Kind kind = Kind::stream;
  /// Empty for standard output.
  std::string path;
};

/// Decides what kind of output `job` asks for, and checks that it can be written and harms no
/// input.
Destination destination_of(const Job& job, const Options& options);

/// Throws if the report could not be written at the end of the run.
void check_report(const std::string& path);

/// For each input, what it is called in an output that mirrors the inputs.
std::vector<std::string> mirror_names(const std::vector<std::string>& inputs);

}  // namespace mathstream::runs
