#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>

#include "mathstream/converter.hpp"
#include "support/buffer.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::pipeline {

/// Appends what `Converter::push_later` was promised, and sets `error` unless that is all of it.
inline void fill_in(Buffer& buffer, std::size_t size, const Converter::Fill& fill,
                    std::optional<SourceError>& error) {
  try {
    const std::size_t filled = fill(buffer.room(size));
    buffer.commit(filled);
    if (filled < size)
      error = SourceError{SourceError::Cause::broken_off, std::string(shrunk_source)};
  } catch (const std::runtime_error& fault) {
    if (const auto* damaged = dynamic_cast<const DamagedBytes*>(&fault)) buffer << damaged->bytes();
    error = SourceError{SourceError::Cause::broken_off, fault.what()};
  }
}

}  // namespace mathstream::pipeline
