#include "execution/contract/work_bounds.h"

#include <algorithm>

#include "catalog/catalog.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/nested_index_join_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "execution/plans/values_plan_node.h"

namespace tuff {
namespace {

/// A stored row takes more than its version, so no page has more rows than this.
constexpr uint64_t kMostRowsInPage = kPageSize / sizeof(Version);

uint64_t CountEntries(ExecutorContext* context, index_oid_t oid, const KeyRange& range) {
  const UncountedReads uncounted(context->GetTransaction());
  const Index& index = *context->GetCatalog()->GetIndex(oid)->index;
  uint64_t count = 0;
  for (IndexIterator it = index.Scan(context->GetTransaction(), range); it.Next();) {
    ++count;
  }
  return count;
}

uint64_t CountMatches(ExecutorContext* context, const NestedIndexJoinPlanNode& join,
                      const Tuple& outer) {
  KeyRange range;
  try {
    join.GetKey().Evaluate(outer, &range.prefix);
  } catch (const Error&) {
    return 0;  // The join is about to meet the same error, and should be the one to report it.
  }
  return CountEntries(context, join.GetIndexOid(), range);
}

/// How an operator's output must keep pace with its input.
enum class Pace {
  kStreaming,  ///< It reads on as it emits.
  kBlocking,   ///< It needs all its input before it can emit anything.
  kFree,       ///< It may do either.
};

Pace PaceOf(PlanType type) {
  switch (type) {
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
    case PlanType::kFilter:
    case PlanType::kProjection:
    case PlanType::kLimit:
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
      return Pace::kStreaming;
    case PlanType::kAggregation:
    case PlanType::kSort:
    case PlanType::kTopN:
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      return Pace::kBlocking;
    case PlanType::kValues:
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation:
      break;
  }
  return Pace::kFree;
}

}  // namespace

WorkBounds::WorkBounds(ExecutorContext* context, const AbstractPlanNode* plan,
                       std::vector<const Activity*> children)
    : context_(context), plan_(plan), children_(std::move(children)) {}

void WorkBounds::OnChildInit(size_t child) {
  if (child == 1 && (Is(PlanType::kHashJoin) || Is(PlanType::kBlockNestedLoopJoin))) {
    const uint64_t blocks = Is(PlanType::kHashJoin) ? 0 : children_[0]->rows / BlockSize();
    if (children_[1]->inits > 2 * blocks + kSlack) {
      Fail(Breach::kRereadsInner,
           fmt::format("it has started its inner side {} times for {} outer row(s)",
                       children_[1]->inits, children_[0]->rows));
    }
  }
  const bool is_inner = child == 1 && IsLoopJoin();
  const uint64_t needed = is_inner ? 2 * children_[0]->rows : 1;
  if (children_[child]->inits > needed + kSlack) {
    Fail(Breach::kNeverEnds,
         is_inner ? fmt::format("the inner side was restarted {} times for {} outer row(s)",
                                children_[1]->inits, children_[0]->rows)
                  : fmt::format("its input was restarted {} times after one Init",
                                children_[child]->inits));
  }
  if (is_inner) {
    outer_rows_since_inner_init_ = 0;
  }
}

void WorkBounds::OnChildRow(size_t child, const Tuple& row) {
  ++child_rows_;
  if (Is(PlanType::kLimit)) {
    const auto& limit = static_cast<const LimitPlanNode&>(*plan_);
    if (children_[0]->rows > int128_t{limit.GetOffset()} + limit.GetLimit() + kSlack) {
      Fail(Breach::kDrainsChild,
           fmt::format("it has pulled {} rows from its child for LIMIT {} OFFSET {}",
                       children_[0]->rows, limit.GetLimit(), limit.GetOffset()));
    }
  } else if (IsLoopJoin() && child == 0) {
    const bool inner_is_empty = children_[1]->ended && children_[1]->rows == 0;
    if (++outer_rows_since_inner_init_ >= int128_t{BlockSize()} + kSlack && !inner_is_empty) {
      Fail(Is(PlanType::kNestedLoopJoin) ? Breach::kBuffersRows : Breach::kExceedsBlock,
           fmt::format("it has pulled {} outer rows without restarting the inner side",
                       outer_rows_since_inner_init_));
    }
  } else if (Is(PlanType::kNestedIndexJoin)) {
    const uint64_t found =
        CountMatches(context_, static_cast<const NestedIndexJoinPlanNode&>(*plan_), row);
    join_matches_ += found;
    most_matches_of_one_row_ = std::max(most_matches_of_one_row_, found);
  }
}

void WorkBounds::OnReturn(const ReadCounts& reads) {
  own_reads_ = reads;
  for (const Activity* child : children_) {
    own_reads_ -= child->reads;
  }
  if (!Is(PlanType::kIndexScan) && !Is(PlanType::kNestedIndexJoin)) {
    return;
  }
  if (own_reads_.rows_scanned > kSlack) {
    Fail(Breach::kScansTable, fmt::format("it has read {} rows by scanning the table, not through "
                                          "the index",
                                          own_reads_.rows_scanned));
  }
  if (own_reads_.index_entries > kSlack &&
      own_reads_.index_entries > 2 * EntriesNeeded() + kSlack) {
    Fail(Breach::kIgnoresKey, fmt::format("it has read {} index entries, where {} can match",
                                          own_reads_.index_entries, EntriesNeeded()));
  }
}

void WorkBounds::OnRow(uint64_t emitted) {
  OnEnd();  // A blocking operator must have read everything by its first row, too.
  if (Is(PlanType::kHashJoin) && children_[1]->inits == 0) {
    Fail(Breach::kChildNotInitialised,
         "it answered without starting its inner side after this Init");
  }
  if (emitted > MostRowsPossible()) {
    Fail(Breach::kNeverEnds,
         fmt::format("it has emitted {} rows, which is more than its input can give", emitted));
  }
  if (PaceOf(plan_->GetType()) != Pace::kStreaming) {
    return;
  }
  const uint64_t progress = InputProgress();
  rows_without_progress_ = progress == progress_at_last_row_ ? rows_without_progress_ + 1 : 0;
  progress_at_last_row_ = progress;
  if (rows_without_progress_ > kSlack + 2 * MostRowsFromOneInputRow()) {
    Fail(Breach::kBuffersRows,
         fmt::format("it has emitted {} rows in a row without reading any, so it read them ahead",
                     rows_without_progress_));
  }
}

void WorkBounds::OnEnd() const {
  if (PaceOf(plan_->GetType()) != Pace::kBlocking || children_.empty() || children_[0]->ended) {
    return;
  }
  if (Is(PlanType::kTopN) && static_cast<const TopNPlanNode&>(*plan_).GetCount() == 0) {
    return;
  }
  if (children_[0]->inits == 0) {
    Fail(Breach::kChildNotInitialised, "it answered without starting its child after this Init");
  }
  Fail(
      Breach::kLeavesInputUnread,
      fmt::format("it answered after reading {} row(s), before its child's Next had returned false",
                  children_[0]->rows));
}

uint64_t WorkBounds::MostRowsPossible() {
  switch (plan_->GetType()) {
    case PlanType::kValues:
      return static_cast<const ValuesPlanNode&>(*plan_).GetRows().size();
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
      return context_->GetCatalog()->GetTable(*plan_->GetRidSource())->heap->PageCount() *
                 kMostRowsInPage +
             kSlack;
    case PlanType::kNestedLoopJoin:
      return children_[0]->longest_pass * children_[1]->longest_pass + kSlack;
    case PlanType::kHashJoin:
    case PlanType::kBlockNestedLoopJoin:
      return (children_[0]->longest_pass + 1) * (children_[1]->longest_pass + 1) + kSlack;
    case PlanType::kUnionAll:
      return child_rows_ + kSlack;
    case PlanType::kNestedIndexJoin: {
      const auto& join = static_cast<const NestedIndexJoinPlanNode&>(*plan_);
      return join_matches_ + (KeepsUnmatchedOuter(join.GetJoinType()) ? child_rows_ : 0) + kSlack;
    }
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      return 1;
    case PlanType::kFilter:
    case PlanType::kProjection:
    case PlanType::kLimit:
    case PlanType::kAggregation:
    case PlanType::kSort:
    case PlanType::kTopN:
    case PlanType::kDistinct:
    case PlanType::kSetOperation:
      break;
  }
  return children_[0]->longest_pass + kSlack;
}

uint64_t WorkBounds::BlockSize() const {
  return Is(PlanType::kBlockNestedLoopJoin)
             ? static_cast<const BlockNestedLoopJoinPlanNode&>(*plan_).GetBlockSize()
             : 1;
}

uint64_t WorkBounds::MostRowsFromOneInputRow() const {
  if (Is(PlanType::kHashJoin)) {
    return children_[1]->longest_pass;
  }
  return Is(PlanType::kBlockNestedLoopJoin) ? std::min(BlockSize(), children_[0]->rows)
                                            : most_matches_of_one_row_;
}

uint64_t WorkBounds::InputProgress() const {
  if (Is(PlanType::kHashJoin) || Is(PlanType::kBlockNestedLoopJoin)) {
    return child_rows_;
  }
  return children_.empty() ? own_reads_.rows_scanned + own_reads_.rows_fetched
                           : children_.back()->rows;
}

uint64_t WorkBounds::EntriesNeeded() {
  if (Is(PlanType::kNestedIndexJoin)) {
    return join_matches_;
  }
  if (!entries_in_range_) {
    const auto& scan = static_cast<const IndexScanPlanNode&>(*plan_);
    entries_in_range_ = CountEntries(context_, scan.GetIndexOid(), scan.GetRange());
  }
  return *entries_in_range_;
}

void WorkBounds::Fail(Breach breach, const std::string& evidence) const {
  throw ContractViolation(breach, *plan_, evidence);
}

}  // namespace tuff
