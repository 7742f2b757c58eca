#pragma once

#include <memory>
#include <vector>

#include "mathstream/events.hpp"
#include "mathstream/options.hpp"
#include "object/assembler.hpp"
#include "shapes/emitter.hpp"
#include "write/writer.hpp"

namespace mathstream::pipeline {

/// One shape of output: its emitter, and the writers that suit it.
class Output {
 public:
  struct Target {
    std::unique_ptr<write::Writer> writer;
    object::WritingCost cost;
  };

  /// `subscriber` may be null.
  Output(Options options, Diagnostics& diagnostics, Subscriber* subscriber);

  [[nodiscard]] shapes::Emitter& emitter() const { return *emitter_; }
  const Target& target_for(Format format);

 private:
  Options options_;
  Diagnostics* diagnostics_;
  std::unique_ptr<shapes::Emitter> emitter_;
  /// By format.
  std::vector<Target> targets_;
};

}  // namespace mathstream::pipeline
