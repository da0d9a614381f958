#pragma once

#include <optional>
#include <vector>

#include "execution/row_sorter.h"
#include "execution/spill/spill_file.h"

namespace tuff {

/// The inner rows of a hash join that do not fit in memory: a hash table in a file.
///
/// The rows are sorted by the hash of their keys, and memory holds only the first hash of each
/// block. So a look-up is one read, however the keys are spread, and the outer rows stream past as
/// they do in memory. A Grace join would read the file in order, which is better once the system
/// can no longer cache it, but its executor has to partition the outer side too.
class SpilledJoinRows {
 public:
  /// Walks some of the rows.
  struct Cursor {
    SpillFile::Reader reader;
    std::optional<Tuple> wanted_key;  ///< Nothing for every row.
    uint64_t wanted_hash = 0;
    Tuple stored;
  };

  SpilledJoinRows(size_t key_width, size_t row_width)
      : row_width_(row_width), unsorted_(row_width + key_width + 1) {}

  /// Not after Find.
  void Insert(const Tuple& key, const Tuple& row, size_t number);
  /// Points `*cursor` at the rows with this key or, with a null pointer, at all of them.
  void Find(const Tuple* key, Cursor* cursor);
  /// Gives the cursor's next row, and the number that it was inserted with.
  bool Next(Cursor* cursor, Tuple* row, size_t* number) const;

 private:
  void WriteBlocks();

  size_t row_width_;
  RowSorter unsorted_;  // Each row is followed by its key and its number.
  Tuple joined_;
  SpillFile file_;
  std::vector<uint64_t> first_hashes_;
  std::vector<uint64_t> block_starts_;  // And the end of the last block.
};

}  // namespace tuff
