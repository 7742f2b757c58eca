#pragma once

#include <map>
#include <memory>

#include "emit/emitter.hpp"
#include "mathstream/events.hpp"
#include "mathstream/options.hpp"
#include "write/writer.hpp"

namespace mathstream::pipeline {

/// One shape of output: its emitter, and the writers that suit it.
class Output {
 public:
  /// `subscriber` may be null.
  Output(Options options, Diagnostics& diagnostics, Subscriber* subscriber);

  [[nodiscard]] emit::Emitter& emitter() const { return *emitter_; }
  write::Writer& writer_for(Format format);

 private:
  Options options_;
  Diagnostics* diagnostics_;
  std::unique_ptr<emit::Emitter> emitter_;
  std::map<Format, std::unique_ptr<write::Writer>> writers_;
};

}  // namespace mathstream::pipeline
