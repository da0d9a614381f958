#include "grading/harness/oracle/oracle.h"

#include "grading/harness/oracle/plan_to_sql.h"

namespace tuff::grading {

SqliteDatabase& Oracle::Sqlite() { return sqlite_ ? *sqlite_ : sqlite_.emplace(*tables_); }

QueryAnswer Oracle::Answer(const AbstractPlanNode& query) {
  const Select select = QueryToSql(query, *database_);
  const size_t width = select.columns.size();
  SqlColumns columns = select.columns;
  std::vector<Type> types = TypesOf(query.GetOutputSchema());
  if (query.GetRidSource()) {
    columns.push_back(select.rowid);
    types.push_back(Type::BigInt());
  }

  QueryAnswer answer{
      Sqlite().Query(select.ToString(columns, true), types), !select.order_by.empty(), {}};
  if (const std::optional<table_oid_t> table = query.GetRidSource()) {
    for (Tuple& row : answer.rows) {
      answer.rids.push_back(database_->RidsOf(*table).at(row[width].GetAs<int64_t>() - 1));
      row.Resize(width);
    }
  }
  return answer;
}

WriteAnswer Oracle::AnswerWrite(const AbstractPlanNode& write) {
  const TableSpec& table = database_->TableOf(TargetOf(write));
  WriteAnswer answer;
  Sqlite().Change("SAVEPOINT before_write");
  try {
    answer.count = Sqlite().Change(WriteToSql(write, *database_));
    answer.table_after =
        Sqlite().Query("SELECT * FROM " + SqlName(table.name), TypesOf(table.schema));
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kDuplicateKey) {
      throw;
    }
    answer.breaks_unique_index = true;
  }
  Sqlite().Change("ROLLBACK TO before_write");
  return answer;
}

std::vector<Candidate> Oracle::Candidates(const AbstractPlanNode& query) {
  const CandidateQuery sql = CandidatesToSql(query, *database_);
  SqlColumns columns = sql.select.columns;
  std::vector<Type> types = TypesOf(query.GetOutputSchema());
  const size_t width = columns.size();
  const auto add = [&](const std::string& term, const char* otherwise, Type type) {
    columns.push_back(term.empty() ? otherwise : term);
    types.push_back(type);
  };
  add(sql.predicate, "true", Type::Boolean());
  add(sql.outer_rowid, "0", Type::BigInt());
  add(sql.inner_rowid, "0", Type::BigInt());
  add(sql.in_range, "true", Type::Boolean());
  add(sql.on_bound, "false", Type::Boolean());
  add(sql.has_prefix, "true", Type::Boolean());

  std::vector<Candidate> candidates;
  for (const Tuple& row : Sqlite().Query(sql.select.ToString(columns, true), types)) {
    candidates.push_back({row, row[width], row[width + 1].GetAs<int64_t>(),
                          row[width + 2].GetAs<int64_t>(), row[width + 3].IsTrue(),
                          row[width + 4].IsTrue(), row[width + 5].IsTrue()});
    candidates.back().row.Resize(width);
  }
  return candidates;
}

std::string Oracle::Describe(const AbstractPlanNode& plan) const {
  if (ModifiesTable(plan.GetType())) {
    return WriteToSql(plan, *database_);
  }
  const Select select = QueryToSql(plan, *database_);
  const bool order_is_notable = !select.limit.empty() || select.order_by.size() > 1;
  return select.ToString(select.columns, order_is_notable);
}

}  // namespace tuff::grading
