#pragma once

#include <vector>

#include "execution/plans/hash_join_plan_node.h"
#include "execution/tuple_table.h"

namespace tuff {

/// The inner rows of a hash join, by key. Each has a mark, for the joins that emit unmatched ones.
///
///   table.Insert(key, inner_row);
///   for (table.Find(key, &it); it.Next();) { Use(it.GetRow()); it.MarkMatched(); }
class JoinHashTable {
 public:
  /// Walks some of the rows in the order of their insertion. It starts before the first.
  class Iterator {
   public:
    /// An iterator over nothing, to be assigned to later.
    Iterator() = default;

    /// Moves to the next row. At the end it returns false, and goes on doing so.
    bool Next();

    /// These throw unless the last Next returned true. The row is valid until the next.
    const Tuple& GetRow() const;
    void MarkMatched();

   private:
    friend class JoinHashTable;
    void RequireRow() const;

    JoinHashTable* table_ = nullptr;
    bool wants_unmatched_ = false;
    size_t current_ = kNoRow;
    size_t next_ = kNoRow;
    Tuple row_;
  };

  explicit JoinHashTable(const HashJoinPlanNode& plan);

  /// A row whose key has a NULL in it is kept too, although no Find will give it.
  void Insert(const Tuple& key, const Tuple& row);
  void Clear();

  /// Points `*matches` at the rows with this key. As with SQL's `=`, a NULL finds nothing.
  void Find(const Tuple& key, Iterator* matches);
  /// Points `*unmatched` at the rows that have no mark.
  void FindUnmatched(Iterator* unmatched);

 private:
  static constexpr size_t kNoRow = SIZE_MAX;

  /// The rows of one key are a list through `next_of_key_`.
  struct Chain {
    size_t first;
    size_t last;
  };

  void CheckKey(const Tuple& key) const;

  TupleTable keys_;
  std::vector<Chain> chains_;
  RowArray rows_;
  std::vector<size_t> next_of_key_;
  std::vector<bool> matched_;
};

}  // namespace tuff
