#include "concurrency/transaction.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/binder/write_binder.h"
#include "sql/commands/commands.h"
#include "sql/commands/insert_in_batches.h"
#include "sql/definitions.h"

namespace tuff {

int64_t CopyIntoTable(const ast::Copy& copy, BindContext* context, ExecutorContext execution,
                      FunctionRef<void(const CopyProgress&)> report) {
  Transaction* txn = context->GetTransaction();
  const TableInfo& table = Definitions(&context->GetCatalog(), txn).GetTable(copy.table);
  // Any retry comes now, before the file is read: it may be a pipe.
  txn->LockStore(table.heap, LockMode::kIntention);
  const std::vector<size_t> positions = BindColumnList(table, copy.columns);
  std::vector<Column> in_file;
  std::vector<ExpressionRef> fields;
  for (const size_t position : positions) {
    in_file.push_back(table.schema[position]);
    fields.push_back(
        std::make_shared<ColumnExpression>(Side::kFirst, fields.size(), in_file.back()));
  }
  const ExpressionList complete(CompleteRow(table, positions, fields, context));

  const auto store = [&](NextRow next_in_file) {
    Tuple read;
    const auto next_completed = [&](Tuple* row) {
      const bool has_row = next_in_file(&read);
      if (has_row) {
        complete.Evaluate(read, row);
      }
      return has_row;
    };
    InsertInBatches(&execution, table,
                    copy.columns.empty() ? next_in_file : NextRow(next_completed));
  };
  return CopyFromFile(copy, Schema(std::move(in_file)), store, report);
}

}  // namespace tuff
