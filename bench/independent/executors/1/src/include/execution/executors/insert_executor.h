#pragma once

#include <cstdint>
#include <vector>

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/insert_plan_node.h"

namespace tuff {

/// Adds the plan's literal rows, or its child's, to the table and every index. Emits the count.
class InsertExecutor final : public AbstractExecutor {
 public:
  using Plan = InsertPlanNode;

  InsertExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  /// These return the number of rows inserted.
  int64_t InsertChildRows();
  int64_t InsertLiteralRows();
  void InsertRow(const Tuple& row);

  const Plan* plan_;

  TableHeap* heap_ = nullptr;
  std::vector<IndexInfo*> indexes_;
  bool done_ = false;
};

}  // namespace tuff
