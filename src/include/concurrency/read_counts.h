#pragma once

#include <cstdint>

namespace tuff {

/// How much has been read. The contract checker judges operators by it.
struct ReadCounts {
  uint64_t rows_scanned = 0;   ///< Through a TableIterator.
  uint64_t rows_fetched = 0;   ///< By RID.
  uint64_t index_entries = 0;  ///< Returned by an index.

  void operator+=(const ReadCounts& other) {
    rows_scanned += other.rows_scanned;
    rows_fetched += other.rows_fetched;
    index_entries += other.index_entries;
  }

  void operator-=(const ReadCounts& other) {
    rows_scanned -= other.rows_scanned;
    rows_fetched -= other.rows_fetched;
    index_entries -= other.index_entries;
  }
};

}  // namespace tuff
