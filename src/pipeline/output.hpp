#pragma once

#include <map>
#include <memory>

#include "mathstream/events.hpp"
#include "mathstream/options.hpp"
#include "shapes/emitter.hpp"
#include "write/writer.hpp"

namespace mathstream::pipeline {

/// One shape of output: its emitter, and the writers that suit it.
class Output {
 public:
  /// `subscriber` may be null.
  Output(Options options, Diagnostics& diagnostics, Subscriber* subscriber);

  [[nodiscard]] shapes::Emitter& emitter() const { return *emitter_; }
  write::Writer& writer_for(Format format);

 private:
  Options options_;
  Diagnostics* diagnostics_;
  std::unique_ptr<shapes::Emitter> emitter_;
  std::map<Format, std::unique_ptr<write::Writer>> writers_;
};

}  // namespace mathstream::pipeline
