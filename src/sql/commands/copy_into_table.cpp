#include "concurrency/transaction.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/binder/write_binder.h"
#include "sql/commands/commands.h"
#include "sql/definitions.h"

namespace tuff {

int64_t CopyIntoTable(const ast::Copy& copy, BindContext* context,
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
  const std::vector<IndexInfo*> all_indexes = context->GetCatalog().GetTableIndexes(table.name);

  Tuple completed;
  const auto store = [&](const Tuple& read) {
    if (!copy.columns.empty()) {
      complete.Evaluate(read, &completed);
    }
    const Tuple& whole = copy.columns.empty() ? read : completed;
    const RID place = table.heap->InsertTuple(txn, whole);
    for (const IndexInfo* each : all_indexes) {
      each->index->InsertEntry(txn, each->KeyOf(whole), place);
    }
  };
  return CopyFromFile(copy, Schema(std::move(in_file)), store, [&](const CopyProgress& progress) {
    txn->ThrowIfCancelled();
    report(progress);
  });
}

}  // namespace tuff
