#pragma once

namespace mathstream {

/// Empties a hash table. clear() would keep the buckets of the largest formula, and wipe them for
/// every later one.
template <typename Table>
void empty_out(Table& table) {
  if (!table.empty()) table = Table();
}

}  // namespace mathstream
