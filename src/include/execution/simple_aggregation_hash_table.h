#pragma once

#include <vector>

#include "execution/containers/group_array.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/spill/spill_file.h"

namespace tuff {

/// The groups of an aggregation and their running aggregates. It knows what each aggregate means,
/// NULLs included, and that NULL keys form one group. Once memory is full, the rows of further
/// groups are put off, and sorted so that those groups can be finished one after another.
class SimpleAggregationHashTable {
 public:
  /// Walks the groups in no promised order. It starts before the first.
  class Iterator {
   public:
    /// An iterator over nothing, to be assigned to later.
    Iterator() = default;

    /// Moves to the next group. At the end it returns false, and goes on doing so.
    bool Next();

    /// The current group's key, and one result for each aggregate. They throw unless the last Next
    /// returned true, and are valid until the next.
    const Tuple& GetKey() const;
    const Tuple& GetAggregates() const;

   private:
    friend class SimpleAggregationHashTable;
    void RequireGroup() const;

    const SimpleAggregationHashTable* table_ = nullptr;
    size_t next_group_ = 0;
    bool on_group_ = false;
    Tuple key_;
    Tuple aggregates_;
    SpillFile::Reader finished_;
  };

  explicit SimpleAggregationHashTable(const AggregationPlanNode& plan);

  /// Adds one input row to the group with this key, which is made if it is new. `key` is from the
  /// plan's GetGroupBy() and `arguments` from its GetArguments().
  void InsertCombine(const Tuple& key, const Tuple& arguments);

  /// Makes the group with the empty key, if it is new, and adds no row to it: its counts are 0 and
  /// its other aggregates NULL. Throws if the plan has a GROUP BY.
  void InsertEmptyGroup();

  bool IsEmpty() const { return groups_.Size() == 0 && finished_ == nullptr; }
  void Clear();

  /// Call it after the last insertion.
  Iterator Scan();

 private:
  struct InputRow {
    Tuple key;
    Tuple arguments;
  };
  static constexpr size_t kBatchSize = 32;

  void CombineNow(const Tuple& key, const Tuple& arguments);
  void CombineBatch();
  [[noreturn]] void FailOnWidth(const Tuple& key, const Tuple& arguments) const;
  void FinishPutOffGroups();
  void MoveGroupsToFile();

  GroupArray groups_;
  // Once the groups outgrow the cache, rows wait here, so that their groups are fetched together.
  std::vector<InputRow> batch_;
  size_t batch_size_ = 0;
  RowSorter put_off_;                    // Each row is a key and its arguments.
  std::unique_ptr<SpillFile> finished_;  // If set, it has all the groups.
  Tuple joined_;
  std::string sort_key_;
};

}  // namespace tuff
