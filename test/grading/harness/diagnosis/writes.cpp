#include "grading/harness/diagnosis/writes.h"

namespace tuff::grading {

Diagnosis DiagnoseWrite(const AbstractPlanNode& write, const Rows& before, const Rows& expected,
                        const Rows& actual) {
  // Of each change, `missing` are the rows that it removes and `extra` those that it adds.
  const RowDiff wanted = Diff(before, expected);
  const RowDiff made = Diff(before, actual);
  if (made.IsEmpty()) {
    return {"table_unchanged"};
  }
  if (write.GetType() == PlanType::kUpdate && actual.size() != expected.size()) {
    return {"update_changes_row_count"};
  }
  if (IsSubset(made.missing, wanted.missing) && IsSubset(made.extra, wanted.extra)) {
    return {"some_rows_not_written"};
  }
  if (write.GetType() == PlanType::kInsert && actual.size() > expected.size()) {
    return {"row_written_twice"};
  }
  if (write.GetType() == PlanType::kUpdate && IsSubset(made.missing, wanted.missing)) {
    return {"wrong_updated_values"};
  }
  return {"wrong_rows_written", false};
}

}  // namespace tuff::grading
