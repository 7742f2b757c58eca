#include "pipeline/batch.hpp"

#include <algorithm>

#include "pipeline/fill.hpp"
#include "pipeline/whole_source.hpp"

namespace mathstream::pipeline {

void make_way_for_slice(Buffer& input, std::uint64_t offset) {
  constexpr std::size_t room_in_front = usual_postponed_size;
  constexpr std::size_t cache_line = 64;
  input.clear();
  const char* const front = input.room(room_in_front + 2 * usual_postponed_size).data();
  // The kernel copies a file up to four times as fast to a place that is aligned as its source is.
  input.commit(room_in_front + (offset - reinterpret_cast<std::uintptr_t>(front)) % cache_line);
}

void read_slice(Batch& batch, SpareBuffers& spare) {
  Slice& slice = batch.slice;
  if (slice.fill) fill_in(batch.input, slice.unread, slice.fill, slice.error);
  batch.text = batch.input.view().substr(slice.begin);
  if (!slice.whole) return;
  const std::string_view all = slice.whole->bytes(spare);
  const std::uint64_t given_end = slice.offset + batch.text.size();
  const std::uint64_t promised_end = given_end + slice.unread;
  const bool is_last = promised_end >= std::min(all.size(), slice.whole->promised_size());
  if (is_last && slice.whole->error()) slice.error = slice.whole->error();
  if (all.size() <= given_end) return slice.whole.reset();
  batch.text = all.substr(0, is_last ? all.size() : promised_end).substr(slice.offset);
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
