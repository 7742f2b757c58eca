#include "pipeline/batch.hpp"

namespace mathstream::pipeline {

void make_way_for_slice(Buffer& input, std::uint64_t offset) {
  constexpr std::size_t room_in_front = 2 * Slice::usual_size;
  constexpr std::size_t cache_line = 64;
  input.clear();
  const char* const front = input.room(room_in_front + 4 * Slice::usual_size).data();
  // The kernel copies a file up to four times as fast to a place that is aligned as its source is.
  input.commit(room_in_front + (offset - reinterpret_cast<std::uintptr_t>(front)) % cache_line);
}

void deliver(const Batch& batch, Delivery& delivery) {
  if (batch.opening) delivery.open(*batch.opening);
  delivery.write(batch.output.view());
  for (const Failure& failure : batch.failures) delivery.report(failure);
  delivery.place_warnings(batch.warned,
                          [&batch](std::size_t kind) { return batch.first_warned[kind]; });
  delivery.count(batch.tally);
  if (batch.closing) delivery.close(*batch.closing);
}

}  // namespace mathstream::pipeline
