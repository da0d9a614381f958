#include "grading/harness/expected.h"

#include "concurrency/statement.h"
#include "execution/executor_factory.h"
#include "grading/harness/oracle/plan_to_sql.h"
#include "grading/harness/orders.h"

namespace tuff::grading {
namespace {

Rows RowsOfNewExecutors(Trial* trial) {
  ExecutorHandle executors(ExecutorFactory::CreateExecutor(&trial->context, *trial->plan));
  executors.Init();
  Rows rows;
  Tuple row;
  for (RID rid; executors.Next(&row, &rid);) {
    rows.push_back(row);
  }
  return rows;
}

}  // namespace

bool UsesOracle() { return Setting("TUFF_NO_ORACLE") != "1"; }

QueryAnswer ExpectedRows(Trial* trial) {
  return UsesOracle() ? trial->oracle.Answer(*trial->plan)
                      : QueryAnswer{RowsOfNewExecutors(trial), /*ordered=*/false, {}};
}

WriteAnswer ExpectedWrite(Trial* trial) {
  if (UsesOracle()) {
    return trial->oracle.AnswerWrite(*trial->plan);
  }
  WriteAnswer answer;
  Statement rehearsal(trial->database.GetTransaction());
  try {
    answer.count =
        rehearsal.Run([&] { return RowsOfNewExecutors(trial).at(0)[0].GetAs<int64_t>(); });
    answer.table_after = trial->database.ReadTable(TargetOf(*trial->plan));
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kDuplicateKey) {
      throw;
    }
    answer.breaks_unique_index = true;
  }
  rehearsal.Undo();
  return answer;
}

}  // namespace tuff::grading
