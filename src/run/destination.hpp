#pragma once

#include <memory>
#include <string>
#include <vector>

#include "dumps/sink/folder_sink.hpp"
#include "dumps/sink/sink.hpp"
#include "mathstream/run.hpp"

namespace mathstream::runs {

struct Destination {
  std::unique_ptr<sink::Sink> sink;
  /// The same object, if the output is a folder.
  sink::FolderSink* folder = nullptr;
};

/// Decides what kind of output `job` asks for, checks that it harms no input, and opens it.
Destination open_destination(const Job& job, const Options& options);

/// For each input, what it is called in an output that mirrors the inputs.
std::vector<std::string> mirror_names(const std::vector<std::string>& inputs);

inline bool keeps_text(const Options& options) {
  return options.emit == Emit::document || options.emit == Emit::annotate;
}

}  // namespace mathstream::runs
