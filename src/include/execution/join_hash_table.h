#pragma once

#include <span>
#include <vector>

#include "execution/containers/tuple_table.h"
#include "execution/plans/hash_join_plan_node.h"
#include "execution/spill/spilled_join_rows.h"

namespace tuff {

/// The inner rows of a hash join, by key. Each has a mark, for the joins that emit unmatched ones.
/// If they do not fit in memory, they move to a temporary file.
class JoinHashTable {
 public:
  /// Walks some of the rows, those of one key in the order of their insertion. It starts before the
  /// first.
  class Iterator {
   public:
    /// An iterator over nothing, to be assigned to later.
    Iterator() = default;

    /// Moves to the next row. At the end it returns false, and goes on doing so.
    bool Next();

    /// These throw unless the last Next returned true. The row is valid until the next.
    const Tuple& GetRow() const {
      RequireRow();
      return row_;
    }
    void MarkMatched();

   private:
    friend class JoinHashTable;
    bool NextSpilled();
    void RequireRow() const {
      if (current_ == kNoRow) [[unlikely]] {
        FailWithoutRow();
      }
    }
    [[noreturn]] static void FailWithoutRow();

    JoinHashTable* table_ = nullptr;
    bool wants_unmatched_ = false;
    size_t current_ = kNoRow;
    size_t next_ = kNoRow;
    Tuple row_;
    SpilledJoinRows::Cursor cursor_;
  };

  explicit JoinHashTable(const HashJoinPlanNode& plan);

  /// A row whose key has a NULL in it is kept too, although no Find will give it. All rows must be
  /// inserted before the first Find.
  void Insert(const Tuple& key, const Tuple& row);
  void Clear();

  /// Points `*matches` at the rows with this key. As with SQL's `=`, a NULL finds nothing.
  void Find(const Tuple& key, Iterator* matches);
  /// Points `*unmatched` at the rows that have no mark.
  void FindUnmatched(Iterator* unmatched);

 private:
  friend class ReadAhead;

  static constexpr size_t kNoRow = SIZE_MAX;

  /// The rows of one key are a list through `next_of_key_`.
  struct Chain {
    size_t first;
    size_t last;
  };

  /// If so, a row has its key's number, and a look-up saves two trips to memory.
  bool HasUniqueKeys() const { return chains_.size() == rows_.Size(); }
  size_t Bytes() const;
  /// Brings into the cache what Insert or Find will read for keys with these hashes.
  void Prefetch(std::span<const uint64_t> hashes) const;
  void CheckKey(const Tuple& key) const;
  void Spill();

  TupleTable keys_;
  LargeVector<Chain> chains_;
  RowArray rows_;
  LargeVector<size_t> next_of_key_;
  std::vector<bool> matched_;
  MemoryClaim memory_;
  std::unique_ptr<SpilledJoinRows> spilled_;  // If set, only `matched_` is still in memory.
};

}  // namespace tuff
