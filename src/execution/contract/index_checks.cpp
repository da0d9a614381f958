#include "execution/contract/index_checks.h"

#include "catalog/catalog.h"
#include "catalog/index_audit.h"
#include "concurrency/statement.h"
#include "execution/contract/work_bounds.h"
#include "execution/plans/insert_plan_node.h"

namespace tuff {

void CheckIndexesAfterWrite(ExecutorContext* context, const AbstractPlanNode& plan,
                            uint64_t rows_changed) {
  constexpr uint64_t kSmallTablePages = 4;
  const Catalog& catalog = *context->GetCatalog();
  const TableInfo& target = *catalog.GetTable(
      plan.GetType() == PlanType::kInsert ? static_cast<const InsertPlanNode&>(plan).GetTableOid()
                                          : *plan.GetChild().GetRidSource());
  if (target.heap->PageCount() > kSmallTablePages + rows_changed) {
    return;
  }

  // The running statement cannot see its own writes, but one that starts now can.
  Transaction* txn = context->GetTransaction();
  const UncountedReads uncounted(txn);
  Statement(txn).Run([&] {
    for (const IndexInfo* index : catalog.GetTableIndexes(target.name)) {
      if (const std::optional<IndexFault> fault = AuditIndex(txn, target, *index)) {
        const bool missing = fault->kind == IndexFault::Kind::kMissingEntry;
        throw ContractViolation(missing ? Breach::kIndexEntryMissing : Breach::kIndexEntryStale,
                                plan, fault->description);
      }
    }
  });
}

}  // namespace tuff
