#include "execution/contract/contract_checker.h"

#include <algorithm>

#include "execution/contract/index_checks.h"
#include "execution/contract/row_checks.h"
#include "execution/contract/work_bounds.h"

namespace tuff {
namespace {

/// Follows the order of calls itself, and leaves the rest to RowChecks and WorkBounds.
class CheckedExecutor final : public AbstractExecutor {
 public:
  CheckedExecutor(ExecutorContext* context, const AbstractPlanNode& plan, ExecutorList children,
                  ContractChecker::Create create)
      : AbstractExecutor(context, &plan, {}), node_(&plan), row_checks_(&plan) {
    for (const std::unique_ptr<AbstractExecutor>& child : children) {
      auto* checked = &dynamic_cast<CheckedExecutor&>(*child);
      checked->parent_ = this;
      checked->position_ = checked_children_.size();
      checked_children_.push_back(checked);
    }
    executor_ = create(context, plan, std::move(children));
    is_bounded_ = dynamic_cast<const stand_in::Unbounded*>(executor_.get()) == nullptr;
  }

  /// Checks only the calls that come to `relay`. Its rows have been checked below it.
  CheckedExecutor(ExecutorContext* context, const AbstractPlanNode& plan,
                  std::unique_ptr<AbstractExecutor> relay)
      : AbstractExecutor(context, &plan, {}),
        node_(&plan),
        is_relay_(true),
        row_checks_(&plan),
        is_bounded_(false),
        executor_(std::move(relay)) {}

  void Init() override {
    ++activity_.inits;
    was_initialised_ = true;
    activity_.rows_in_pass = 0;
    activity_.ended = false;
    calls_after_end_ = 0;
    if (parent_ != nullptr && parent_->bounds_) {
      parent_->bounds_->OnChildInit(position_);
    }

    std::vector<const Activity*> child_activities;
    for (CheckedExecutor* child : checked_children_) {
      child->activity_ = {};
      child_activities.push_back(&child->activity_);
    }
    if (is_bounded_) {
      bounds_.emplace(GetContext(), node_, std::move(child_activities));
    }
    row_checks_.StartPass(GetTransaction()->GetSnapshot());
    reads_in_pass_ = {};

    const ReadCounts before = BeginCall();
    executor_->Init();
    EndCall(before);
  }

  bool Next(Tuple* tuple, RID* rid) override {
    CheckCaller(tuple, rid);
    if (activity_.ended) {
      return false;
    }
    if (!CallNext(tuple, rid)) {
      activity_.ended = true;
      if (!is_relay_) {
        CheckEnd(tuple, rid);
      }
      return false;
    }

    ++activity_.rows;
    activity_.longest_pass = std::max(activity_.longest_pass, ++activity_.rows_in_pass);
    if (!is_relay_) {
      CheckRow(*tuple, *rid);
    }
    if (parent_ != nullptr && parent_->bounds_) {
      parent_->bounds_->OnChildRow(position_, *tuple);
    }
    return true;
  }

  void Close() override { executor_->Close(); }

 private:
  /// More calls than this to an ended child, within one call to its parent, are an endless loop.
  static constexpr uint64_t kMostCallsAfterEnd = 1'000'000;

  void CheckCaller(const Tuple* tuple, const RID* rid) {
    const AbstractPlanNode& caller = parent_ != nullptr ? *parent_->node_ : *node_;
    const std::string_view callee = ToString(node_->GetType());
    if (activity_.inits == 0 || (parent_ != nullptr && !parent_->was_initialised_)) {
      throw ContractViolation(
          Breach::kChildNotInitialised, caller,
          parent_ == nullptr
              ? "Next was called before Init"
              : fmt::format("it called Next on its child {} without first calling the child's Init",
                            callee));
    }
    if (tuple == nullptr || rid == nullptr) {
      throw ContractViolation(Breach::kNullOutput, caller,
                              fmt::format("it passed a null pointer to the Next of {}", callee));
    }
    if (activity_.ended && parent_ != nullptr && ++calls_after_end_ > kMostCallsAfterEnd) {
      throw ContractViolation(Breach::kNeverEnds, caller,
                              fmt::format("it goes on calling Next on {} after its end", callee));
    }
  }

  void CheckRow(const Tuple& row, RID rid) {
    row_checks_.CheckRow(row, rid,
                         checked_children_.empty() ? nullptr : &checked_children_[0]->row_checks_);
    if (bounds_) {
      bounds_->OnRow(activity_.rows_in_pass);
    }
    if (ModifiesTable(node_->GetType())) {
      CheckIndexesAfterWrite(GetContext(), *node_, row[0].GetAs<int64_t>());
    }
  }

  void CheckEnd(Tuple* tuple, RID* rid) {
    row_checks_.FinishPass();
    if (bounds_) {
      bounds_->OnEnd();
    }
    if (CallNext(tuple, rid) || CallNext(tuple, rid)) {
      throw ContractViolation(
          Breach::kRestartsAfterEnd, *node_,
          fmt::format("Next returned false, and then the row {} without another Init",
                      tuple->ToString()));
    }
  }

  bool CallNext(Tuple* tuple, RID* rid) {
    *tuple = RowChecks::Unwritten();
    *rid = RID{};
    const ReadCounts before = BeginCall();
    const bool has_row = executor_->Next(tuple, rid);
    EndCall(before);
    return has_row;
  }

  ReadCounts BeginCall() {
    for (CheckedExecutor* child : checked_children_) {
      child->calls_after_end_ = 0;
    }
    return GetTransaction()->GetReadCounts();
  }

  void EndCall(const ReadCounts& before) {
    ReadCounts during = GetTransaction()->GetReadCounts();
    during -= before;
    activity_.reads += during;
    reads_in_pass_ += during;
    if (bounds_) {
      bounds_->OnReturn(reads_in_pass_);
    }
  }

  const AbstractPlanNode* node_;
  bool is_relay_ = false;
  CheckedExecutor* parent_ = nullptr;
  size_t position_ = 0;                             // Among the parent's children.
  std::vector<CheckedExecutor*> checked_children_;  // Owned by `executor_`.

  Activity activity_;
  ReadCounts reads_in_pass_;
  uint64_t calls_after_end_ = 0;
  RowChecks row_checks_;
  bool was_initialised_ = false;
  bool is_bounded_ = true;
  std::optional<WorkBounds> bounds_;  // Of the current pass.

  std::unique_ptr<AbstractExecutor> executor_;
};

}  // namespace

std::unique_ptr<AbstractExecutor> ContractChecker::Wrap(ExecutorContext* context,
                                                        const AbstractPlanNode& plan,
                                                        ExecutorList children, Create create) {
  return std::make_unique<CheckedExecutor>(context, plan, std::move(children), create);
}

std::unique_ptr<AbstractExecutor> ContractChecker::WrapRelay(
    ExecutorContext* context, const AbstractPlanNode& plan,
    std::unique_ptr<AbstractExecutor> relay) {
  return std::make_unique<CheckedExecutor>(context, plan, std::move(relay));
}

}  // namespace tuff
